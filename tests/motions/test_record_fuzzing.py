"""Whatever a file holds, reading it ends soon, in components or in one InputError."""

import io
import time
import warnings
import zipfile

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from motions.samples import FORMATS, OTHER, WAVE, at2

from linksim.common.errors import InputError, LinksimWarning
from linksim.motions.reading.components import ReadOptions, components_of
from linksim.motions.reading.files import load_components, load_suite
from linksim.motions.spectrum_file import read_target
from linksim.parsing.document import Document

NASTY = st.sampled_from(
    ["", " ", "\n", ",", ";", '"', "-", ".", ":", "(", "0", "-1", "nan", "1e308", "1e-320", "9" * 30, "٣", "²", "İ"]
)
EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), NASTY | st.text(max_size=4)), max_size=4)


def edited(text, edits):
    for place, length, insert in edits:
        start = int(place**4 * len(text))  # mostly in the header
        text = text[:start] + insert + text[start + length :]
    return text


def outcome(read):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        warnings.simplefilter("ignore", LinksimWarning)
        try:
            return read()
        except InputError as error:
            assert "\n" not in str(error)
            return None


def read(text, **options):
    return outcome(lambda: components_of(Document(text, "fuzz"), ReadOptions(**options)))


@pytest.mark.parametrize("kind", FORMATS)
@settings(max_examples=60)
@given(edits=EDITS, with_flags=st.booleans())
def test_damaged_files(kind, edits, with_flags):
    flags = {"units": "g", "dt": 0.01} if with_flags else {}
    for component in read(edited(FORMATS[kind], edits), **flags) or []:
        assert np.isfinite(component.acceleration_g).all()
        assert 0 < component.dt <= 0.5


@pytest.mark.parametrize("kind", ["at2", "old_at2", "dyna", "afad_text", "itaca", "knet"])
@given(kept=st.floats(0, 0.97))
def test_a_cut_off_file_with_a_count_is_never_read(kind, kept):
    assert read(FORMATS[kind][: int(kept * len(FORMATS[kind]))]) is None


@given(
    values=st.lists(st.floats(-2, 2).map(lambda value: round(value, 5)), min_size=5, max_size=30),
    form=st.sampled_from([".5f", ".6E", "g", "+14.6e"]),
    dialect=st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), (" ", ","), (" ", "."), (", ", ".")]),
)
def test_any_dialect_gives_the_numbers_back(values, form, dialect):
    separator, mark = dialect
    rows = [separator.join(format(x, form).replace(".", mark) for x in (k / 50, v)) for k, v in enumerate(values)]
    (component,) = read("\n".join(rows) + "\n", units="g")
    assert component.dt == 0.02
    assert component.acceleration_g == pytest.approx(values, abs=1e-9)


@given(content=st.binary(max_size=200), edits=EDITS)
def test_any_bytes_as_a_record_or_a_spectrum(tmp_path, content, edits):
    path = tmp_path / "file"
    path.write_bytes(content)
    assert outcome(lambda: load_components(path)) is None
    path.write_bytes(edited("T (s),Sa (g)\n0,0.4\n0.2,1.0\n1,0.5\n4,0.1\n", edits).encode(errors="replace"))
    if target := outcome(lambda: read_target(path)):
        assert np.all(target(target.periods) > 0)


@settings(max_examples=100)
@given(changes=st.lists(st.tuples(st.integers(-250, 100), st.integers(0, 255)), min_size=1, max_size=3))
def test_a_damaged_zip_gives_the_true_record_or_an_error(tmp_path, changes):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, text in {"a.AT2": at2(), "b.AT2": at2(OTHER, direction="180")}.items():
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED)
    content = bytearray(buffer.getvalue())
    for place, byte in changes:
        content[place] = byte
    (tmp_path / "records.zip").write_bytes(content)
    for motion in outcome(lambda: load_suite(tmp_path / "records.zip")) or []:
        assert sorted(np.abs(motion.acceleration_g).max(axis=0)) == [np.abs(OTHER).max(), np.abs(WAVE).max()]


@pytest.mark.parametrize(
    "text",
    [
        lambda: "\n" * 3_000_000,
        lambda: "1" * 3_000_000,
        lambda: " " * 3_000_000 + "x",
        lambda: '"1,' * 300_000,
        lambda: "0.1" * 1_000_000,
        lambda: ("a, " * 130 + "\n") * 140 + at2().replace("   200", "9" * 30),
        lambda: ("(" * 400 + "\n") * 140 + "1\n2\n",
        lambda: "t,a (g)\n0,0\n0.01,1\n1e12,0\n",
        lambda: "0 " * 4_100_000,
    ],
)
def test_absurd_files_are_refused_quickly(text):
    content, started = text(), time.process_time()
    assert read(content, dt=0.01) is None
    assert time.process_time() - started < 3


def test_a_file_over_the_size_limit_is_refused_unread(tmp_path):
    with (tmp_path / "big").open("wb") as file:
        file.truncate(51 * 2**20)
    with pytest.raises(InputError, match="limit of 50 MB"):
        load_components(tmp_path / "big")
