"""The terminal summary of a time history: 80 columns, in letters that every Windows code page has."""

import json
import textwrap
from collections import Counter
from collections.abc import Sequence

import numpy as np
import xarray as xr
from rich.console import RenderableType
from rich.text import Text

from linksim.results.status import COLLAPSED, COMPLETED
from linksim.studies import demands
from linksim.views.shared.tables import Table, alarm, table

WIDTH = 79
_MEMBERS_LISTED = 8
_LEVELS = {"SH": "SH", "KH": "KH", "GO": "GÖ", demands.BEYOND: "none"}
_SCALINGS = {
    "band": "fitted to {target} around T = {scaling_period:.3f} s",
    "sa": "Sa matched to {target} at T = {scaling_period:.3f} s",
    "given": "as given",
}


def paragraph(text: str, *, alarming: bool = False) -> RenderableType:
    wrapped = textwrap.fill(text, WIDTH, break_on_hyphens=False)
    return alarm(wrapped) if alarming else wrapped


def model_summary(result: xr.Dataset) -> list[RenderableType]:
    """What the runs of one command share."""
    attrs, ratios = result.attrs, result["mass_ratio"]
    periods = [
        f"{float(result['period'][int(ratios.sel(motion=motion).values.argmax())]):.3f} s {name}"
        for motion, name in (("x", "along x"), ("y", "along y"), ("rz", "in torsion"))
        if ratios.sel(motion=motion).sum() > 0
    ]
    p_delta = "with" if json.loads(attrs["options"])["p_delta"] else "without"
    links = f"Link model {attrs['link_model']}" if result.sizes["link"] else "No links"
    return [
        Text(textwrap.fill(attrs["title"], WIDTH), "bold"),
        paragraph(f"{links}; {attrs['damping']} damping; {p_delta} P-delta."),
        paragraph(f"Periods: {', '.join(periods)}."),
    ]


def limits_summary(result: xr.Dataset) -> list[RenderableType]:
    if not result.sizes["link"]:
        return []
    limits = np.column_stack([result["rotation_limit"], result["performance_limit"]])
    kinds = Counter(
        (kind, *(f"{limit:.3f}" for limit in row))
        for kind, row in zip(demands.names(result, "link_class"), limits, strict=True)
    )
    rows = [[f"{count} {kind}", *values] for (kind, *values), count in kinds.items()]
    return [
        "",
        table("Limits on the links' plastic rotation (rad)", ["Links", "Design", "SH", "KH", "GÖ"], rows),
        paragraph(
            "The design limit (TBDY 9.8.4) is for sizing a frame by linear analysis at DD-2. SH (limited damage), "
            "KH (controlled damage) and GÖ (collapse prevention), of Table 5C.5, are for nonlinear assessment, on "
            "the mean of 11 records or more (linksim assess). One record is no verdict."
        ),
    ]


def run_summary(result: xr.Dataset) -> list[RenderableType]:
    attrs = result.attrs
    origin = "; ".join(filter(None, [attrs["earthquake"], attrs["station"]]))
    components = ", ".join(f"{attrs[f'component_{way}']} along {way}" for way in "xy" if attrs[f"component_{way}"])
    parts: list[RenderableType] = [
        "",
        "=" * WIDTH,
        Text(textwrap.fill(attrs["record"] + (f": {origin}" if origin else ""), WIDTH), "bold"),
        paragraph(f"{components}."),
        paragraph(f"Scale factor {attrs['scale']:.4g}: {_SCALINGS[attrs['scaling']].format(**attrs)}."),
    ]
    if "interpolated_hazard" in attrs and attrs["scaling"] != "given":
        parts.append(paragraph(f"Interpolated from AFAD's hazard grid: {attrs['interpolated_hazard']}."))
    if attrs["status"] != COMPLETED:
        parts.append(paragraph(ending(result), alarming=True))
    parts += ["", _response_table(result), _energy_sentence(result)]
    if result.sizes["link"]:
        parts += ["", link_table("Links: peaks", result, result)]
        parts.append(
            paragraph(
                "Meets: the strictest level of Table 5C.5 that the link keeps. Overstrength: peak shear over yield "
                "shear. Cumulative: plastic rotation summed in both directions. Damage: from 0 to fracture at 1."
            )
        )
    return [*parts, *_member_summary(result)]


def closing_summary(results: Sequence[xr.Dataset]) -> list[RenderableType]:
    """The last lines on the screen: what each run found."""
    parts: list[RenderableType] = ["", "=" * WIDTH]
    for result in results:
        sentences, over = [], 0
        if result.attrs["status"] != COMPLETED:
            sentences.append(ending(result))
        if count := result.sizes["link"]:
            peaks = result["peak_plastic_rotation"]
            link = result.isel(link=demands.links_by_demand(result, peaks)[0])
            over = int((peaks > result["rotation_limit"]).sum())
            sentences.append(
                f"Links over the design limit: {over} of {count}. The worst is {link['link'].item()}, with "
                f"{abs(link['peak_plastic_rotation'].item()):.4f} rad against {link['rotation_limit'].item():.3f}."
            )
        members = demands.elastic_members(result)
        if members.count:
            sentences.append(f"Other members past yield or buckling: {len(members.strained)} of {members.count}.")
        if members.unchecked:
            sentences.append(f"Not checked: {len(members.unchecked)}.")
        alarming = bool(over or members.strained or result.attrs["status"] != COMPLETED)
        parts.append(paragraph(f"{result.attrs['record']}: {' '.join(sentences)}", alarming=alarming))
    return parts


