"""Draws the manual's diagrams and sample plots into docs/images. Name some of them, or none for all."""

import io
import sys
import tempfile
import tomllib
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from PIL import Image

import linksim
from linksim.checks.check import check_design
from linksim.model.frame import Frame, Member
from linksim.model.tables.building import LAYOUTS, LINK_LAYOUTS
from linksim.views.checks.report import ratio_figure
from linksim.views.checks.words import design_phrases

IMAGES = Path(__file__).parents[1] / "docs" / "images"
OFFICE = IMAGES.parent / "tutorials" / "office.toml"
WIDEST_PX = 900
GREY, BLUE, ORANGE, RED = "#555555", "#0072b2", "#d55e00", "#c8102e"
ROLES = {"column": (GREY, 3), "beam": (GREY, 2), "brace": (BLUE, 2), "link": (ORANGE, 6)}
RIGID_HINGE = {"marker": "o", "color": ORANGE, "markersize": 12, "linestyle": ""}
SPRING = {**RIGID_HINGE, "color": BLUE, "markerfacecolor": "white", "markeredgewidth": 2.5}
# Each model's title, and its hinges in shear and in bending.
LINK_MODELS = {
    "shear-rpm": ("Model-1", RIGID_HINGE, None),
    "shear-spring": ("Model-2", SPRING, None),
    "moment-rpm": ("Model-3", None, RIGID_HINGE),
    "moment-spring": ("Model-4", None, SPRING),
    "shear-moment": ("any length", RIGID_HINGE, RIGID_HINGE),
}
LAWS = {
    "bilinear, the default": {},
    "bilinear, hardening = 0.01": {"hardening": 0.01},
    "tested": {"law": "tested"},
    'multilinear: "richards-uang"': {"law": "richards-uang"},
    'combined: "saturating"': {"law": "saturating"},
    'backbone: "aisc-342"': {"law": "aisc-342"},
}


def two_storeys(layout: str) -> Frame:
    bay = {"name": "X1", "axis": "1", "between": ["A", "B"], "layout": layout, "beams": "HEB300"}
    if layout != "moment":
        bay["braces"] = "HEB200"
    if layout in LINK_LAYOUTS:
        bay |= {"links": "HEB300", "link_length_m": 0.9}
    data = {"grid": {"x_m": {"A": 0, "B": 6}}, "storeys": {"heights_m": [3.2, 3.2]}, "loads": {"dead_kn": 500}}
    return linksim.make_model({**data, "columns": {"section": "HEB400"}, "bays": [bay]}).frame


def layouts() -> Figure:
    figure = Figure(figsize=(9, 5.2), layout="constrained")
    for axes, layout in zip(figure.subplots(2, 4).flat, LAYOUTS, strict=True):
        frame = two_storeys(layout)
        for member in frame.members:
            x, _, z = np.transpose([frame.nodes[node].position for node in member.nodes])
            colour, width = ROLES[member.role]
            axes.plot(x, z, color=colour, linewidth=width, zorder=width, solid_capstyle="butt")
        axes.fill_between([-0.4, 6.4], -0.25, 0, color="#dddddd")
        axes.text(0, -0.85, "A", ha="center")
        axes.text(6, -0.85, "B", ha="center")
        axes.set(title=layout, aspect="equal", ylim=(-1.2, 6.7))
        axes.set_axis_off()
    keys = [Line2D([], [], color=ROLES[role][0], linewidth=ROLES[role][1], label=role) for role in ("link", "brace")]
    figure.legend(handles=keys, loc="outside lower center", ncols=2, frameon=False)
    return figure


