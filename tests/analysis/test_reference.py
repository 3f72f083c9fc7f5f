"""ebf8 against answers computed with OpenSeesPy 3.7.1."""

import json
from pathlib import Path

import numpy as np
import pytest

import linksim

CASES = sorted(path for path in (Path(__file__).parents[1] / "reference").glob("*.json") if path.stem != "spectra")
MEMBERS = {
    "brace X1, storey 1, from B": "brace-X1-1-B",
    "brace YA, storey 1, from 2": "brace-YA-1-2",
    "column B1, storey 1": "column-B1-1",
    "column A2, storey 1": "column-A2-1",
}


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_reference_case(path, cli, request):
    case = json.loads(path.read_text(encoding="utf-8"))
    if isinstance(case["record"], str):
        flags = ["--record", case["record"]]
    else:
        folder = request.getfixturevalue("shared_records") / "thesis"
        flags = ["--x", folder / case["record"][0], "--y", folder / case["record"][1]]
    for key in ("scale", "link_model", "hardening", "damping", "substeps"):
        flags += [f"--{key.replace('_', '-')}", case[key]]
    (run,) = cli("run", *flags, *([] if case["p_delta"] else ["--no-p-delta"]), "--no-plots", "--json").json["runs"]

    assert run["status"] == "completed"
    for key in ("peak_roof_displacement", "final_roof_displacement", "peak_plastic_rotation", "peak_link_shear"):
        largest = max(case[key.replace("final", "peak")].values())
        assert run[key] == pytest.approx(case[key], abs=case["tolerance"] * largest), key

    result, expected = linksim.open_result(run["file"]), case["axial_force_min_max"]
    allowed = case["tolerance"] * np.abs(list(expected.values())).max()
    for label, name in MEMBERS.items():
        member, history = result.sel(member=name), linksim.member_forces(result, name)["axial"]
        assert [member["member_axial_min"], member["member_axial_max"]] == pytest.approx(expected[label], abs=allowed)
        assert [history.min(), history.max()] == pytest.approx(expected[label], abs=allowed)


@pytest.mark.parametrize(
    ("flags", "periods"),
    [(["--no-p-delta"], [1.0645, 0.9282, 0.5842, 0.3461, 0.3043, 0.1919]), ([], [1.0719, 0.9331, 0.5857])],
)
def test_periods(cli, flags, periods):
    assert cli("modes", *flags, "--json").json["periods"][: len(periods)] == pytest.approx(periods, rel=1e-3)


def test_mass_participation_is_the_thesis_s_and_sums_to_one(cli):
    modes = linksim.modes()
    assert [modes["mass_ratio"][0, 1], modes["mass_ratio"][1, 0]] == pytest.approx([0.79, 0.79], abs=0.01)
    assert modes["mass_ratio"].sum("mode").values == pytest.approx([1, 1, 1])
    assert modes["floor_mass"].sum() * 9.81 == pytest.approx(25346.8)
    assert "1.0719" in cli("modes").out
