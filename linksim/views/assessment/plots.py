"""The figures of an assessment."""

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from linksim.results.members import ROUND_OFF
from linksim.studies.assessment.eccentricity import runs_at_worst_position
from linksim.studies.assessment.verdict import unfinished_runs
from linksim.studies.demands import names
from linksim.views.shared.captions import add_title
from linksim.views.shared.elevation import elevation_figure
from linksim.views.shared.figures import LIMIT_COLOUR, grid_figure
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.profiles import (
    draw_profile,
    drift_figure,
    finish_profiles,
    link_profile_figure,
    profile_height,
)
from linksim.views.shared.spectrum_axes import goal_of, scaled_spectra_figure
from linksim.views.shared.stored import title_retold


def figures(result: xr.Dataset, language: str) -> dict[str, Figure]:
    say = load_phrases(language, "plots", "assessment")
    drawn = report_figures(result, say)
    for figure in drawn.values():
        add_title(figure, title_retold(result.attrs["title"], language), say("subject", level=result.attrs["level"]))
    return drawn


def report_figures(result: xr.Dataset, say: Phrases) -> dict[str, Figure]:
    ratios, shown = result["mean_member_capacity_ratio"], _one_suite(result)
    drawn = {"drifts": drift_figure(shown, say)}
    if result.sizes["link"]:
        drawn["link-profile"] = link_profile_figure(shown, say)
    if ratios.notnull().any():
        drawn["members"] = _members(shown, say)
    strained = names(ratios[ratios.values > 1 + ROUND_OFF], "member")
    drawn["elevation"] = elevation_figure(result, result["mean_peak_plastic_rotation"], strained, say)
    if early := unfinished_runs(result):
        for figure in drawn.values():
            add_title(figure, say("lower_bounds_short", early=len(early), count=result.sizes["run"]), alarming=True)
    return {"spectra": _spectra(result, say), **drawn}


def _one_suite(result: xr.Dataset) -> xr.Dataset:
    """So that the mean of the runs drawn is the demand, with accidental eccentricity too."""
    kinds = ("peak_plastic_rotation", "peak_drift", "residual_drift", "member_capacity_ratio")
    runs = {name: runs_at_worst_position(result, name) for name in kinds}
    return result.sel(run=runs["peak_drift"]["run"]).assign(runs)


def _spectra(result: xr.Dataset, say: Phrases) -> Figure:
    goal = goal_of(result, result.attrs["required_spectrum_ratio"], tuple(result.attrs["band"]))
    return scaled_spectra_figure(result["record_spectrum"].values, goal, say)


def _members(result: xr.Dataset, say: Phrases) -> Figure:
    """In each storey, the brace, beam and column with the largest mean ratio."""
    means, storeys = result["mean_member_capacity_ratio"].values, result["member_storey"].values
    checked = {
        role: (result["member_role"].values == role) & np.isfinite(means) for role in ("brace", "beam", "column")
    }
    roles = [role for role, members in checked.items() if members.any()]
    with grid_figure(1.3 + profile_height(result)) as figure:
        grid = figure.subplots(1, len(roles), sharex=True, sharey=True, squeeze=False)
        for axes, role in zip(grid.flat, roles, strict=True):
            levels = np.unique(storeys[checked[role]])
            worst = [np.where(checked[role] & (storeys == level), means, -1).argmax() for level in levels]
            draw_profile(axes, levels, result["member_capacity_ratio"].isel(member=worst), say)
            axes.axvline(1, color=LIMIT_COLOUR, label=say("capacity"))
            axes.set_title(say(f"{role}s"))
        finish_profiles(figure, grid, (storeys.min(), storeys.max()), say("capacity_ratio"), say)
    return figure
