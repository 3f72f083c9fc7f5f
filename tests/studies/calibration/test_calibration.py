import re
import tomllib

import numpy as np
import pytest
from frames import BACKBONE, COMBINED, MULTILINEAR
from peer import opensees

import linksim
from linksim.studies.calibration.loops import Loop
from linksim.studies.calibration.response import link_shears
from linksim.studies.calibration.study import calibrate
from linksim.studies.single_link import follow_rotations, link_model

# HEM280 from a steel table: d = 310 mm, tw = 18.5 mm, I = 39,550 cm⁴. In kN and m.
LENGTH, FY = 0.8, 355
VP = 0.6 * FY * 1000 * 0.310 * 0.0185
STIFFNESS = LENGTH / (LENGTH / (2e8 / 2.6 * 0.310 * 0.0185) + LENGTH**3 / (12 * 2e8 * 39_550e-8))  # kN/rad
LINK = ("--section", "HEM280", "--length", LENGTH, "--fy", FY)

pytestmark = pytest.mark.filterwarnings("error::linksim.LinksimWarning")


def protocol(amplitudes=(0.005, 0.01, 0.02, 0.03, 0.05, 0.07, 0.09), points=60):
    turns = [0, *(sign * amplitude for amplitude in amplitudes for sign in (1, -1)), 0]
    return np.interp(np.linspace(0, len(turns) - 1, points * (len(turns) - 1) + 1), np.arange(len(turns)), turns)


def noisy(rotation, shear):
    random = np.random.default_rng(1)
    return Loop("test", rotation + random.normal(0, 1e-5, len(shear)), shear + random.normal(0, 0.01 * VP, len(shear)))


def opensees_shears(rotations, material, *parameters):
    ops = opensees()
    ops.wipe()
    ops.uniaxialMaterial(material, 1, *parameters)
    ops.testUniaxialMaterial(1)
    shears = []
    for rotation in rotations:
        ops.setStrain(float(rotation))
        shears.append(ops.getStress())
    return np.array(shears)


def frame_shears(settings, rotations):
    """By the static solver of whole frames, which adds a step where the link first yields."""
    path = follow_rotations(link_model("HEM280", LENGTH, settings), rotations[1:])
    steps = [0]
    for rotation in rotations[1:]:
        steps.append(steps[-1] + (1 if abs(path.displacements[steps[-1] + 1] / LENGTH - rotation) < 1e-9 else 2))
    return path.load_factors[steps]


def write(path, rotation, shear):
    np.savetxt(path, np.column_stack([rotation, shear]), delimiter=",", header="rotation (rad),shear (kN)", comments="")
    return path


def hardening_loop(rotation):
    return opensees_shears(
        rotation, "UVCuniaxial", STIFFNESS, 0.95 * VP, 0.2 * VP, 4.0, 0.0, 1.0, 1, 0.3 * VP * 70, 70.0
    )


def test_steel01_is_recovered():
    rotation = protocol()
    loop = noisy(rotation, opensees_shears(rotation, "Steel01", 1.15 * VP, STIFFNESS, 0.02))
    result = calibrate(loop, "bilinear", "HEM280", LENGTH, FY)
    assert result.settings["expected_yield_mpa"] == pytest.approx(1.15 * FY, rel=0.005)
    assert result.settings["hardening"] == pytest.approx(0.02, rel=0.02)
    assert result.misfit == pytest.approx(0.01 * VP / np.abs(loop.shear).max(), rel=0.1)
    assert result.energy_ratio == pytest.approx(1, abs=0.005)


@pytest.mark.parametrize("points", [60, 1500], ids=["whole", "thinned"])
def test_voce_chaboche_is_recovered(points):
    rotation = protocol(points=points)
    result = calibrate(noisy(rotation, hardening_loop(rotation)), "combined", "HEM280", LENGTH, FY)
    known = {
        "yield_ratio": 0.95,
        "isotropic_gain": 0.2,
        "isotropic_rate": 4,
        "kinematic_gain": 0.3,
        "kinematic_rate": 70,
    }
    assert {key: result.settings["law"][key] for key in known} == pytest.approx(known, rel=0.05)
    assert result.settings["hardening"] < 5e-4


def test_misfit_and_energy_of_a_law_that_cannot_fit():
    """Pinched loops: the figures are recomputed here, and the user is warned."""
    rotation = protocol()
    shear = opensees_shears(rotation, "Steel01", VP, STIFFNESS, 0.0) * (0.2 + np.abs(rotation) / 0.09)
    with pytest.warns(linksim.LinksimWarning) as caught:
        result = calibrate(Loop("test", rotation, shear), "bilinear", "HEM280", LENGTH, FY)
    assert any("The fit is poor" in str(each.message) for each in caught)
    found = result.settings
    fitted = opensees_shears(
        rotation, "Steel01", VP * found["expected_yield_mpa"] / FY, STIFFNESS, float(found["hardening"])
    )
    assert result.misfit == pytest.approx(np.sqrt(np.mean((fitted - shear) ** 2)) / np.abs(shear).max(), rel=1e-3)
    assert result.energy_ratio == pytest.approx(
        np.trapezoid(fitted, rotation) / np.trapezoid(shear, rotation), rel=1e-3
    )


