"""What a result's demands mean: links against their limits, and the members that are meant to stay elastic."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import xarray as xr

from linksim.results.members import ROUND_OFF

BEYOND = "beyond"
_TWINS_SHARE = ("link_storey", "rotation_limit", "peak_plastic_rotation", "cumulative_plastic_rotation", "overstrength")


@dataclass(frozen=True)
class ElasticMembers:
    """Each array is by member, worst first."""

    count: int  # of the members other than links
    would_yield: xr.DataArray  # demand over plastic strength
    would_buckle: xr.DataArray  # compression over buckling strength
    hinged: xr.DataArray  # the plastic rotation of hinges that did yield
    unchecked: list[str]
    largest_ratio: float  # of yield, or NaN

    @property
    def strained(self) -> set[str]:
        return {name for found in (self.would_yield, self.would_buckle, self.hinged) for name in names(found, "member")}


def elastic_members(result: xr.Dataset) -> ElasticMembers:
    """Of a result with several runs, each member's worst run counts."""

    def worst(name: str) -> xr.DataArray:
        values = result[name].isel(member=result["member_role"].values != "link")
        return values.max("run", skipna=False) if "run" in values.dims else values

    def above(values: xr.DataArray, limit: float) -> xr.DataArray:
        found = values[values.values > limit]
        return found[np.argsort(-found.values.round(9), kind="stable")]

    ratios = worst("member_yield_ratio")
    unknown = np.isnan(ratios.values)
    return ElasticMembers(
        count=len(ratios),
        would_yield=above(ratios, 1 + ROUND_OFF),
        would_buckle=above(worst("member_buckling_ratio"), 1),
        hinged=above(worst("peak_hinge_rotation"), 0),
        unchecked=names(ratios[unknown], "member"),
        largest_ratio=np.nan if unknown.all() else float(np.nanmax(ratios.values)),
    )


def names(values: xr.DataArray | xr.Dataset, variable: str) -> list[str]:
    return [str(name) for name in values[variable].values]


def directions(result: xr.Dataset) -> list[str]:
    """Those in which the frame's mass can move: a planar frame has x alone."""
    return [way for way in names(result, "direction") if result["mass_ratio"].sel(motion=way).sum() > 0]


def levels_met(result: xr.Dataset, plastic_rotation: xr.DataArray) -> list[str]:
    """By link: the strictest level of TBDY Table 5C.5 whose limit it keeps, or BEYOND."""
    passed = (plastic_rotation > result["performance_limit"]).sum("performance").values
    return [[*names(result, "performance"), BEYOND][count] for count in passed]


def links_by_demand(result: xr.Dataset, plastic_rotation: xr.DataArray) -> list[int]:
    """The links' indices, from the largest share of the design limit; among elastic links, from the largest shear."""
    ratios = (plastic_rotation / result["rotation_limit"]).values.round(9)
    shears = result["overstrength"]
    shears = shears.mean("run") if "run" in shears.dims else shears
    return [int(index) for index in np.lexsort((-shears.values.round(9), -ratios))]


def twin_links(peaks: xr.Dataset) -> list[list[int]]:
    """The links' indices, grouped where symmetry gives them the same section, storey and response."""
    figures = np.column_stack([np.abs(peaks[name].values) for name in _TWINS_SHARE])
    sections, groups = peaks["link_section"].values, defaultdict(list)
    for link, own in enumerate(figures):
        alike = np.isclose(figures, own, rtol=1e-5, atol=1e-9).all(axis=1) & (sections == sections[link])
        groups[int(alike.argmax()) if alike[link] else link].append(link)
    return [sorted(alike, key=names(peaks, "link").__getitem__) for alike in groups.values()]


def leading_links(peaks: xr.Dataset) -> tuple[list[list[int]], list[list[int]]]:
    """Groups of twins, worst first: those that hold the worst link of a bay, and the others."""
    order, bays = links_by_demand(peaks, abs(peaks["peak_plastic_rotation"])), names(peaks, "link_bay")
    leaders = {bays[link]: link for link in reversed(order)}.values()
    twins = sorted(twin_links(peaks), key=lambda alike: min(map(order.index, alike)))
    leading = [alike for alike in twins if any(link in leaders for link in alike)]
    return leading, [alike for alike in twins if alike not in leading]


def peak_roof_displacement(result: xr.Dataset) -> xr.DataArray:
    return result["peak_floor_displacement"].isel(floor=-1, drop=True)


def final_roof_displacement(result: xr.Dataset) -> xr.DataArray:
    """By direction, at the record's last sample. NaN if the run ended before it."""
    last, roof = result.sizes["sample"] - 1, result["floor_displacement"].isel(floor=-1, drop=True)
    reached = result["time"].values[-1] >= (last - 1e-6) * result.attrs["record_dt"]
    return roof.isel(time=last, drop=True) if reached else np.nan * roof.isel(time=0, drop=True)


def by_label(values: xr.DataArray) -> dict[str, float]:
    """Adding zero turns -0.0 into 0.0."""
    return dict(zip(names(values, str(values.dims[0])), (values.values + 0.0).tolist(), strict=True))
