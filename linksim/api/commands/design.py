"""Choosing every section."""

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
from linksim.common.errors import warn, warn_of_result
from linksim.common.files import safe_name, write_new
from linksim.common.progress import Progress, unwatched
from linksim.motions.suites.filters import Range
from linksim.motions.suites.selection import DEFAULT_MAX_FACTOR
from linksim.results.variables import format_attributes
from linksim.studies.sizing.brief import DEFAULT_TIER, Brief
from linksim.studies.sizing.study import Sized, Sizing
from linksim.studies.steel_mass import steel_mass
from linksim.views.details import with_details
from linksim.views.sizing.blocking import obstacles_warning, sizing_phrases
from linksim.views.sizing.design import design_cautions
from linksim.views.sizing.tables import scope_of


def design(
    model: AnyModel = defaults.MODEL,
    *,
    margin: float = 0.0,
    fix: str | Sequence[str] = (),
    sections: str | Sequence[str] = (),
    tier: int = DEFAULT_TIER,
    link_lengths: bool = False,
    keep_values: bool = False,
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
    lang: str = "en",
    progress: Progress | None = None,
) -> xr.Dataset:
    """The lightest buildable sections found with which `check` holds and `assess` passes.

    No force, drift or rotation is over 1 - `margin` of its limit. `fix` names members, roles, bays or columns that
    stay as they are. `sections` limits the catalogue, as in ["HEB", "columns=HD"]. A column keeps its section for
    `tier` storeys. `link_lengths` lets each bay's link length change. Keys that depart from a value that the code
    fixes are left out, unless `keep_values`. The other arguments are those of `assess`.

    The `stage` "after" is the design if the attribute `met` is 1, and otherwise the nearest choice. `model_toml` is
    that model, and `verdict` is of its check and its assessment together. With `out`, a design is written as a file.
    """
    brief = Brief(
        margin=margin,
        fix=_names(fix),
        sections=_names(sections),
        tier=tier,
        link_lengths=link_lengths,
        code_values=not keep_values,
    )
    request = as_request(locals())
    given = as_model(model)
    sizing = Sizing(given, text_of(model), request, brief)
    folder = ready_folder(out)
    if warning := obstacles_warning(sizing.obstacles, given, sizing_phrases(lang)):
        warn(warning)
    sized = sizing.run(folder, progress or unwatched)
    for sentence in design_cautions(sized):
        warn_of_result(sentence)
    result = _as_dataset(sized)
    if folder and sized.after.holds:
        file = write_new(folder / f"{safe_name(given.name)}-designed.toml", sized.after.text)
        result = result.assign_attrs(file=str(file))
    return with_details(result, sized)


def _names(given: str | Sequence[str]) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(given)


def _as_dataset(sized: Sized) -> xr.Dataset:
    after = sized.after
    frames = sized.given.frame, after.model.frame
    variables: dict[str, Any] = {
        "stage": ["before", "after"],
        "member": [member.name for member in frames[1].members],
        "link": [link.name for link in frames[1].links],
        "member_role": ("member", [member.role for member in frames[1].members]),
        "member_section": (("stage", "member"), [[each.section.name for each in frame.members] for frame in frames]),
        "link_length": (("stage", "link"), [[link.span for link in frame.links] for frame in frames], {"units": "m"}),
        "mean_peak_plastic_rotation": ("link", after.rotations, {"units": "rad"}),
        "steel": ("stage", [steel_mass(frame.members) for frame in frames], {"units": "t"}),
    }
    whole = {
        "verdict": after.verdict,
        "check_verdict": after.design.verdict,
        "assess_verdict": after.assessment.attrs["verdict"],
        "scope": scope_of(sized),
        "met": int(after.holds),
    }
    return xr.Dataset(variables, attrs=format_attributes("design") | describe_model(after.model) | whole)
