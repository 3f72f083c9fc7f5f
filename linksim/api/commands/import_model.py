"""A model from SAP2000 or ETABS."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from linksim.api.shared.writing import ready_folder
from linksim.common.errors import warn, warn_of_result
from linksim.common.files import safe_name, write_new
from linksim.importers.conversion.convert import Choices
from linksim.importers.importing import import_file
from linksim.studies.importing import ImportedModel, with_summary


def import_model(
    file: str | Path,
    *,
    leave_out: bool = False,
    links: str | Sequence[str] = (),
    not_links: str | Sequence[str] = (),
    cases: Mapping[str, str] | None = None,
    reduced_stiffness: bool = False,
    out: str | Path | None = None,
) -> ImportedModel:
    """A Model from SAP2000 or ETABS text. Its `summary` is a Dataset of its periods, links and load patterns.

    What cannot be carried over raises InputError, unless `leave_out` accepts losing it. Links are found by geometry:
    `links` names further members that are links, and `not_links` refuses found ones. `cases` gives load patterns
    another case: dead, live, snow, wind or none. `reduced_stiffness` keeps the direct analysis method's 0.8.
    With `out`, a model file is written in that folder, and `summary.attrs["file"]` names it.
    """
    path = Path(file)
    added, refused = ([names] if isinstance(names, str) else list(names) for names in (links, not_links))
    imported = import_file(path, Choices(added, refused, cases or {}, reduced_stiffness), leave_out=leave_out)
    folder = ready_folder(out)
    written = {"file": str(write_new(folder / f"{safe_name(path.stem)}.toml", imported.text))} if folder else {}
    model = with_summary(imported, **written)
    for sentence in (*imported.left_out, *imported.notes):
        warn_of_result(f"{path}: {sentence}")
    if obstacle := model.summary.attrs["obstacle"]:
        warn(f"{path}: it was imported, but has no periods, because {obstacle}")
    return model
