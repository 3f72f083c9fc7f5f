"""Stray bytes, damaged zips, and headings whose units are not the usual ones."""

import zipfile

import pytest
from motions.samples import WAVE, at2

from linksim.common.errors import InputError, LinksimWarning
from linksim.motions.reading.files import load_components, load_suite


def table(folder, heading, step=0.01, values=WAVE):
    path = folder / "table.csv"
    path.write_text(heading + "\n" + "".join(f"{k * step:g},{v:g}\n" for k, v in enumerate(values)), encoding="utf-8")
    return path


def test_a_zero_byte_away_from_the_numbers_is_a_blank(tmp_path):
    with pytest.warns(LinksimWarning, match="line 1: a zero byte"):
        (component,) = load_components(table(tmp_path, "time (s),acc (g)\0\0"))
    assert component.acceleration_g == pytest.approx(WAVE, abs=1e-6)


def test_a_zero_byte_that_may_hide_a_digit_is_named_by_its_line(tmp_path):
    path = table(tmp_path, "time (s),acc (g)")
    path.write_bytes(path.read_bytes().replace(b"\n0.02,", b"\n0.02,\0"))
    with pytest.raises(InputError, match="line 4: a zero byte stands at a number"):
        load_components(path)


def test_a_damaged_zip_in_a_folder_is_left_out_whole(tmp_path):
    with zipfile.ZipFile(tmp_path / "more.zip", "w") as archive:
        archive.writestr("a.AT2", at2())
        archive.writestr("b.txt", "unharmed")
    (tmp_path / "more.zip").write_bytes((tmp_path / "more.zip").read_bytes().replace(b"unharmed", b"damaged!"))
    table(tmp_path, "time (s),acc (g)")
    with pytest.warns(LinksimWarning, match="more.zip: the zip is damaged.*left out"):
        assert len(load_suite(tmp_path, singles=True)) == 1


@pytest.mark.parametrize(
    ("unit", "step"), [("s", 0.01), ("ms", 10), ("milisaniye", 10), ("µs", 1e4), ("min", 1 / 6000)]
)
def test_the_unit_of_time_is_obeyed(tmp_path, unit, step):
    (component,) = load_components(table(tmp_path, f"time ({unit}),acc (g)", step))
    assert component.dt == pytest.approx(0.01, rel=1e-4)


@pytest.mark.parametrize("unit", ["g/10", "10^-3 g", "milli-g", "µm/s²", "mGal", "counts"])
def test_an_unknown_unit_is_not_called_a_missing_one(tmp_path, unit):
    with pytest.raises(InputError, match="is not known"):
        load_components(table(tmp_path, f"time (s),acc ({unit})"))