def ending(result: xr.Dataset) -> str:
    if result.attrs["status"] == COLLAPSED:
        return f"COLLAPSE. {result.attrs['message']} The run stops there, so its peaks are lower bounds."
    return f"NOT CONVERGED. {result.attrs['message']} This is a numerical failure, not a collapse."


def link_table(title: str, frame: xr.Dataset, peaks: xr.Dataset) -> Table:
    rotations = abs(peaks["peak_plastic_rotation"])
    columns = (
        demands.names(frame, "link"),
        rotations.values,
        frame["rotation_limit"].values,
        demands.levels_met(frame, rotations),
        peaks["overstrength"].values,
        peaks["cumulative_plastic_rotation"].values,
        peaks["link_damage"].values,
    )
    rows = [
        [
            name,
            f"{rotation:.4f}",
            f"{limit:.3f}",
            alarm(f"OVER {rotation / limit:.2f}") if rotation > limit else f"{rotation / limit:.2f}",
            _LEVELS[level],
            f"{overstrength:.2f}",
            f"{cumulative:.3f}",
            alarm("BROKEN") if damage >= 1 else f"{damage:.2f}",
        ]
        for name, rotation, limit, level, overstrength, cumulative, damage in zip(*columns, strict=True)
    ]
    headings = ["Link", "Plastic\nrotation\n(rad)", "Design\nlimit\n(rad)", "Ratio", "Meets", "Over-\nstrength"]
    return table(title, [*headings, "Cumulative\n(rad)", "Damage"], rows)


def _response_table(result: xr.Dataset) -> Table:
    ways = demands.directions(result)

    def numbers(values: xr.DataArray, digits: int) -> list[str]:
        found = values.sel(direction=ways).values
        return ["-" if np.isnan(value) else f"{round(value, digits) + 0:.{digits}f}" for value in found]

    def drifts(name: str) -> list[str]:
        by_way = 100 * result[name].sel(direction=ways).transpose("direction", "floor").values
        return [f"{row.max():.2f} (storey {row.argmax() + 1})" if row.max() >= 0.005 else "0.00" for row in by_way]

    at_rest = drifts("residual_drift") if result.attrs["status"] == COMPLETED else ["-"] * len(ways)
    rows = [
        ["Peak roof displacement (m)", *numbers(demands.peak_roof_displacement(result), 4)],
        ["Roof at the record's end (m)", *numbers(demands.final_roof_displacement(result), 4)],
        ["Peak base shear (kN)", *numbers(result["peak_base_shear"], 0)],
        ["Peak storey drift (%)", *drifts("peak_drift")],
        ["Residual storey drift (%)", *at_rest],
    ]
    return table("Response", ["", *ways], rows)


def _energy_sentence(result: xr.Dataset) -> RenderableType:
    last = {term: round(value, 1) + 0 for term, value in demands.by_label(result["energy"].isel(time=-1)).items()}
    taken = " + ".join(f"{term} {last[term]:.1f}" for term in ("plastic", "damped", "strain", "kinetic"))
    error = result.attrs["energy_error"]
    advice = " That is over 1 %: use more --substeps." if error > 0.01 else ""
    return paragraph(
        f"Energy at the end (kNm): input {last['input']:.1f}; {taken}. Largest imbalance: {100 * error:.3f} %.{advice}",
        alarming=bool(advice),
    )


def _member_summary(result: xr.Dataset) -> list[RenderableType]:
    members = demands.elastic_members(result)
    if not members.count:
        return []
    parts: list[RenderableType] = ["", Text(f"Members meant to stay elastic: {members.count}", "bold")]
    findings = (
        (members.would_yield, "{} WOULD HAVE YIELDED, but the model keeps them elastic. Demand over strength:", ".3f"),
        (members.would_buckle, "{} WOULD HAVE BUCKLED, which is not modelled. Compression over strength:", ".3f"),
        (
            members.hinged,
            "{} YIELDED at their hinges, or buckled. Peak plastic rotation (rad) or strain:",
            ".2g",
        ),
    )
    for found, sentence, form in findings:
        if len(found):
            roles = Counter(result["member_role"].sel(member=found["member"]).values.tolist())
            counts = " and ".join(f"{count} {role}{'s' * (count > 1)}" for role, count in roles.items())
            listed = [f"{name} ({value:{form}})" for name, value in demands.by_label(found).items()]
            parts += [paragraph(sentence.format(counts), alarming=True), _listing(listed)]
    if not members.strained and np.isfinite(members.largest_ratio):
        parts.append(
            paragraph(f"None checked would yield or buckle. Largest yield ratio: {members.largest_ratio:.2f}.")
        )
    if members.unchecked:
        sentence = f"{len(members.unchecked)} NOT CHECKED for yield, as their sections give no plastic moduli:"
        parts += [paragraph(sentence, alarming=True), _listing(members.unchecked)]
    beams = result[["member_axial_min", "member_axial_max"]].isel(member=result["member_role"].values == "beam")
    if (beams["member_axial_max"] - beams["member_axial_min"] < 1e-6).any():
        parts.append(paragraph("Beams in a rigid diaphragm show no axial force, and are checked without it."))
    return parts


def _listing(items: Sequence[str]) -> str:
    more = f" and {len(items) - _MEMBERS_LISTED} more" if len(items) > _MEMBERS_LISTED else ""
    # A no-break space holds a name to its value while the line is wrapped.
    text = ", ".join(item.replace(" ", "\xa0") for item in items[:_MEMBERS_LISTED]) + more
    lines = textwrap.fill(text, WIDTH, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False)
    return lines.replace("\xa0", " ")
