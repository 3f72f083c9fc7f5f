"""An import, as JSON and for the terminal."""

import itertools
from typing import Any

import xarray as xr
from rich.console import RenderableType

from linksim.common.naming import option
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.stored import retold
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


def import_summary(summary: xr.Dataset, language: str) -> list[RenderableType]:
    say, attrs = load_phrases(language, "importing"), summary.attrs
    style = ",.1f" if say.language == "en" else ".1f"  # a Turkish reader takes 1,250 for a decimal
    weights = ", ".join(f"{retold(case, say)} {weight:{style}} kN" for case, weight in _weights(summary).items())
    parts: list[RenderableType] = [
        say("imported", **attrs),
        "",
        _links(summary, say) if summary.sizes["link"] else say("no_links", option=option("links")) + "\n",
        *([_patterns(summary, say)] if summary.sizes["pattern"] else []),
        *([_modes(summary, say)] if summary.sizes["mode"] else []),
        say("mass", mass=format(attrs["mass_t"], style.replace("1", "2")), weights=weights or say("no_weight")),
        say("compare"),
    ]
    for key, phrase_file in (("notes", "import_notes"), ("left_out", "left_out")):
        sentences = [f"- {retold(sentence, say, phrase_file)}" for sentence in attrs[key]]
        parts += ["", say(f"heading_{key}"), *sentences] if sentences else []
    return [*parts, "", say("wrote", **attrs)]


def _weights(summary: xr.Dataset) -> dict[str, float]:
    cases, down = summary["pattern_case"].values, -summary["pattern_force"].values[:, 2]
    return {case: float(down[cases == case].sum()) for case in _GRAVITY_CASES if case in cases.tolist()}


def _links(summary: xr.Dataset, say: Phrases) -> Table:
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
        named = [say("from_to", first=first[k], last=others[-1][k]) if others else first[k] for k in (0, 1)]
        rows.append([*named, *alike[:2], retold(alike[2], say)])
    title = say("found_links", count=summary.sizes["link"], refuse=option("not_links"), add=option("links"))
    return table(title, [say(key) for key in ("link", "cut_from", "section", "length", "class")], rows, text_columns=3)


def _patterns(summary: xr.Dataset, say: Phrases) -> Table:
    x, y, z = summary["pattern_force"].values.T
    columns = [
        Column(say("pattern"), summary["pattern"].values.tolist()),
        Column(say("case"), [retold(case, say) for case in summary["pattern_case"].values]),
        *(Column(f"{way} (kN)", sums, 1) for way, sums in ((say("down"), -z), ("x", x), ("y", y))),
        Column(say("mass_share"), summary["pattern_mass_factor"].values, 2),
    ]
    return Table(columns, say("loads"))


def _modes(summary: xr.Dataset, say: Phrases) -> Table:
    first = summary.isel(mode=slice(_MODES_SHOWN))
    ratios = zip(("x", "y", "rz"), first["mass_ratio"].values.T, strict=True)
    columns = [
        Column(say("mode"), range(1, first.sizes["mode"] + 1), 0),
        Column(say("period"), [f"{period:#.4g}" for period in first["period"].values], set_right=True),
        *(Column(say("mass_in", way=way), 100 * values, 1) for way, values in ratios),
    ]
    return Table(columns, say("periods"))
