"""An import, as JSON and for the terminal."""

import itertools
from typing import Any

import xarray as xr
from rich.console import RenderableType

from linksim.common.naming import option
from linksim.views.shared.tables import Column, Table, table

_MODES_SHOWN = 6
_GRAVITY_CASES = ("dead", "live", "snow")


def import_json(summary: xr.Dataset) -> dict[str, Any]:
    return {
        **{key: summary.attrs[key] for key in ("file", "left_out", "notes", "program", "nodes", "members", "mass_t")},
        "links": summary["link"].values,
        "weights": _weights(summary),
        "periods": summary["period"].values,
    }


def import_summary(summary: xr.Dataset) -> list[RenderableType]:
    attrs = summary.attrs
    weights = ", ".join(f"{case} {weight:,.1f} kN" for case, weight in _weights(summary).items())
    parts: list[RenderableType] = [
        f"From {attrs['program']}: {attrs['nodes']} nodes and {attrs['members']} members, after splitting at joints.",
        "",
        _links(summary) if summary.sizes["link"] else f"No links were found. Name any with {option('links')}.\n",
        *([_patterns(summary)] if summary.sizes["pattern"] else []),
        *([_modes(summary)] if summary.sizes["mode"] else []),
        f"Mass: {attrs['mass_t']:,.2f} t, with what stands on the supports. Weight: {weights or 'no gravity load'}.",
        "Compare the mass, the loads and the periods with those of the source program.",
    ]
    for heading, key in (("Notes", "notes"), ("Left out, so that no check or assessment gives a pass", "left_out")):
        parts += ["", heading, *(f"- {sentence}" for sentence in attrs[key])] if attrs[key] else []
    return [
        *parts,
        "",
        f'Wrote {attrs["file"]}. Add the site to it, then look at it with: linksim show "{attrs["file"]}"',
    ]


def _weights(summary: xr.Dataset) -> dict[str, float]:
    cases, down = summary["pattern_case"].values, -summary["pattern_force"].values[:, 2]
    return {case: float(down[cases == case].sum()) for case in _GRAVITY_CASES if case in cases.tolist()}


def _links(summary: xr.Dataset) -> Table:
    """Links that follow one another up a bay and are alike share a row."""
    keys = ("link", "link_source", "link_section", "link_length", "link_class")
    links = zip(*(summary[key].values.tolist() for key in keys), strict=True)

    def line(link: tuple) -> tuple:
        bay, *rest = link[0].split("-")
        return bay[:1], len(bay), bay, rest[1:]

    rows = []
    in_order = sorted(links, key=line)
    for (_, *alike), run in itertools.groupby(in_order, lambda link: (line(link), link[2], f"{link[3]:.3f}", link[4])):
        first, *others = run
        rows.append([*(f"{first[k]} to {others[-1][k]}" if others else first[k] for k in (0, 1)), *alike])
    title = f"{summary.sizes['link']} links. Overrule them with {option('not_links')} and {option('links')}"
    return table(title, ["Link", "Cut from", "Section", "Length (m)", "Class"], rows, text_columns=3)


def _patterns(summary: xr.Dataset) -> Table:
    x, y, z = summary["pattern_force"].values.T
    columns = [
        Column("Pattern", summary["pattern"].values.tolist()),
        Column("Case", summary["pattern_case"].values.tolist()),
        *(Column(f"{way} (kN)", sums, 1) for way, sums in (("Down", -z), ("x", x), ("y", y))),
        Column("Share in the mass", summary["pattern_mass_factor"].values, 2),
    ]
    return Table(columns, "Loads")


def _modes(summary: xr.Dataset) -> Table:
    first = summary.isel(mode=slice(_MODES_SHOWN))
    ratios = zip(("x", "y", "rz"), first["mass_ratio"].values.T, strict=True)
    columns = [
        Column("Mode", range(1, first.sizes["mode"] + 1), 0),
        Column("Period (s)", [f"{period:#.4g}" for period in first["period"].values], set_right=True),
        *(Column(f"Mass in {way} (%)", 100 * values, 1) for way, values in ratios),
    ]
    return Table(columns, "Periods, without P-Δ")
