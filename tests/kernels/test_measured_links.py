"""The law `tested` against the measured loops that it was fitted to, by the script that comes with them."""

import csv
import runpy
from pathlib import Path

import numpy as np
import pytest

from linksim.studies.calibration.response import link_shears
from linksim.studies.single_link import link_model

STEEL = Path(__file__).resolve().parents[3] / "shared" / "steel"


def predicted(command, row, turns):
    links = {
        "law": "tested",
        "expected_yield_mpa": float(row["fy_web_mpa"]),
        "expected_flange_yield_mpa": float(row["fy_flange_mpa"]),
    }
    model = link_model("I{h_mm}x{bf_mm}x{tw_mm}x{tf_mm}".format(**row), float(row["e_mm"]) / 1000, links)
    rotations = np.interp(np.arange(200 * len(turns) + 1) / 200, range(len(turns) + 1), [0, *turns])
    return rotations, link_shears(model, rotations)


@pytest.mark.skipif(not STEEL.is_dir(), reason="../shared/steel is absent: its loops are not part of linksim")
def test_peak_shear_energy_and_life():
    score = runpy.run_path(str(STEEL / "score-links"))["score"]
    score.__globals__["predicted"] = predicted
    with (STEEL / "links" / "index.tsv").open(encoding="utf-8") as index:
        rows = [row for row in csv.DictReader(index, delimiter="\t") if row["scored"] == "yes"]
    scores = [score(STEEL / "links", row, None) for row in rows]
    assert np.sqrt(np.mean([each["peak"] ** 2 for each in scores])) < 0.08
    assert np.sqrt(np.mean([each["energy"] ** 2 for each in scores])) < 0.10
    assert sum(1 / 1.5 <= each["life"] <= 1.5 for each in scores if each["life"]) >= 7
    assert not any(each["early"] for each in scores)
