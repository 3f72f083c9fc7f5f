"""A frame for the live page: its members, and its elevations with what moves each of their points."""

from typing import Any

import numpy as np
import xarray as xr

from linksim.common.arrays import Floats
from linksim.results.selections import places_of
from linksim.views.shared.elevation import Plane, find_planes

_SAME_POINT = 3  # decimals, in m


def frame_answer(result: xr.Dataset) -> dict[str, Any]:
    """Of any result that describes its frame."""
    ends = result["member_ends"].values
    members = _rows(result, name="member", **{key: f"member_{key}" for key in ("role", "section", "storey", "bay")})
    for member, own in zip(members, ends, strict=True):
        member |= {"plan": own[:, :2].ravel().tolist(), "length": round(float(np.linalg.norm(own[1] - own[0])), 4)}
    links = _rows(result, name="link", limit="rotation_limit", kind="link_class", yieldShear="link_yield_shear")
    for link, place in zip(links, places_of(result["link"], result["member"]).tolist(), strict=True):
        link["member"] = place
    return {
        "title": str(result.attrs["title"]),
        "members": members,
        "links": links,
        "floors": result["elevation"].values.tolist(),
        "planes": [_plane(plane, result, [link["member"] for link in links]) for plane in find_planes(result)],
    }


def _rows(result: xr.Dataset, **variables: str) -> list[dict[str, Any]]:
    columns = (result[name].values.tolist() for name in variables.values())
    return [dict(zip(variables, row, strict=True)) for row in zip(*columns, strict=True)]


def _plane(plane: Plane, result: xr.Dataset, links: list[int]) -> dict[str, Any]:
    """Results hold the floors' motion and the links' rotation, not each node's, so members are drawn straight.

    A point follows the floors around its `level`: 0 is the base, 1 the first floor. It rises by its link's rotation
    times its `lift`. The floors' twist moves the plane by its `lever`.
    """
    points, ends = np.unique(plane.segments.reshape(-1, 2).round(_SAME_POINT), axis=0, return_inverse=True)
    ends, elevations = ends.reshape(-1, 2), np.concatenate([[0], result["elevation"].values])
    level = np.interp(points[:, 1], elevations, np.arange(len(elevations)))
    of_link, lift = np.zeros(len(points), int), np.zeros(len(points))
    on_column = np.isin(np.arange(len(points)), ends[result["member_role"].values[plane.members] == "column"])
    numbers = {member: number for number, member in enumerate(links)}
    for member, own in zip(plane.members.tolist(), ends, strict=True):
        if member in numbers:
            run, rise = np.abs(points[own[1]] - points[own[0]])
            free = ~on_column[own]
            if rise > run:  # the braces hold the foot of an upright link, and they stand on the floor below
                foot = own[points[own, 1].argmin()]
                level[foot] = np.floor(level[foot])
            elif free.any():
                of_link[own[free]], lift[own[free]] = numbers[member], (run * np.array([-1, 1]))[free] / free.sum()
    along, lever = _placing(plane, result["member_ends"].values[..., :2])
    return {
        "name": plane.name,
        "members": plane.members.tolist(),
        "ends": ends.tolist(),
        "along": along.tolist(),
        "lever": lever,
        "points": [list(each) for each in zip(*(k.tolist() for k in (*points.T, level, of_link, lift)), strict=True)],
    }


def _placing(plane: Plane, in_plan: Floats) -> tuple[Floats, float]:
    """The plane's direction, and how far it moves along itself as a floor turns about the middle of the plan."""
    widest = int(np.abs(np.diff(plane.segments[..., 0])).argmax())
    (start, end), width = in_plan[plane.members[widest]], np.diff(plane.segments[widest, :, 0])[0]
    along = (end - start) / width if abs(width) > 1e-6 else np.array([1.0, 0.0])
    x, y = start - (in_plan.min(axis=(0, 1)) + in_plan.max(axis=(0, 1))) / 2
    return along, float(x * along[1] - y * along[0])
