"""`linksim run` and `linksim plot`, as a user meets them."""

import functools
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import h5py
import numpy as np
import pytest
from frames import planar_frame, strong_part

import linksim
from linksim.analysis.dynamic import options

REFERENCE = Path(__file__).parents[1] / "reference"
OWN = ("--x", "kayıt.txt", "--units", "g", "--dt", 0.01)


@pytest.fixture
def small(cli):
    """A planar frame and seven strong seconds of Kobe, as a user's files."""
    Path("frame.toml").write_text(planar_frame().to_toml(), encoding="utf-8")
    np.savetxt("kayıt.txt", strong_part().acceleration_g[:, 0])
    return functools.partial(cli, "run", "frame.toml", *OWN)


def words(outcome):
    return " ".join(outcome.out.split())


def test_the_default_is_kocaeli_and_kobe_with_one_file_each(cli):
    outcome = cli("run", "--json", "--no-plots")
    runs = outcome.json["runs"]
    assert outcome.status == 0
    assert [(run["record"], run["status"]) for run in runs] == [("RSN1158", "completed"), ("RSN1111", "completed")]
    assert list(runs[0]) == [
        *("record", "scale", "status", "steps", "solve_seconds", "peak_roof_displacement"),
        *("final_roof_displacement", "peak_plastic_rotation", "peak_link_shear", "link_damage", "file"),
    ]
    assert sorted(Path("linksim-results").iterdir()) == sorted(Path(run["file"]) for run in runs)
    assert "-0.0," not in outcome.out
    with h5py.File(runs[1]["file"]) as file:
        assert np.abs(file["link_plastic_rotation"][:]).max() == max(runs[1]["peak_plastic_rotation"].values())


def test_the_flags_reach_the_solver_and_the_answer_is_that_of_opensees(cli):
    known = json.loads((REFERENCE / "nishi-akashi-moment.json").read_text())
    flags = ("--scale", 2, "--link-model", "moment-spring", "--hardening", 0.02, "--damping", "initial", "--no-p-delta")
    (run,) = cli("run", "--record", "RSN1111", *flags, "--free-vibration", 3, "--json", "--no-plots").json["runs"]
    assert run["steps"] == 4095 + 300
    for key in ("peak_roof_displacement", "final_roof_displacement", "peak_plastic_rotation", "peak_link_shear"):
        size = max(known[key.replace("final", "peak")].values())
        assert run[key] == pytest.approx(known[key], abs=known["tolerance"] * size), key


def test_the_final_displacement_is_at_the_last_sample_whatever_follows(small):
    plain, longer = (
        small("--substeps", 3, *extra, "--json", "--no-plots").json["runs"][0]
        for extra in ((), ("--free-vibration", 2))
    )
    assert longer["final_roof_displacement"] == pytest.approx(plain["final_roof_displacement"], abs=1e-12)
    later = linksim.open_result(longer["file"])["floor_displacement"].values[-1, -1, 0]
    assert abs(later - plain["final_roof_displacement"]["x"]) > 1e-4
    assert plain["file"] != longer["file"]


def test_newmarks_constants_and_the_scaling_reach_the_result(small):
    Path("site.csv").write_text("T (s), Sa (g)\n0, 3\n10, 3\n")
    flags = ("--beta", 0.3025, "--gamma", 0.6, "--scaling", "sa", "--spectrum", "site.csv")
    result = linksim.open_result(small(*flags, "--json", "--no-plots").json["runs"][0]["file"])
    assert {"beta": 0.3025, "gamma": 0.6}.items() <= json.loads(result.attrs["options"]).items()
    at_period = result["spectrum"].sel(direction="x").interp(spectrum_period=result.attrs["scaling_period"])
    assert float(at_period) == pytest.approx(3, rel=0.02)


def test_the_summary_gives_each_link_its_limits_and_fits_a_windows_console(cli):
    outcome = cli("run", "--record", "RSN1158", "--no-plots", "--all")
    result = linksim.open_result("linksim-results/ebf8-RSN1158.h5")
    for link, rotation in abs(result["link_plastic_rotation"]).max("time").to_series().items():
        twins = f"X1{link[2:]}, X4{link[2:]}" if link[0] == "X" else f"YA{link[2:]}, YD{link[2:]}"
        level = "SH" if rotation <= 0.005 else "KH" if rotation <= 0.12 else "GÖ" if rotation <= 0.15 else "none"
        row = f"{twins} {rotation:.4f} 0.080 {'OVER ' * (rotation > 0.08)}{rotation / 0.08:.2f} {level}"
        assert row in words(outcome)
    assert "32 short 0.080 0.005 0.120 0.150" in words(outcome)
    assert re.search(r"\d+ columns WOULD HAVE YIELDED", outcome.out)
    assert max(map(len, outcome.out.splitlines())) <= 80


def test_no_plots_leaves_matplotlib_alone_and_a_code_page_loses_no_letter(small):
    script = "import sys, linksim.cli.app as app\ntry: app.main()\nfinally: print('matplotlib' in sys.modules)"
    command = [sys.executable, "-c", script, "run", "frame.toml", *map(str, OWN), "--no-plots"]
    done = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp857"}, check=True)
    text = done.stdout.decode("cp857")
    assert text.split()[-1] == "False"
    assert "GÖ" in text
    assert "kayıt" in text
    assert "?" not in text


def test_long_links_have_the_lower_limit(small):
    model = planar_frame(link_length_m=2.5).changed({"links.model": "shear-moment"})
    Path("frame.toml").write_text(model.to_toml(), encoding="utf-8")
    assert "2 long 0.020" in words(small("--no-plots", "--all"))


