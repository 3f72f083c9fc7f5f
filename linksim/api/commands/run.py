"""Time histories."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import xarray as xr

from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.options import RunOptions
from linksim.api.shared.models import AnyModel, as_model
from linksim.api.shared.motions import Band, File, Reader, Records, as_scaling, is_single
from linksim.api.shared.writing import announced, ready_folder, saved
from linksim.common import defaults
from linksim.common.files import safe_name
from linksim.motions.motion import Motion
from linksim.results.selections import find_links
from linksim.studies.run import run_scaled, with_overrides
from linksim.studies.several_runs import by_record, check_runs, without_histories
from linksim.views.shared.language import check_language


def run(
    model: AnyModel = defaults.MODEL,
    record: Records = defaults.RECORD,
    *,
    x: File | None = None,
    y: File | None = None,
    units: str | None = None,
    dt: float | None = None,
    baseline: bool = False,
    bandpass: Band | None = None,
    scale: float | None = None,
    scaling: str = "band",
    level: str = "DD-1",
    spectrum: File | None = None,
    spectrum_units: str | None = None,
    link_model: str | None = None,
    hardening: float | None = None,
    damping: str | None = None,
    law: str | Mapping[str, Any] | None = None,
    column_hinges: str | None = None,
    beam_hinges: bool | None = None,
    brace_hinges: bool | str | None = None,
    p_delta: bool = True,
    substeps: int = 1,
    beta: float = 0.25,
    gamma: float = 0.5,
    free_vibration_s: float = 0.0,
    collapse_drift: float = 0.1,
    gravity: Mapping[str, float] | None = None,
    out: str | Path | None = None,
    plots: bool = True,
    links: str | Sequence[str] = (),
    lang: str = "en",
    each: Callable[[xr.Dataset], None] | None = None,
) -> xr.Dataset:
    """A nonlinear time history. Without `scale`, the record is scaled to the site's spectrum at `level`.

    `x` and `y` are the files of your own record, read as by `read_record`. It takes the default record's place.
    `scaling` is "band" (the SRSS spectrum fitted to 1.3 times the design spectrum over 0.2 T to 1.5 T) or "sa"
    (Sa(T1) matched). `gravity` gives factors by load case in place of the seismic weight's.
    `spectrum` is the file of a site-specific spectrum, and `spectrum_units` its unit if it states none.
    `law` and the three `_hinges` replace the model's links.law and [hinges].
    `links` and `lang` are for the plots, as in `plot`.
    A run that ends early warns, and says why in its attributes `status` and `message`.

    A list of records gives their peaks along the dimension `record`. So that memory does not grow, each whole
    result is only written to `out` and handed to the function `each`, as its run ends.
    """
    language, drawn = check_language(lang), [links] if isinstance(links, str) else list(links)
    options = RunOptions(p_delta, substeps, beta, gamma, free_vibration_s, collapse_drift, gravity and dict(gravity))
    how = as_scaling(scale, scaling, level, spectrum, spectrum_units)
    motions = Reader(units, dt, baseline, bandpass).named(record, x, y)
    hinges = {"column_hinges": column_hinges, "beam_hinges": beam_hinges, "brace_hinges": brace_hinges}
    dynamics = Dynamics(with_overrides(as_model(model, link_model, hardening, damping), law=law, **hinges), options)
    frame = dynamics.model.frame
    find_links(drawn, [link.name for link in frame.links], [frame.members[k].bay for k in frame.link_indices])
    if out is not None or len(motions) > 1:  # a lone run makes these checks itself, as it starts
        check_runs(dynamics, motions, how)
    folder = ready_folder(out)

    def run_one(motion: Motion) -> xr.Dataset:
        result = announced(run_scaled(dynamics, motion, how))
        if folder:
            name = f"{safe_name(dynamics.model.name)}-{safe_name(motion.name)}.h5"
            result = saved(result, folder / name, plots=plots, language=language, links=drawn)
        if each:
            each(result)
        return result

    if is_single(record) and len(motions) == 1:
        return run_one(motions[0])
    return by_record(dynamics, [without_histories(run_one(motion)) for motion in motions])
