"""The agencies' formats: every channel, its direction, and the recording that it belongs to."""

import csv
import io
import warnings
import zipfile
from contextlib import contextmanager

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from motions.agency_samples import AGENCY_FILES, FILM_TIMES, RAW, TIMES, UP, by_turns, cosmos, csmip, smc
from motions.samples import DT, OTHER, WAVE, wrapped
from motions.test_record_fuzzing import EDITS, edited, read

from linksim.common.errors import InputError, LinksimWarning
from linksim.motions.formats.parts.header import NotARecordError
from linksim.motions.reading.files import load_components, load_suite


@contextmanager
def heard():
    said = []
    with warnings.catch_warnings():
        warnings.simplefilter("always")
        warnings.showwarning = lambda message, *_: said.append(str(message))
        yield said


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize("kind", AGENCY_FILES)
def test_every_channel_is_read_and_the_horizontals_pair(kind, write):
    text, channels, origin = AGENCY_FILES[kind]
    path = write(text)
    with heard() as said:
        components = load_components(path)
    assert ["is raw" in words for words in said] == [True] * 3 * (kind in RAW)
    for component, values in zip(components, channels, strict=True):
        assert component.acceleration_g == pytest.approx(values, abs=6e-5)
        assert (component.dt, component.vertical) == (DT, values is UP)
    with heard():
        (pair,) = load_suite(path.parent)
    assert pair.acceleration_g == pytest.approx(np.column_stack([WAVE, OTHER]), abs=6e-5)
    assert (pair.info.origin, pair.info.station.title()) == (origin, "Some Hill")


@pytest.mark.parametrize("make", [cosmos, smc])
def test_files_of_one_channel_pair_by_their_headers(make, write):
    write(make(WAVE, 90), "a.txt")
    (pair,) = load_suite(write(make(OTHER, 360), "b.txt").parent)
    assert pair.components == ("a.txt", "b.txt")


@pytest.mark.parametrize(("unit", "per_g"), [(2, 1), (7, 9.81 / 0.0254), (10, 981), (11, 1000)])
def test_cosmos_unit_codes(unit, per_g, write):
    (component,) = load_components(write(cosmos(unit=unit, per_g=per_g)))
    assert component.acceleration_g == pytest.approx(WAVE, abs=1e-5)


@pytest.mark.parametrize("text", [smc(kind="1 UNCORRECTED ACCELEROGRAM", times=FILM_TIMES), csmip(times=FILM_TIMES)])
def test_digitised_film_is_resampled(text, write):
    with heard() as said:
        component, *_ = load_components(write(text))
    assert "uneven times. Resampled at 0.005 s" in said[0]
    assert component.acceleration_g[::2] == pytest.approx(WAVE, abs=1e-4)


@pytest.mark.parametrize(
    ("text", "content"),
    [
        (cosmos(quantity=2, unit=5), "velocity"),
        (cosmos(quantity=3, unit=6), "displacement"),
        (cosmos(stage=3), "spectra"),
        (smc(kind="3 VELOCITY"), "velocity"),
        (smc(kind="5 RESPONSE SPECTRA"), "spectra"),
    ],
)
def test_other_quantities_are_named(text, content, write):
    with pytest.raises(NotARecordError, match=content):
        load_components(write(text))


def test_a_zip_of_zips_gives_each_recording_once_and_corrected(tmp_path):
    spectra = "RESPONSE AND FOURIER AMPLITUDE SPECTRA (68 PERIODS)   FOR\n" + csmip(2)[:900]
    raw = csmip(channels=[("90 DEG", 1.01 * WAVE), ("360 DEG", 1.01 * OTHER)])
    inner = {"p.zip": zipped({"A.V2": csmip(2), "A.V3": spectra}), "a.zip": zipped({"A.V1": raw})}
    (tmp_path / "all.zip").write_bytes(zipped(inner))
    with heard() as said:
        (pair,) = load_suite(tmp_path / "all.zip")
    assert pair.acceleration_g[:, 0] == pytest.approx(WAVE, abs=1e-6)
    assert any("V3 file of spectra: A.V3" in words for words in said)


def test_a_buildings_channels_are_told_apart_and_its_base_is_used(write):
    places = [("90 DEG  LOCATION: ROOF: CENTER", 3 * WAVE), ("360 DEG  LOCATION: ROOF: CENTER", 3 * OTHER)]
    places += [("90 DEG  LOCATION: BASEMENT: WEST", WAVE), ("360 DEG  LOCATION: BASEMENT: CENTER", OTHER)]
    path = write(csmip(2, places))
    with heard() as said:
        assert [component.name for component in load_components(path)] == ["1: 90", "2: 360", "3: 90", "4: 360"]
    assert ["on a structure (ROOF: CENTER)" in words for words in said] == [True, True]
    with heard():
        (pair,) = load_suite(path.parent)
    assert pair.acceleration_g[:, 0] == pytest.approx(WAVE, abs=1e-6)


