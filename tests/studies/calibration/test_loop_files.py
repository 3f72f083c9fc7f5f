import numpy as np
import pytest

from linksim import InputError, LinksimWarning
from linksim.studies.calibration.loops import read_loop

ROTATION = np.round(0.05 * np.sin(np.arange(30) / 3), 5)
SHEAR = np.round(900 * np.sin(np.arange(30) / 3 + 0.4), 2)


def saved(folder, heading, *columns, separator=",", encoding="utf-8", decimal="."):
    rows = (separator.join(f"{value:.6f}".replace(".", decimal) for value in row) for row in zip(*columns, strict=True))
    path = folder / "deney.csv"
    path.write_bytes("\r\n".join([heading, *rows, ""]).encode(encoding))
    return path


@pytest.mark.parametrize(
    ("heading", "columns", "form"),
    [
        ("rotation (rad),shear (kN)", (ROTATION, SHEAR), {}),
        ("Specimen 4\n\nLink shear [N],Total rotation [mrad]", (1000 * SHEAR, 1000 * ROTATION), {}),
        ("time_s\tgamma_%\tV_kip", (np.arange(30), 100 * ROTATION, SHEAR / 4.4482216), {"separator": "\t"}),
        ("Rotation,Shear\n(rad),(kN)", (ROTATION, SHEAR), {"encoding": "utf-16"}),
        (
            "plastic rotation (rad),rotation (deg),shear force (tf)",
            (ROTATION / 2, np.degrees(ROTATION), SHEAR / 9.81),
            {},
        ),
        (
            "Dönme açısı (rad);KESME KUVVETİ (kN)",
            (ROTATION, SHEAR),
            {"separator": ";", "decimal": ",", "encoding": "cp1254"},
        ),
    ],
)
def test_headings_give_the_order_and_the_units(tmp_path, heading, columns, form):
    loop = read_loop(saved(tmp_path, heading, *columns, **form))
    assert loop.rotation == pytest.approx(ROTATION, abs=1e-7)
    assert loop.shear == pytest.approx(SHEAR, abs=1e-4)


def test_the_flag_stands_for_headings(tmp_path):
    loop = read_loop(saved(tmp_path, "", SHEAR, SHEAR, 100 * ROTATION), "-, shear (kN), rotation (%)")
    assert loop.rotation == pytest.approx(ROTATION)
    assert loop.shear == pytest.approx(SHEAR)


@pytest.mark.parametrize(
    ("heading", "flag", "words"),
    [
        ("", None, "no column is named as the link's total rotation.*with columns"),
        ("rotation,shear", None, "'rotation' needs one of the units rad"),
        ("rotation (rad),shear (kg)", None, r"'shear \(kg\)' needs one of the units kN"),
        ("plastic rotation (rad),shear (kN)", None, "no column is named as the link's total rotation"),
        ("rotation (rad),actuator force (kN)", None, "no column is named as the link's shear"),
        ("rotation (rad),gamma (rad)", None, "more than one column"),
        ("", "rotation (rad)", "it names 1 columns"),
        ("rotation (rad),shear (kN)\n0,0\n0.1,nan", None, "line 3: a value is NaN"),
        ("rotation (rad),shear (kN)\n0,0\n0.1,", None, "line 3: this line has 1 numbers"),
    ],
)
def test_nothing_is_guessed(tmp_path, heading, flag, words):
    with pytest.raises(InputError, match=words):
        read_loop(saved(tmp_path, heading, ROTATION, SHEAR), flag)


def test_a_displacement_is_divided_by_the_length(tmp_path):
    path = saved(tmp_path, "Deplasman,Yük\nmm,tonf", 800 * ROTATION, SHEAR / 9.81)
    with pytest.warns(LinksimWarning, match="taken as the link's shear"):
        loop = read_loop(path, length=0.8)
    assert loop.rotation == pytest.approx(ROTATION)
    assert loop.shear == pytest.approx(SHEAR, abs=1e-4)


@pytest.mark.parametrize("flag", [None, "-, rotation (rad), shear (kN)", "rotation (rad), shear (kN)"])
def test_a_column_of_text_is_skipped(tmp_path, flag):
    rows = [f'"cycle A, up",{rotation},{shear}' for rotation, shear in zip(ROTATION, SHEAR, strict=True)]
    (tmp_path / "a.csv").write_text("\n".join(["stage,rotation (rad),shear (kN)", *rows]))
    with pytest.warns(LinksimWarning, match="columns of text"):
        assert read_loop(tmp_path / "a.csv", flag).shear == pytest.approx(SHEAR)
