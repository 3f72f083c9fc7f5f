"""A pushover, for the terminal."""

import math

import numpy as np
import xarray as xr
from rich.console import RenderableType

from linksim.results.members import ROUND_OFF, yield_order
from linksim.results.status import COMPLETED
from linksim.views.run.tables import paragraph
from linksim.views.shared.tables import alarm, table


def pushover_summary(result: xr.Dataset) -> list[RenderableType]:
    attrs, roof, shear = result.attrs, result["roof_displacement"].values, result["pushed_base_shear"].values
    peak = int(np.abs(shear).argmax())
    parts = [
        paragraph(attrs["title"]),
        paragraph(
            f"Pushed along {attrs['direction']} to {roof[-1]:.3f} m, under {attrs['pattern']} loads, "
            f"{'with' if attrs['p_delta'] else 'without'} P-delta. The base shear peaks at {shear[peak]:.1f} kN, "
            f"at {roof[peak]:.4f} m, and ends at {shear[-1]:.1f} kN."
        ),
    ]
    if attrs["status"] != COMPLETED:
        parts.append(paragraph(f"NOT CONVERGED. {attrs['message']}", alarming=True))
    rows = [
        (str(number), ", ".join(event.members), f"{event.displacement:.4f}", f"{event.base_shear:.1f}")
        for number, event in enumerate(yield_order(result), 1)
    ]
    headings = ["", "Members", "Roof (m)", "Base shear (kN)"]
    parts += ["", table("Order of yielding", headings, rows, text_columns=2) if rows else "Nothing yields."]
    for variable, verb in (("member_yield_ratio", "yielded"), ("member_buckling_ratio", "buckled")):
        if len(past := result["member"].values[result[variable].values > 1 + ROUND_OFF]):
            worst = result[variable].idxmax().item()
            text = f"Of the members kept elastic, {len(past)} would have {verb} by the end; {worst} most of all."
            parts.append(paragraph(text, alarming=True))
    if math.isfinite(start := attrs["overstress_displacement"]):
        early = ", which is before the target" if abs(start) < abs(attrs["target_displacement"]) else ""
        parts.append(paragraph(f"So the curve overstates the strength beyond {start:.4f} m{early}.", alarming=True))
    return [*parts, "", *_target_summary(result)]


def _target_summary(result: xr.Dataset) -> list[RenderableType]:
    target = result.attrs["target_displacement"]
    if not math.isfinite(target):
        return [paragraph("There is no target displacement: the model gives no ss and s1 at this level.")]
    states = result["condition_state"].values
    conditions = [
        (str(condition), str(state) if state == "met" else alarm(str(state).upper()), str(finding))
        for condition, state, finding in zip(
            result["condition"].values, states, result["condition_finding"].values, strict=True
        )
    ]
    parts = [
        paragraph(
            f"Target roof displacement (TBDY Annex 5B) for {result.attrs['target']}: {target:.4f} m, with "
            f"T1 = {result.attrs['period']:.3f} s and CR = {result.attrs['displacement_ratio']:.3f}."
        )
    ]
    rotations = result["target_plastic_rotation"]
    if rotations.notnull().any():
        worst = result.sel(link=(rotations / result["rotation_limit"]).idxmax())
        _, kh, go = worst["performance_limit"].values
        parts.append(
            paragraph(
                f"There the worst link is {worst['link'].item()}, with a plastic rotation of "
                f"{worst['target_plastic_rotation'].item():.4f} rad; "
                f"its limits are {worst['rotation_limit'].item():.3f} "
                f"(design), {kh:.3f} (KH) and {go:.3f} (GÖ)."
            )
        )
    parts += ["", table("Conditions", ["Condition", "State", "Found"], conditions, text_columns=3)]
    if (states != "met").any():
        text = "TBDY accepts this target only when every condition is met. Otherwise use linksim assess."
        parts.append(paragraph(text, alarming=True))
    return parts
