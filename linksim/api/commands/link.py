"""A single link."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import xarray as xr

from linksim.api.shared.motions import File
from linksim.api.shared.writing import announced, ready_folder, saved
from linksim.common.errors import InputError
from linksim.common.files import safe_name
from linksim.common.naming import option
from linksim.model.tables.settings import SHORT_LINK_MODELS
from linksim.studies import protocols
from linksim.studies.single_link import link_model, load_single_link
from linksim.views.shared.language import check_language


def link(
    section: str,
    *,
    length_m: float,
    fy_mpa: float,
    fy_flange_mpa: float | None = None,
    hardening: float = 0.0,
    link_models: Sequence[str] = SHORT_LINK_MODELS,
    law: str | Mapping[str, Any] | None = None,
    shear_area: str = "full-depth",
    rotations: Sequence[float] | None = None,
    max_rotation: float | None = None,
    amplitudes: Sequence[float] | None = None,
    protocol: File | None = None,
    out: str | Path | None = None,
    plots: bool = True,
    lang: str = "en",
) -> xr.Dataset:
    """A single link in each model, pushed and cycled.

    The default is the AISC 341 protocol, up to a `max_rotation` of 0.09 rad. In its place give the turning points
    `rotations` in rad, one cycle at each of `amplitudes`, or the file of a `protocol`.
    """
    language = check_language(lang)
    turns = _turning_points(rotations, max_rotation, amplitudes, protocol, length_m)
    asked = [link_models] if isinstance(link_models, str) else list(link_models)
    settings = {
        "expected_yield_mpa": fy_mpa,
        "expected_flange_yield_mpa": fy_flange_mpa,
        "hardening": hardening,
        "model": asked[0] if len(asked) == 1 else None,
        "law": law,
        "shear_area": shear_area,
    }
    model = link_model(section, length_m, settings)
    folder = ready_folder(out)
    result = announced(load_single_link(model, asked, turns))
    if folder is None:
        return result
    return saved(result, folder / f"{safe_name(f'link-{section}')}.h5", plots=plots, language=language)


load_link = link  # its name in the first release


def _turning_points(
    rotations: Sequence[float] | None,
    largest: float | None,
    amplitudes: Sequence[float] | None,
    file: File | None,
    length: float,
) -> Sequence[float]:
    ways = {"rotations": rotations, "max_rotation": largest, "amplitudes": amplitudes, "protocol": file}
    if len(given := [option(name) for name, value in ways.items() if value is not None]) > 1:
        raise InputError(f"Give only one of {', '.join(given[:-1])} and {given[-1]}.")
    if rotations is not None:
        return protocols.checked_turns(rotations, option("rotations"))
    if amplitudes is not None:
        return protocols.checked_turns(protocols.cycles(amplitudes), option("amplitudes"))
    if file is not None:
        return protocols.read_protocol(Path(file), length)
    return protocols.aisc_protocol() if largest is None else protocols.aisc_protocol(largest)