@pytest.mark.parametrize("law", [None, MULTILINEAR, COMBINED, BACKBONE], ids=lambda law: law and law["kind"])
def test_printed_lines_reproduce_the_fit_in_a_model(cli, tmp_path, law):
    rotation, kind = protocol((0.01, 0.03, 0.06, 0.09, 0.11, 0.14), 25), law["kind"] if law else "bilinear"
    true = frame_shears({"expected_yield_mpa": FY, "hardening": 0.005, "law": law}, rotation)
    loop = Loop("test", rotation, noisy(rotation, true).shear)
    printed = cli("calibrate", write(tmp_path / "loop.csv", rotation, loop.shear), *LINK, "--law", kind, "--no-plots")
    settings = tomllib.loads(printed.out[printed.out.index("\n[links]\n") :])["links"]
    result = calibrate(loop, kind, "HEM280", LENGTH, FY)
    for name in ("shear-rpm", "moment-spring"):
        assert frame_shears({**settings, "model": name}, rotation) == pytest.approx(result.shear, abs=1e-5 * VP)
    assert np.sqrt(np.mean((result.shear - true) ** 2)) < 0.003 * VP  # well under the noise
    if law is BACKBONE:
        for key in ("a", "b", "c", "drop"):
            assert settings["law"][key] == pytest.approx(BACKBONE[key], rel=0.03)


@pytest.mark.parametrize("length", [LENGTH, 3.0], ids=["short", "long"])
def test_the_tested_law_is_corrected_to_a_link_that_breaks(length):
    known = {"kind": "tested", "yield_ratio": 1.1, "gain_factor": 0.6, "capacity_factor": 0.7}
    links = {"expected_yield_mpa": FY, "expected_flange_yield_mpa": 300, "law": known}
    rotation = protocol((0.01, 0.03, 0.05, 0.07, 0.09, 0.1), 25)
    loop = noisy(rotation, link_shears(link_model("HEM280", length, links), rotation))
    result = calibrate(loop, "tested", "HEM280", length, FY, flange_fy_mpa=300)
    fitted = result.settings["law"]
    assert result.settings == {**links, "hardening": 0, "law": fitted}
    assert list(fitted.values())[1:] == pytest.approx([1.1, 0.6, 0.7], rel=0.03)


def test_a_link_that_did_not_break_proves_no_longer_life():
    rotation = protocol((0.01, 0.03, 0.05), 25)
    unbreakable = {"expected_yield_mpa": FY, "law": {"kind": "tested", "capacity_factor": 3}}
    loop = noisy(rotation, link_shears(link_model("HEM280", LENGTH, unbreakable), rotation))
    with pytest.warns(linksim.LinksimWarning, match="do not determine capacity_factor"):
        result = calibrate(loop, "tested", "HEM280", LENGTH, FY)
    assert result.settings["law"]["capacity_factor"] <= 1


def test_strength_loss_that_was_never_reached_is_marked(cli, tmp_path):
    rotation = protocol(points=20)
    loop = noisy(rotation, opensees_shears(rotation, "Steel01", VP, STIFFNESS, 0.01))
    arguments = ("calibrate", write(tmp_path / "loop.csv", loop.rotation, loop.shear), *LINK, "--law", "backbone")
    printed = cli(*arguments, "--no-plots")
    assert re.findall(r"(\w+) = .*# not determined", printed.out) == ["a", "b", "c", "drop"]
    assert "The data do not determine" in printed.err
    answer = cli(*arguments, "--law", "bilinear", "--json").json
    assert (answer["links"]["hardening"], answer["energy_ratio"]) == pytest.approx((0.01, 1), rel=0.05)
    assert set(answer) == {"links", "misfit", "energy_ratio", "undetermined"}
    assert (tmp_path / "linksim-results" / "loop-bilinear.png").read_bytes().startswith(b"\x89PNG")


def test_a_push_alone_warns(cli, tmp_path):
    rotation = np.linspace(0, 0.08, 200)
    printed = cli("calibrate", write(tmp_path / "push.csv", rotation, hardening_loop(rotation)), *LINK, "--no-plots")
    assert "yields one way only" in printed.err
    assert re.search(r"isotropic_gain = .*# not determined", printed.out)


@pytest.mark.parametrize(
    ("rotation_factor", "shear_factor", "flags", "words"),
    [
        (100, 1, (), "beyond 0.5"),
        (0.001, 1, (), "hardly yields"),
        (1, 1000, (), "this link yields at 1222 kN"),
        (1, -1, (), "positive the same way"),
        (1, 1, ("--law", "combind"), "--law: 'combind' is not known"),
        (1, 1, ("--section", "HEM281"), "--section: unknown section"),
        (1, 1, ("--fy", "0.355"), "--fy: 0.355 is outside"),
        (1, 1, ("--length", "nan"), "--length"),
    ],
)
def test_slips_are_refused(cli, tmp_path, rotation_factor, shear_factor, flags, words):
    rotation = protocol(points=10)
    shear = VP * np.tanh(STIFFNESS * rotation / VP) + 0.1 * VP * np.sign(np.gradient(rotation))
    refused = cli(
        "calibrate", write(tmp_path / "a.csv", rotation_factor * rotation, shear_factor * shear), *LINK, *flags
    )
    assert (refused.status, refused.out) == (2, "")
    assert words in refused.err