@pytest.mark.parametrize(
    ("model", "scale", "said", "unsaid"),
    [
        (planar_frame(), 0.1, "None checked would yield", "WOULD HAVE"),
        (planar_frame("concentric"), 2, "braces WOULD HAVE BUCKLED, which is not modelled", "None checked"),
        (planar_frame("moment").changed({"hinges.columns": "bases"}), 3, "2 columns YIELDED at their", "None checked"),
        (
            planar_frame().changed(
                {
                    "sections.own": {
                        "area_cm2": 90,
                        "inertia_strong_cm4": 5e3,
                        "inertia_weak_cm4": 5e3,
                        "torsion_constant_cm4": 50,
                    },
                    "bays.X.braces": "own",
                }
            ),
            0.1,
            "4 NOT CHECKED",
            "WOULD HAVE",
        ),
    ],
)
def test_the_members_meant_to_stay_elastic_are_reported(small, model, scale, said, unsaid):
    Path("frame.toml").write_text(model.to_toml(), encoding="utf-8")
    text = words(small("--scale", scale, "--no-plots"))
    assert said in text
    assert unsaid not in text


def test_collapse_is_an_answer_and_is_said_loudly(small):
    flags = ("--scale", 5, "--collapse-drift", 0.01, "--no-plots")
    plain, as_json = small(*flags), small(*flags, "--json")
    assert (plain.status, as_json.status) == (0, 0)
    assert "COLLAPSE" in plain.out.split("=" * 79)[-1]
    assert "COLLAPSE" in as_json.err
    assert as_json.json["runs"][0]["status"] == "collapsed"
    assert as_json.json["runs"][0]["final_roof_displacement"] == {"x": None, "y": None}


def test_a_run_that_does_not_converge_is_written_and_exits_with_3(small, monkeypatch):
    monkeypatch.setattr("linksim.api.commands.run.RunOptions", functools.partial(options.RunOptions, iteration_limit=0))
    outcome = small("--record", "RSN1111", "--scale", 3, "--json", "--no-plots")
    assert outcome.status == 3
    assert [linksim.open_result(run["file"]).attrs["status"] for run in outcome.json["runs"]] == ["not-converged"] * 2
    assert "NOT CONVERGED" in outcome.err


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (("--record", "RSN1111", "--record", "RSN9"), "RSN9"),
        (("--record", "zeros.txt"), "--x and --y"),
        (("--record", "RSN1111", "--x", "zeros.txt", "--units", "g", "--dt", 0.01), "zeros"),
        (("--x", "zeros.txt", "--dt", 0.01), "--units"),
        (("--scale", 2, "--scaling", "sa"), "only one"),
        (("--scaling", "pga"), "--scaling"),
        (("--level", "DD-4"), "DD-4"),
        (("--beta", 0), "--substeps"),
        (("--link-model", "shear"), "--link-model"),
        (("--out", "zeros.txt"), "zeros.txt"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(cli, flags, cause):
    np.savetxt("zeros.txt", np.zeros(100))
    if "--beta" in flags:
        flags = ("single-link", *flags, "--x", "zeros.txt", "--units", "g", "--dt", 0.05, "--scale", 1)
    outcome = cli("run", *flags)
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.err.splitlines()[-1]
    assert [path.name for path in Path().iterdir()] == ["zeros.txt"]


def test_run_draws_its_plots_and_plot_draws_them_again(small, cli):
    Path("frame.toml").write_text(planar_frame("moment").to_toml(), encoding="utf-8")
    file = Path(small("--json").json["runs"][0]["file"])
    drawn = sorted(path.stem for path in file.parent.glob("*.png"))
    again = [Path(name) for name in cli("plot", file, "--format", "PDF", "--out", "şekil", "--json").json["files"]]
    assert len(drawn) == 7
    assert sorted(path.stem for path in again) == drawn
    assert all(path.read_bytes().startswith(b"%PDF") and path.parent.name == "şekil" for path in again)

    part = linksim.save_result(linksim.open_result(file).drop_vars("base_shear"), "part.h5")
    for arguments, cause in (
        ((file, "--format", "bmp"), "--format"),
        (("frame.toml",), "HDF5"),
        ((part,), "base_shear"),
    ):
        outcome = cli("plot", *arguments)
        assert outcome.status == 2
        assert cause in outcome.err


def test_a_decimal_comma_in_a_flag_is_named(cli):
    outcome = cli("run", "--scale", "1,5")
    assert (outcome.status, "write 1.5" in outcome.err) == (2, True)


@pytest.mark.parametrize("arguments", [("run", *OWN, "--scale", 3), ("pushover",)], ids=["run", "pushover"])
def test_the_law_and_the_hinges_can_be_flags(small, cli, arguments):
    keyed = planar_frame().changed({"links.law": "tested", "hinges.columns": "all"})
    Path("keyed.toml").write_text(keyed.to_toml(), encoding="utf-8")

    def rotations(model, *flags):
        answer = cli(arguments[0], model, *arguments[1:], *flags, "--no-plots", "--json").json
        result = linksim.open_result(answer.get("runs", [answer])[0]["file"])
        return [*result["peak_plastic_rotation"].values, *result["peak_hinge_rotation"].values]

    flagged = rotations("frame.toml", "--law", "tested", "--column-hinges", "all")
    assert flagged == pytest.approx(rotations("keyed.toml"))
    assert flagged != pytest.approx(rotations("frame.toml"), rel=0.01)


def test_an_unknown_law_is_answered_with_all_that_the_flag_takes(cli):
    assert "--law: 'foo' is not known. Choose from: bilinear, tested" in cli("run", "--law", "foo").err
