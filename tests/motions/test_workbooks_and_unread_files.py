"""Workbooks read like their CSV, and a sound file of another kind is named, with the way out."""

import gzip
import io
import struct
import zipfile

import numpy as np
import pytest
import scipy.io
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from motions.agency_samples import TIMES, UP
from motions.samples import DT, OTHER, WAVE, at2, wrapped
from motions.test_record_fuzzing import outcome

from linksim.common.errors import InputError, LinksimWarning
from linksim.motions.reading.files import load_components, load_suite, read_motion
from linksim.parsing.sources import open_document


def rows_of(values):
    return [["Zaman (s)", "İvme (g)"], *zip(TIMES, values, strict=True)]


def xlsx(**sheets):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number + 2, 1, row)  # from B3
    return buffer.getvalue()


def ods(rows):
    def cell(value):
        typed = 'o:value-type="string"' if isinstance(value, str) else f'o:value-type="float" o:value="{value}"'
        return f"<table:table-cell {typed}><text:p>{value}</text:p></table:table-cell>".replace(" o:", " office:")

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", f'<r><table:table table:name="A">{body}</table:table></r>')
    return buffer.getvalue()


@pytest.fixture
def save(tmp_path):
    def save(content, name="book.xlsx"):
        (tmp_path / name).write_bytes(content)
        return tmp_path / name

    return save


@pytest.mark.parametrize("content", [xlsx(A=rows_of(WAVE), empty=[]), ods(rows_of(WAVE))], ids=["xlsx", "ods"])
def test_a_sheet_is_a_record(content, save):
    (component,) = load_components(save(content))
    assert (component.dt, list(component.acceleration_g)) == (DT, list(WAVE))


def test_every_sheet_is_read_and_its_name_gives_the_direction(save):
    path = save(xlsx(notes=[["From the laboratory"]], EW=rows_of(WAVE), UD=rows_of(UP), NS=rows_of(OTHER)))
    with pytest.warns(LinksimWarning, match="sheet is not read.*notes|left out|paired by their names"):
        assert [component.vertical for component in load_components(path)] == [False, True, False]
        assert read_motion(path, None).components == load_suite(path.parent)[0].components == ("EW", "NS")


def test_an_empty_cell_is_named_by_its_row(save):
    rows = rows_of(WAVE)
    rows[50] = rows[50][:1]
    with pytest.raises(InputError, match="line 53"):
        load_components(save(xlsx(A=rows)))


def test_of_several_sheets_a_table_is_the_first_with_numbers(save):
    with pytest.warns(LinksimWarning, match="B: only this one"):
        document = open_document(save(xlsx(A=[["Notes"]], B=[[0.1, 2]], C=[[3]])), max_megabytes=1)
    assert document.lines[2] == "0.1;2"


def test_a_stray_cell_far_away_does_not_fill_the_memory(save):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("XFD1048576", 1)
    with pytest.raises(InputError, match="over the limit"):
        load_components(save(buffer.getvalue()))


BOOK = xlsx(A=rows_of(WAVE))


@settings(max_examples=40)
@given(place=st.integers(0, len(BOOK) - 1), byte=st.integers(0, 255), cut=st.booleans())
def test_a_damaged_workbook_gives_the_true_record_or_an_error(save, place, byte, cut):
    path = save(BOOK[:place] + bytes([byte]) + (b"" if cut else BOOK[place + 1 :]))
    for component in outcome(lambda: load_components(path)) or []:
        assert list(component.acceleration_g) == list(WAVE)


def written(write):
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


def zip_of_a_record(buffer):
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("a.AT2", at2())


SAC = struct.pack("<70f40i", 0.01, *[-12345] * 75, 6, *[-12345] * 33) + b"-12345  " * 24 + WAVE.tobytes()
UNREAD = {
    "MATLAB": written(lambda buffer: scipy.io.savemat(buffer, {"a": WAVE})),
    "NumPy": written(lambda buffer: np.save(buffer, WAVE)),
    "zip.*linksim records": written(zip_of_a_record),
    "gzip": gzip.compress(at2().encode()),
    "HDF5": b"\x89HDF\r\n\x1a\n" + bytes(100),
    "PDF": b"%PDF-1.7\n1 0 obj\n",
    "miniSEED": b"000001D ABC    HNETK\x07\xe7\x00\x25" + bytes(range(256)),
    "SAC": SAC,
    "binary file": bytes(range(256)),
    "XML": b'<?xml version="1.0"?>\n<a>1</a>\n',
    "JSON": b'{"acceleration": [\n0.1,\n0.2\n]}',
    "CSMIP V3": b"Response and Fourier amplitude spectra (91 periods)\nCorrected accelerogram 1\n",
    "SLIST": b"TIMESERIES TK_ABC__HNE_D, 3 samples, 100 sps, 2023-02-06T01:17:00, SLIST, INTEGER, Counts\n1 2 3\n",
}


@pytest.mark.parametrize("kind", UNREAD)
def test_a_sound_file_of_another_kind_is_named(kind, save):
    with pytest.raises(InputError, match=kind) as refusal:
        load_components(save(UNREAD[kind], "record.dat"))
    assert not any(word in str(refusal.value).partition("record.dat")[2] for word in ("cut off", "damaged", "Mend"))


def test_in_a_folder_such_a_file_is_left_out_by_its_kind(save):
    save(at2().encode(), "a.AT2")
    save(at2(OTHER, direction="180").encode(), "b.AT2")
    with pytest.warns(LinksimWarning, match="left out, a SAC file: c.sac"):
        assert len(load_suite(save(SAC, "c.sac").parent)) == 1


def test_an_unknown_agencys_header_is_not_called_damaged(write):
    text = "A line of the header\n" * 10 + "1 2 3 4\n5 6\nChannel one\n" + wrapped(WAVE, "9.4f", 1)
    with pytest.raises(InputError, match="no format that linksim reads"):
        load_components(write(text))
