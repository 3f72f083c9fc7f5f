import math

import pytest
import xlsxwriter

from linksim import InputError, LinksimWarning
from linksim.studies.protocols import read_protocol


def read(folder, text):
    (folder / "turns.csv").write_text(text, encoding="utf-8")
    return read_protocol(folder / "turns.csv", 0.8)


@pytest.mark.parametrize(
    ("top", "in_rad"),
    [
        ("", 1),
        ("rotation", 1),
        ("Specimen 4 in Lab B, e = 800 mm", 1),
        ("Protocol (AISC 341)", 1),
        ("% rotation (rad)", 1),
        ("rotation (%)", 0.01),
        ("rotation %", 0.01),
        ("rotation\n%", 0.01),
        ("rotation (%)\n%", 0.01),
        ("amplitude [% rad]", 0.01),
        ("gamma_mrad", 0.001),
        ("Rotation in degrees", math.pi / 180),
        ("DÖNME AÇISI (°)", math.pi / 180),
        ("displacement (m)", 1 / 0.8),
        ("Yer değiştirme\n(mm)", 0.001 / 0.8),
        ("disp_in", 0.0254 / 0.8),
    ],
)
def test_the_unit_is_obeyed(tmp_path, top, in_rad):
    assert read(tmp_path, f"{top}\n0.25\n-0.25\n0\n") == pytest.approx([0.25 * in_rad, -0.25 * in_rad, 0])


@pytest.mark.parametrize(
    "top",
    [
        "rotation (grad)",
        "rotation (10^-3 rad)",
        "rotation x100",
        "rotation (mm)",
        "rotationDeg",
        "rotation (rad)\n%",
        "% rotation",
        "displacement",
        "storey drift (%)",
        "plastic rotation (rad)",
        "shear (kN)",
        "All values are in percent\nrotation",
    ],
)
def test_or_it_is_refused(tmp_path, top):
    with pytest.raises(InputError, match="Head the turning points like"):
        read(tmp_path, f"{top}\n0.25\n-0.25\n0\n")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ('rotation (%)\n1\n""\n4\n-4\n', "line 3: an empty line or cell"),
        ("step;rotation (%);note\n1;1,0;first\n2;4,0;\n3;-4,0;last\n", "columns of text"),
        ("note,rotation (%)\n,1\n,4\n,-4\n", "columns of text"),
    ],
)
def test_what_is_skipped_is_announced(tmp_path, text, warning):
    with pytest.warns(LinksimWarning, match=warning):
        assert read(tmp_path, text) == pytest.approx([0.01, 0.04, -0.04])


def test_cells_formatted_as_percentages_are_not_read_a_hundred_times_too_small(tmp_path):
    def read_cells(heading):
        with xlsxwriter.Workbook(tmp_path / "turns.xlsx") as book:
            book.add_worksheet().write_column(0, 0, [heading, 0.02, -0.08], book.add_format({"num_format": "0%"}))
        return read_protocol(tmp_path / "turns.xlsx", 0.8)

    with pytest.raises(InputError, match=r"holds 8 % as 0\.08: if so, change the unit to rad"):
        read_cells("rotation (%)")
    assert read_cells("rotation (rad)") == [0.02, -0.08]
