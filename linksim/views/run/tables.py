"""All that the terminal can show of a time history."""

import json
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
import xarray as xr
from rich.console import RenderableType

from linksim.common.naming import option
from linksim.results.status import COMPLETED
from linksim.studies import demands
from linksim.views.run.link_tables import link_table
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.screen import WIDTH, heading, paragraph, some
from linksim.views.shared.stored import earthquake_retold, retold, title_retold
from linksim.views.shared.tables import Table, number, table

MOST_IMBALANCE = 0.01  # of the energy
_MEMBERS_LISTED = 8


def run_phrases(language: str) -> Phrases:
    return load_phrases(language, "terminal", "plots", "run")


def model_summary(result: xr.Dataset, say: Phrases) -> list[RenderableType]:
    """What the runs of one command share."""
    attrs, ratios = result.attrs, result["mass_ratio"]
    periods = [
        say(f"period_{motion}", period=float(result["period"][int(ratios.sel(motion=motion).values.argmax())]))
        for motion in ("x", "y", "rz")
        if ratios.sel(motion=motion).sum() > 0
    ]
    p_delta = say("with_p_delta" if json.loads(attrs["options"])["p_delta"] else "without_p_delta")
    links = say("link_model", model=attrs["link_model"]) if result.sizes["link"] else say("no_links")
    return [
        heading(title_retold(attrs["title"], say.language)),
        paragraph(say("settings", links=links, damping=retold(attrs["damping"], say), p_delta=p_delta)),
        paragraph(say("periods", periods=", ".join(periods))),
    ]


def run_summary(result: xr.Dataset, say: Phrases) -> list[RenderableType]:
    attrs = result.attrs
    components = [say("component", name=name, way=way) for way in "xy" if (name := attrs[f"component_{way}"])]
    parts: list[RenderableType] = [
        "",
        "=" * WIDTH,
        record_heading(result, say),
        paragraph(f"{', '.join(components)}."),
        scaling_sentence(result, say),
        *hazard_note(result, say),
    ]
    if attrs["status"] != COMPLETED:
        parts.append(paragraph(ending(result, say), alarming=True))
    parts += ["", _response_table(result, say), _energy_sentence(result, say)]
    if result.sizes["link"]:
        parts += ["", link_table(say("link_peaks"), result, say), paragraph(say("link_note"))]
    return [*parts, *_member_summary(result, say)]


def record_heading(result: xr.Dataset, say: Phrases) -> RenderableType:
    origin = "; ".join(filter(None, [earthquake_retold(result.attrs["earthquake"], say), result.attrs["station"]]))
    return heading(result.attrs["record"] + (f": {origin}" if origin else ""))


def scaling_sentence(result: xr.Dataset, say: Phrases) -> RenderableType:
    return paragraph(say(f"scaled_{result.attrs['scaling']}", **result.attrs))


def hazard_note(result: xr.Dataset, say: Phrases) -> list[RenderableType]:
    is_used = "interpolated_hazard" in result.attrs and result.attrs["scaling"] != "given"
    return [paragraph(say("interpolated", **result.attrs))] if is_used else []


def ending(result: xr.Dataset, say: Phrases) -> str:
    status = result.attrs["status"]
    return f"{say(f'ending_{status}')}. {retold(result.attrs['message'], say)} {say(f'after_{status}')}"


def response_cells(result: xr.Dataset, say: Phrases) -> dict[str, list[str]]:
    """By the phrase that names each peak: its value in each direction."""
    ways = demands.directions(result)

    def drifts(name: str) -> list[str]:
        by_way = 100 * result[name].sel(direction=ways).transpose("direction", "floor").values
        return [
            say("in_storey", value=row.max(), storey=row.argmax() + 1) if row.max() >= 0.005 else "0.00"
            for row in by_way
        ]

    return {
        "peak_roof": _numbers(demands.peak_roof_displacement(result), ways, 4),
        "peak_base_shear": _numbers(result["peak_base_shear"], ways, 0),
        "peak_drift": drifts("peak_drift"),
        "residual_drift": drifts("residual_drift") if result.attrs["status"] == COMPLETED else ["-"] * len(ways),
    }


def member_findings(result: xr.Dataset, say: Phrases) -> Iterator[tuple[str, str, list[str]]]:
    """Each way in which members passed their strength: its sentence, its measure, and the members, worst first."""
    members = demands.elastic_members(result)
    for key, style in (("would_yield", ".3f"), ("would_buckle", ".3f"), ("hinged", ".2g")):
        if len(found := getattr(members, key)):
            roles = Counter(result["member_role"].sel(member=found["member"]).values.tolist())
            counts = [
                say("many_of_role" if count > 1 else "one_of_role", count=count, role=retold(role, say))
                for role, count in roles.items()
            ]
            listed = [f"{retold(name, say)} ({value:{style}})" for name, value in demands.by_label(found).items()]
            yield say(key, members=say("roles_joined").join(counts)), say(f"{key}_by"), listed


def _numbers(values: xr.DataArray, ways: Sequence[str], decimals: int) -> list[str]:
    return [number(value, decimals) for value in values.sel(direction=ways).values]


def _response_table(result: xr.Dataset, say: Phrases) -> Table:
    ways = demands.directions(result)
    rows = [[say(key), *cells] for key, cells in response_cells(result, say).items()]
    rows.insert(1, [say("final_roof"), *_numbers(demands.final_roof_displacement(result), ways, 4)])
    return table(say("response"), ["", *ways], rows)


def _energy_sentence(result: xr.Dataset, say: Phrases) -> RenderableType:
    last = {term: round(value, 1) + 0 for term, value in demands.by_label(result["energy"].isel(time=-1)).items()}
    error = result.attrs["energy_error"]
    advice = [say("imbalanced", option=option("substeps"))] if error > MOST_IMBALANCE else []
    sentences = [say("energy", **last), say("imbalance", percent=100 * error), *advice]
    return paragraph(" ".join(sentences), alarming=bool(advice))


def _member_summary(result: xr.Dataset, say: Phrases) -> list[RenderableType]:
    members = demands.elastic_members(result)
    if not members.count:
        return []
    parts: list[RenderableType] = ["", heading(say("elastic_members", count=members.count))]
    for sentence, measure, listed in member_findings(result, say):
        parts += [paragraph(f"{sentence} {measure}", alarming=True), _listing(listed, say)]
    if not members.strained and np.isfinite(members.largest_ratio):
        parts.append(paragraph(say("none_yield", ratio=members.largest_ratio)))
    if unchecked := members.unchecked:
        parts += [paragraph(say("unchecked", count=len(unchecked)), alarming=True), _listing(unchecked, say)]
    beams = result[["member_axial_min", "member_axial_max"]].isel(member=result["member_role"].values == "beam")
    if (beams["member_axial_max"] - beams["member_axial_min"] < 1e-6).any():
        parts.append(paragraph(say("beams_in_diaphragm")))
    return parts


def _listing(items: Sequence[str], say: Phrases) -> str:
    # A no-break space holds a name to its value while the line is wrapped.
    text = some([item.replace(" ", "\xa0") for item in items], _MEMBERS_LISTED, say)
    lines = textwrap.fill(text, WIDTH, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False)
    return lines.replace("\xa0", " ")
