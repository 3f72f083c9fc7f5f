"""The single link's figures, as the thesis gives them: HEM280, e = 1 m, 379.5 MPa."""

from pathlib import Path

import numpy as np
import pytest
from frames import FOUR_MODELS, planar_frame

import linksim

LINK = ("link", "HE280M", "--fy", 379.5)


def test_the_thesis_s_figures(cli):
    answer = cli(*LINK, "--length", 1, "--hardening", 0.02, "--json").json
    expected = {
        "ks": 441_154,
        "kb": 949_128,
        "keqv": 301_170,
        "krp": 6146.3,
        "krp_moment": 3073.2,
        "rotation_limit": 0.08,
    }
    expected |= {"alpha": 0.013741, "beta": 0.013741}
    assert {key: answer[key] for key in expected} == pytest.approx(expected, rel=5e-5)
    assert tuple(answer["models"]) == FOUR_MODELS
    for model in answer["models"].values():
        assert model["yield_shear"] == pytest.approx(1305.86, abs=0.005)
        assert model["yield_displacement"] == pytest.approx(0.00434, abs=5e-6)
    assert [path.name for path in Path("linksim-results").glob("*.png")] == ["link-HE280M-models.png"]


def test_the_public_formulas():
    stiffness = linksim.link_stiffness(2e8, 2e8 / 2.6, 39547e-8, 57.35e-4, 1.0)
    assert stiffness[:3] == pytest.approx([441_154, 949_128, 301_170], abs=0.5)
    assert linksim.alpha(0.02, stiffness.ks, stiffness.kb) == pytest.approx(0.013741, abs=5e-7)
    assert linksim.beta(0.02, stiffness.ks_moment, stiffness.kb_moment) == pytest.approx(0.013741, abs=5e-7)
    assert [linksim.krp(0.02, stiffness.keqv), linksim.krp(0.02, stiffness.keqv_moment)] == pytest.approx(
        [6146.3, 3073.2], abs=0.05
    )


def test_every_model_draws_the_same_bilinear_loops():
    length, hardening = 0.7, 0.05
    result = linksim.load_link(
        "HEM280", length_m=length, fy_mpa=379.5, hardening=hardening, rotations=[0.03, -0.05, 0.02]
    )
    stiffness = 1 / (length / (2e8 / 2.6 * 57.35e-4) + length**3 / (12 * 2e8 * 39547.34e-8))
    for name in FOUR_MODELS:
        own, shear, expected = result.sel(link_model=name), 0.0, [0.0]
        displacements = length * own["cyclic_rotation"].values
        for displacement, move in zip(displacements[1:], np.diff(displacements), strict=True):
            centre, half = hardening * stiffness * displacement, (1 - hardening) * 1305.8595
            shear = np.clip(shear + stiffness * move, centre - half, centre + half)
            expected.append(shear)
        np.testing.assert_allclose(own["cyclic_shear"], expected, atol=1e-3)


def test_the_aisc_protocol():
    rotation = linksim.load_link("HEM280", length_m=1, fy_mpa=379.5, link_models="shear-rpm")["cyclic_rotation"].values[
        0
    ]
    crests = rotation[1:-1][(rotation[1:-1] > rotation[:-2]) & (rotation[1:-1] > rotation[2:])]
    counts = {0.00375: 6, 0.005: 6, 0.0075: 6, 0.01: 6, 0.015: 4, 0.02: 4, 0.03: 2, 0.04: 1, 0.05: 1, 0.07: 1, 0.09: 1}
    assert crests == pytest.approx(np.repeat(list(counts), list(counts.values())))


@pytest.mark.parametrize(
    ("length", "shear", "limit"),
    [(1.0, 1305.86, 0.08), (1.5, 1305.86, 0.0716), (2.0, 1125.6, 0.0368), (3.5, 643.2, 0.02)],
)
def test_shear_moment_yields_at_the_lesser_strength(cli, length, shear, limit):
    outcome = cli(
        *LINK, "--length", length, "--link-model", "shear-moment", "--amplitudes", 0.01, "--no-plots", "--json"
    )
    assert outcome.json["models"]["shear-moment"]["yield_shear"] == pytest.approx(shear, rel=2e-4)
    assert outcome.json["rotation_limit"] == pytest.approx(limit, abs=1e-4)
    assert "Warning" not in outcome.err


def test_short_link_models_warn_on_a_long_link(cli):
    outcome = cli(*LINK, "--length", 3.5, "--amplitudes", 0.01, "--no-plots")
    assert (outcome.status, outcome.err.count("shear-moment")) == (0, 1)
    with pytest.warns(linksim.LinksimWarning, match="not short.*shear-moment"):
        linksim.pushover(planar_frame(link_length_m=2.0))


def test_short_link_models_warn_of_axial_force():
    with pytest.warns(linksim.LinksimWarning, match="15 %.*shear-moment"):
        linksim.pushover(planar_frame("column-link", beams_in_diaphragm=False))


def test_the_user_s_protocol_and_the_clear_web(cli):
    Path("turns.txt").write_bytes("Dönme (rad)\r\n0,02\r\n-0,03\r\n".encode("utf-16"))
    flags = ("--length", 1, "--shear-area", "clear-web", "--protocol", "turns.txt", "--no-plots", "--json")
    answer = cli("link", "HEM280", "--fy", 355, *flags).json
    assert answer["models"]["moment-rpm"]["yield_shear"] == pytest.approx(961.48, abs=0.005)
    rotation = linksim.open_result(answer["file"])["cyclic_rotation"].values[0]
    assert [rotation.max(), rotation[-1]] == pytest.approx([0.02, -0.03])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("HEM285 --length 1 --fy 355", "Did you mean 'HEM280'"),
        ("HEM280 --length -1 --fy 355", "--length"),
        ("HEM280 --length nan --fy 355", "--length"),
        ("HEM280 --length 1 --fy 0.355", "--fy: 0.355 is outside 150 to 1000 MPa"),
        ("HEM280 --length 1 --fy 355 --hardening 2", "--hardening"),
        ("HEM280 --length 1 --fy 355 --link-model sheer-rpm", "Did you mean 'shear-rpm'"),
        ("HEM280 --length 1 --fy 355 --law aisc342x", "--law"),
        ("HEM280 --length 1 --fy 355 --amplitudes 1,2", "--amplitudes"),
    ],
)
def test_bad_input(cli, arguments, words):
    outcome = cli("link", *arguments.split())
    assert (outcome.status, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert words in outcome.err
