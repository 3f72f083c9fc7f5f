"""Results for Excel."""

import itertools
from collections.abc import Sequence
from pathlib import Path

import xarray as xr

from linksim.api.shared.motions import File
from linksim.api.shared.results import opened
from linksim.common.errors import InputError, at
from linksim.common.files import make_folder, safe_name, write_new
from linksim.common.memory import require_memory
from linksim.common.naming import option
from linksim.export.tables import write_csv
from linksim.results.selections import in_standard_form, link_places
from linksim.studies.floor_spectra import with_floor_spectra
from linksim.views.shared.language import load_phrases
from linksim.views.shared.tables import Table
from linksim.views.shared.workbook import workbook
from linksim.views.sheets.tables import result_tables

_BYTES_PER_CELL = 300  # while a workbook is being made


def export_excel(
    result: xr.Dataset | File,
    *,
    links: str | Sequence[str] = (),
    members: str | Sequence[str] = (),
    out: str | Path | None = None,
    lang: str = "en",
) -> xr.Dataset:
    """Write any result or result file, histories too, as one workbook. The attribute `file` is its path.

    It goes in the folder `out`, or else beside the result's file. `links` keeps only those links, or bays' links.
    `members` adds the force histories of those members.
    """
    tables, stem = _tables(result, links, members, out, lang)
    cells = sum(len(column.values) for table in tables for column in table.columns)
    require_memory(_BYTES_PER_CELL * cells, "The workbook", f"write CSV, or choose links with {option('links')}")
    content = workbook((table.title, [Table(table.columns)]) for table in tables)
    return xr.Dataset(attrs={"file": str(write_new(stem.with_name(f"{stem.name}.xlsx"), content))})


def export_csv(
    result: xr.Dataset | File,
    *,
    links: str | Sequence[str] = (),
    members: str | Sequence[str] = (),
    out: str | Path | None = None,
    lang: str = "en",
) -> xr.Dataset:
    """The tables of `export_excel` as CSV files in a new folder. The attributes `folder` and `tables` name them.

    With lang="tr" they are for Turkish Excel: semicolons and decimal commas.
    """
    tables, stem = _tables(result, links, members, out, lang)
    names = (f"{stem.name}-csv" + f"-{number}" * (number > 1) for number in itertools.count(1))
    folder = next(path for path in map(stem.with_name, names) if not path.exists())
    language = load_phrases(lang).language
    files = [write_csv(folder / f"{safe_name(each.title)}.csv", each.headings, each.rows, language) for each in tables]
    return xr.Dataset(attrs={"folder": str(folder), "tables": [str(file) for file in files]})


def _tables(
    given: xr.Dataset | File, links: str | Sequence[str], members: str | Sequence[str], out: File | None, lang: str
) -> tuple[list[Table], Path]:
    """The tables, and the path to name their files after."""
    say = load_phrases(lang, "variables")
    result, stem = opened(given)
    with at(stem.name if isinstance(given, xr.Dataset) else str(given)):
        if not result.data_vars:
            raise InputError("this result holds no numbers to put in tables.")
        result = with_floor_spectra(in_standard_form(result))
        if links:
            result = result.isel(link=link_places(result, links))
        tables = list(result_tables(result, say, [members] if isinstance(members, str) else members))
    folder = stem.parent if out is None else Path(out)
    make_folder(folder)
    return tables, folder / stem.name
