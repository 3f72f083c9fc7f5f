"""A frame in its first modes, in elevation and in plan."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from linksim.common.arrays import Floats, Integers
from linksim.model.buildings.plan import corners
from linksim.model.frame import Frame
from linksim.studies.modes import ModeShapes
from linksim.views.shared.figures import COLOURS, new_figure
from linksim.views.shared.language import Phrases, load_phrases

_SWAY = (0.1, 0.2)  # the largest movement is at most these shares of the frame's size and of its height
_IN_A_ROW = 3


def mode_figure(shapes: ModeShapes, roles: np.ndarray, language: str) -> Figure:
    say = load_phrases(language, "terminal", "model")
    frame, count = shapes.frame, len(shapes.periods)
    at_rest = np.array([node.position for node in frame.nodes])
    extent = np.ptp(at_rest, axis=0)
    largest = min(_SWAY[0] * extent.max(), _SWAY[1] * extent[2] or np.inf)
    # Elevations along x and along y take the same room, so that they have one scale and their titles line up.
    room = extent + 2.4 * largest
    room_in_view = (np.array([room[:2].max(), room[2]]), room[:2])
    ends, slabs = np.array([member.nodes for member in frame.members]), _slab_corners(frame)
    views, columns = 1 if frame.planar else 2, min(count, _IN_A_ROW)
    rows = views * -(-count // columns)
    heights = [float(np.clip(2 * up / across, 0.5, 1.5)) for across, up in room_in_view[:views]] * (rows // views)
    with new_figure(sum(heights) + 0.45 * rows + 0.5) as figure:
        grid = figure.add_gridspec(rows, columns, height_ratios=heights)
        for mode, shape in enumerate(shapes.displacements):
            moved = at_rest + shape * largest / np.linalg.norm(shape, axis=1).max(initial=1e-12)
            sway = int((shape[:, :2] ** 2).sum(axis=0).argmax())
            for row, view in enumerate([[sway, 2], [0, 1]][:views], views * (mode // columns)):
                axes = figure.add_subplot(grid[row, mode % columns])
                _draw(axes, at_rest[:, view], moved[:, view], ends, roles == "link", room_in_view[row % views])
                axes.set_xlabel(say("in_plan" if view[1] == 1 else "in_elevation", way="xy"[sway]), size=7, labelpad=0)
                floors = list(moved[slabs][..., view])
                if view[1] == 1:
                    axes.add_collection(PolyCollection(floors, color=COLOURS[5], linewidth=0, alpha=0.15, zorder=0))
                else:
                    axes.add_collection(PolyCollection(floors, color=COLOURS[5], linewidth=1.2, zorder=0))
                    axes.set_title(_title(shapes, mode, say), size=7.5)
    return figure


def _draw(axes: Axes, at_rest: Floats, moved: Floats, ends: Integers, is_link: np.ndarray, room: Floats) -> None:
    axes.add_collection(LineCollection(list(at_rest[ends]), color="#CFCFCF", linewidth=0.5))
    axes.add_collection(LineCollection(list(moved[ends[~is_link]]), color="#303030", linewidth=0.5))
    axes.add_collection(LineCollection(list(moved[ends[is_link]]), color=COLOURS[1], linewidth=1.6))
    middle = (at_rest.min(axis=0) + at_rest.max(axis=0)) / 2
    low, high = middle - room / 2, middle + room / 2
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), xticks=[], yticks=[], aspect="equal", frame_on=False)


def _title(shapes: ModeShapes, mode: int, say: Phrases) -> str:
    ways = zip(("x",) if shapes.frame.planar else ("x", "y", say("torsion")), shapes.mass_ratios[mode], strict=False)
    masses = ", ".join(f"{way} {say('percent', value=round(100 * ratio))}" for way, ratio in ways)
    return say("mode_title", number=mode + 1, period=shapes.periods[mode], masses=masses)


def _slab_corners(frame: Frame) -> Integers:
    """By cell of the floors: its four nodes."""
    cells = []
    for plan, diaphragm in zip(frame.plans, frame.diaphragms, strict=False):
        nodes = {frame.nodes[node].position[:2]: node for node in diaphragm.nodes}
        cells += [[nodes[plan.point(corner)] for corner in corners(cell)] for cell in plan.cells]
    return np.array(cells, int).reshape(-1, 4)