def test_an_upper_floor_is_warned_of(write):
    with pytest.warns(LinksimWarning, match="floor 12"):
        load_components(write(smc(floor=12)))


@pytest.mark.parametrize("per_line", [2, 3, 5])
@pytest.mark.parametrize("heading", ["", "time (s), acc (g)\n"])
def test_several_time_value_pairs_on_a_line(per_line, heading, write):
    (component,) = load_components(write(heading + wrapped(by_turns(TIMES, WAVE), "10.4f", 2 * per_line)), units="g")
    assert (component.dt, list(component.acceleration_g)) == (DT, list(WAVE))


def test_pairs_that_run_down_the_columns_are_one_component_unless_time_restarts(write):
    heading = "t (s), NS (g), t (s), {} (g)\n"
    halves = np.column_stack([TIMES[:100], WAVE[:100], TIMES[100:], WAVE[100:]])
    (component,) = load_components(write(heading.format("NS") + wrapped(halves.ravel(), "10.4f", 4)))
    assert list(component.acceleration_g) == list(WAVE)
    both = np.column_stack([TIMES, WAVE, TIMES, OTHER])
    found = load_components(write(heading.format("EW") + wrapped(both.ravel(), "10.4f", 4)))
    assert [component.name for component in found] == ["NS", "EW"]


def test_a_column_that_is_not_read_is_named(write):
    table = wrapped(np.column_stack([TIMES, WAVE, OTHER]).ravel(), "10.4f", 3)
    with pytest.warns(LinksimWarning, match="not read: column 'ch2'"):
        load_components(write("time (s), NS (g), ch2\n" + table))


@pytest.mark.parametrize("kind", AGENCY_FILES)
@settings(max_examples=30)
@given(edits=EDITS)
def test_damaged_files(kind, edits):
    for component in read(edited(AGENCY_FILES[kind][0], edits)) or []:
        assert np.isfinite(component.acceleration_g).all()
        assert 0 < component.dt <= 0.5


@pytest.mark.parametrize("kind", sorted(set(AGENCY_FILES) - {"cwb"}))
@settings(max_examples=20)
@given(kept=st.floats(0, 1))
def test_a_cut_off_file_never_gives_part_of_a_channel(kind, kept):
    text, channels, _ = AGENCY_FILES[kind]
    for component, values in zip(read(text[: int(kept * len(text))]) or [], channels, strict=False):
        assert component.acceleration_g == pytest.approx(values, abs=6e-5)


@pytest.mark.parametrize("kind", AGENCY_FILES)
def test_a_cut_off_file_is_called_so(kind, write):
    text = AGENCY_FILES[kind][0]
    with pytest.raises(InputError, match="cut off"):
        load_components(write(text[: text.index("\n", len(text) * 2 // 15) + 1]))


@pytest.mark.parametrize("kind", sorted(set(AGENCY_FILES) - {"cwb"}))
@pytest.mark.parametrize("which", [0, 1])
def test_a_channel_whose_first_line_is_lost_is_not_passed_over(kind, which):
    lines = AGENCY_FILES[kind][0].split("\n")
    first = [index for index, line in enumerate(lines) if line[:20] == lines[0][:20]][which]
    found = read("\n".join(lines[:first] + lines[first + 1 :]))
    assert found is None or len(found) == 3


def test_of_an_array_the_surface_is_used(write):
    places = [("90 DEG  LOCATION: DEPTH 30 M", WAVE / 2), ("360 DEG  LOCATION: DEPTH 30 M", OTHER / 2)]
    places += [("90 DEG  LOCATION: SURFACE", WAVE), ("360 DEG  LOCATION: SURFACE", OTHER)]
    with heard():
        (pair,) = load_suite(write(csmip(2, places)).parent)
    assert pair.acceleration_g[:, 0] == pytest.approx(WAVE, abs=1e-6)


def test_real_files_give_their_count_step_and_peak(shared_records):
    rows = csv.DictReader((shared_records / "index-2.tsv").read_text(encoding="utf-8").splitlines(), delimiter="\t")
    for row in filter(lambda row: row["npts"], rows):
        with heard():
            found = load_components(shared_records / row["file"])
        assert "/".join(str(len(component.acceleration_g)) for component in found) == row["npts"], row["file"]
        assert {component.dt for component in found} == {float(row["dt"])}
        peaks = [np.abs(component.acceleration_g).max() for component in found]
        assert peaks == pytest.approx([float(peak) for peak in row["pga_g"].split("/")], rel=1e-4)


def test_real_cesmd_zips(shared_records):
    with heard():
        pairs = load_suite(shared_records / "cesmd-zip")
    peaks = np.concatenate([np.abs(pair.acceleration_g).max(axis=0) for pair in pairs])
    assert peaks == pytest.approx([0.1746, 0.1237, 0.2235, 0.2509], abs=1e-4)
