"""Sizing links."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import xarray as xr

from linksim.analysis.descriptions import describe_model
from linksim.api.shared.models import AnyModel, as_model, text_of
from linksim.api.shared.motions import Band, File
from linksim.api.shared.requests import as_request
from linksim.api.shared.writing import ready_folder
from linksim.codes.tbdy2018.spectrum import LEAST_RECORDS
from linksim.common import defaults
from linksim.common.errors import warn_of_result
from linksim.common.files import safe_name, write_new
from linksim.common.progress import Progress, unwatched
from linksim.motions.suites.filters import Range
from linksim.motions.suites.selection import DEFAULT_MAX_FACTOR
from linksim.results.variables import format_attributes
from linksim.studies.sizing.brief import Brief
from linksim.studies.sizing.study import Sized, Sizing
from linksim.studies.steel_mass import steel_mass
from linksim.views.details import with_details
from linksim.views.sizing.answer import warnings_of
from linksim.views.sizing.tables import scope_of


def size(
    model: AnyModel = defaults.MODEL,
    *,
    target: float | None = None,
    level: str = "DD-1",
    spectrum: File | None = None,
    spectrum_units: str | None = None,
    suite: File = "p695",
    count: int = LEAST_RECORDS,
    max_factor: float = DEFAULT_MAX_FACTOR,
    magnitude: Range | None = None,
    distance_km: Range | None = None,
    vs30: Range | None = None,
    mechanism: str | Sequence[str] = (),
    allow_cut_off: bool = False,
    units: str | None = None,
    dt: float | None = None,
    baseline: bool = False,
    bandpass: Band | None = None,
    substeps: int = 1,
    out: str | Path | None = None,
    progress: Progress | None = None,
) -> xr.Dataset:
    """The lightest link sections that pass the checks and keep the mean plastic rotation under `target`, in rad.

    The `stage` "before" is the model as given. "after" is the choice if the attribute `met` is 1, and otherwise the
    nearest. `model_toml` is that model, and `verdict` is of its check and its assessment together.
    With `out`, a choice that meets the target is written as a model file. The other arguments are those of `assess`.
    """
    request = as_request(locals())
    given = as_model(model)
    sizing = Sizing(given, text_of(model), request, Brief(links_only=True, target=target))
    folder = ready_folder(out)
    sized = sizing.run(folder, progress or unwatched)
    for sentence in warnings_of(sized):
        warn_of_result(sentence)
    result = _as_dataset(sized)
    if folder and sized.after.holds:
        file = write_new(folder / f"{safe_name(given.name)}-sized.toml", sized.after.text)
        result = result.assign_attrs(file=str(file))
    return with_details(result, sized)


def _as_dataset(sized: Sized) -> xr.Dataset:
    stages, by_link = (sized.before, sized.after), ("stage", "link")
    variables: dict[str, Any] = {
        "stage": ["before", "after"],
        "link": [link.name for link in sized.after.model.frame.links],
        "link_section": (by_link, [[link.section.name for link in each.model.frame.links] for each in stages]),
        "mean_peak_plastic_rotation": (by_link, [each.rotations for each in stages], {"units": "rad"}),
        "target": (by_link, [each.targets for each in stages], {"units": "rad"}),
        "steel": ("stage", [steel_mass(each.model.frame.members) for each in stages], {"units": "t"}),
        "check_verdict": ("stage", [each.design.verdict for each in stages]),
        "assess_verdict": ("stage", [each.assessment.attrs["verdict"] for each in stages]),
    }
    whole = {"verdict": sized.after.verdict, "scope": scope_of(sized), "met": int(sized.after.holds)}
    return xr.Dataset(variables, attrs=format_attributes("sizing") | describe_model(sized.after.model) | whole)
