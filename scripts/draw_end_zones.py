"""Draws docs/images/joints.png: the zones that joints.rigid_zones gives to one storey of each link layout."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch

import linksim
from linksim.model.frame import Frame
from linksim.model.tables.building import LINK_LAYOUTS

COLOURS = {"Member": "#c9ced6", "Link, clear length e": "#d55e00", "Rigid zone": "#1f3b57"}


def one_storey(layout: str) -> Frame:
    sections = {"links": "HEB300", "beams": "HEB300", "braces": "HEB200"}
    bay = {"name": "F", "axis": "1", "between": ["A", "B"], "layout": layout, "link_length_m": 0.8, **sections}
    data = {"grid": {"x_m": {"A": 0, "B": 6}}, "storeys": {"heights_m": [3.5]}, "loads": {"dead_kn": 500}}
    return linksim.make_model(
        {**data, "columns": {"section": "HEB400"}, "bays": [bay], "joints": {"rigid_zones": True}}
    ).frame


figure = Figure(figsize=(9, 6.2), layout="constrained")
for axes, layout in zip(figure.subplots(2, 2).flat, LINK_LAYOUTS, strict=True):
    frame, (plain, link, rigid) = one_storey(layout), COLOURS.values()
    for member in frame.members:
        start, end = (np.array(frame.nodes[node].position)[::2] for node in member.nodes)
        along = (end - start) / member.span
        side = along[::-1] * (1, -1) * member.section.depth / 2
        marks = [start, start + member.zones[0] * along, end - member.zones[1] * along, end]
        colours = (rigid, link if member.role == "link" else plain, rigid)
        for first, last, colour in zip(marks, marks[1:], colours, strict=False):
            corners = np.array([first - side, first + side, last + side, last - side])
            axes.fill(*corners.T, color=colour, linewidth=0, zorder=list(COLOURS.values()).index(colour))
    axes.set(title=layout, aspect="equal")
    axes.set_axis_off()
legend = [Patch(color=colour, label=label) for label, colour in COLOURS.items()]
figure.legend(handles=legend, loc="outside lower center", ncols=3, frameon=False)
figure.savefig(Path(__file__).parents[1] / "docs" / "images" / "joints.png", dpi=90)