def link_model(axes: Axes, shear: dict | None, bending: dict | None) -> None:
    """The link after yielding: a shear hinge slips, and end hinges let the bar turn."""
    slip = 0.3 if not bending else 0.15 if shear else 0
    rise = (0.3 - slip) / 2
    axes.plot([-0.2, 0, 0.5], [0, 0, rise], [0.5, 1, 1.2], [rise + slip, 0.3, 0.3], color=GREY, linewidth=4)
    if shear:
        axes.plot([0.5, 0.5], [rise, rise + slip], color=shear["color"], linewidth=2)
        axes.plot(0.5, 0.15, **{**shear, "marker": "s"})
    if bending:
        axes.plot([0, 1], [0, 0.3], **bending)
    axes.annotate("", (0, -0.15), (1, -0.15), arrowprops={"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0})
    axes.text(0.5, -0.27, "e", ha="center", style="italic")
    axes.set(xlim=(-0.3, 1.3), ylim=(-0.4, 0.45))


def link_models() -> Figure:
    figure = Figure(figsize=(9, 4), layout="constrained")
    *panels, last = figure.subplots(2, 3).flat
    for axes, (name, (title, shear, bending)) in zip(panels, LINK_MODELS.items(), strict=True):
        link_model(axes, shear, bending)
        axes.set_title(f"{name} ({title})")
    keys = [
        Line2D([], [], **{**style, "marker": marker}, label=f"{force} {kind}")
        for force, marker in (("shear", "s"), ("moment", "o"))
        for kind, style in (("hinge, rigid until yield", RIGID_HINGE), ("spring that yields", SPRING))
    ]
    last.legend(handles=keys, loc="center", frameon=False, labelspacing=1)
    for axes in figure.axes:
        axes.set_axis_off()
    return figure


def laws() -> Figure:
    figure = Figure(figsize=(9, 5.2), layout="constrained")
    cycles = {"amplitudes": [0.02, 0.05, 0.08, 0.11, 0.14, 0.165], "link_models": ["shear-rpm"]}
    for axes, (title, law) in zip(figure.subplots(2, 3, sharex=True, sharey=True).flat, LAWS.items(), strict=True):
        link = linksim.link("HEB300", length_m=0.8, fy_mpa=380, **cycles, **law).isel(link_model=0)
        axes.plot(link["cyclic_rotation"], link["cyclic_shear"] / link["yield_shear"], color=BLUE, linewidth=1)
        axes.set_title(title, fontsize=11)
        axes.grid(color="#e5e5e5")
    figure.supxlabel("Link rotation (rad)", fontsize=11)
    figure.supylabel("Shear / yield shear", fontsize=11)
    return figure


def sample(result: object, name: str = "", **options: object) -> Figure:
    """One of linksim's own plots: the first whose name has `name` in it."""
    return next(figure for key, figure in linksim.plot(result, **options).items() if name in key)


def written(command: Callable[..., object], name: str, *arguments: object, **options: object) -> bytes:
    """A plot that a command only writes to a file."""
    with tempfile.TemporaryDirectory() as folder:
        command(*arguments, **options, out=folder)
        return next(Path(folder).glob(f"*{name}.png")).read_bytes()


def draw_bay(axes: Axes, frame: Frame, style: Callable[[Member], tuple[str, str]]) -> None:
    """Bay X1 and its columns. `style` gives each member's colour and label."""
    nodes = {node for member in frame.members if member.bay == "X1" for node in member.nodes}
    for member in frame.members:
        if not nodes.issuperset(member.nodes):
            continue
        x, _, z = np.transpose([frame.nodes[node].position for node in member.nodes])
        colour, label = style(member)
        axes.plot(x, z, color=colour, linewidth=ROLES[member.role][1], solid_capstyle="butt")
        angle = (np.degrees(np.arctan2(z[1] - z[0], x[1] - x[0])) + 89) % 180 - 89
        above = 5 * np.array([-np.sin(np.radians(angle)), np.cos(np.radians(angle))])
        place = {"rotation": angle, "rotation_mode": "anchor", "ha": "center", "va": "bottom"}
        axes.annotate(label, (x.mean(), z.mean()), above, textcoords="offset points", color=colour, size=9, **place)
    axes.set_aspect("equal")
    axes.set_axis_off()


def member_names() -> Figure:
    figure = Figure(figsize=(4.6, 4.2), layout="constrained")
    draw_bay(figure.subplots(), two_storeys("central-link"), lambda member: (ROLES[member.role][0], member.name))
    return figure


def section_style(failing: set[str], member: Member) -> tuple[str, str]:
    """The bay is symmetric, so the side at axis C needs no labels."""
    return RED if member.name in failing else GREY, "" if "-C" in member.name else member.section.name


def design() -> Figure:
    given = linksim.load_model(OFFICE)
    chosen = linksim.make_model(tomllib.loads(linksim.design(given, margin=0.1).attrs["model_toml"]))
    figure = Figure(figsize=(6.5, 6.2), layout="constrained")
    for axes, model, title in zip(figure.subplots(1, 2), (given, chosen), ("First guess", "Chosen"), strict=True):
        checks = linksim.check(model)
        failing = set(checks["member"].values[~checks["ok"].values])
        draw_bay(axes, model.frame, partial(section_style, failing))
        axes.set_title(title, pad=14)
    keys = [Line2D([], [], color=RED, label="fails a design check"), Line2D([], [], color=GREY, label="passes")]
    figure.legend(handles=keys, loc="outside lower center", ncols=2, frameon=False)
    return figure


def check() -> Figure:
    return ratio_figure(check_design(linksim.load_model(OFFICE)), design_phrases("en"))


LINK_GRID = {"link_length": "0.8:1.2:3", "link_section": "HEM260,HEM280"}
THESIS_GRID = {"link_length": "0.6:1.2:4", "hardening": "0,0.02"}
PICTURES: dict[str, Callable[[], Figure | bytes]] = {
    "layouts": layouts,
    "link-models": link_models,
    "laws": laws,
    "member-names": member_names,
    "check": check,
    "design": design,
    "floor-plan": lambda: written(linksim.show, "plan", "ebf5"),
    "mode-shapes": lambda: written(linksim.show, "modes", "ebf5"),
    "office-plan": lambda: written(linksim.show, "plan2", OFFICE),
    "office-plan-tr": lambda: written(linksim.show, "plan2", OFFICE, lang="tr"),
    "spectrum": lambda: written(linksim.spectrum, "", 0.9, 0.25, "ZC"),
    "record": lambda: written(linksim.record, "", "RSN1158"),
    "suite": lambda: written(linksim.select, "", [0.935, 1.073], ss=2.24, s1=0.64, soil="ZC"),
    "single-link": lambda: sample(linksim.link("HEM280", length_m=1, fy_mpa=379.5, hardening=0.02)),
    "hysteresis": lambda: sample(linksim.run("ebf8", "RSN1111"), "hysteresis"),
    "elevation": lambda: sample(linksim.run("ebf8", "RSN1158"), "elevation"),
    "pushover": lambda: sample(linksim.pushover("ebf3", tbdy_gravity=True)),
    "assessment": lambda: sample(linksim.assess("ebf3"), "link-profile"),
    "fragility": lambda: sample(linksim.ida("ebf8", levels=10), "fragility"),
    "sweep": lambda: sample(linksim.sweep("ebf8", LINK_GRID)),
    "thesis-hysteresis": lambda: sample(linksim.run("ebf8", "RSN1158"), "hysteresis", links=["X1-2", "YA-2"]),
    "thesis-sweep": lambda: sample(linksim.sweep("ebf8", THESIS_GRID)),
}


def save(picture: Figure | bytes, name: str) -> None:
    """Narrow and with few colours, so that the repository stays small."""
    drawn = io.BytesIO(picture if isinstance(picture, bytes) else b"")
    if isinstance(picture, Figure):
        picture.savefig(drawn, format="png", dpi=min(100, WIDEST_PX / picture.get_figwidth()))
    image = Image.open(drawn).convert("RGB")
    image = image.reduce(2) if isinstance(picture, bytes) else image  # commands write at 200 dpi
    image.quantize(128, Image.Quantize.MAXCOVERAGE).save(IMAGES / f"{name}.png", optimize=True)


if __name__ == "__main__":
    for name in sys.argv[1:] or PICTURES:
        save(PICTURES[name](), name)
