"""The chapters on the building: its frame, its loads, its site and its design earthquake."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

import numpy as np

from linksim.analysis.design_spectrum import code_target
from linksim.checks.frame.loads import floor_loads
from linksim.common.units import GRAVITY, MPA
from linksim.model.frame import Frame
from linksim.model.model import Model
from linksim.studies.calculation import Calculation
from linksim.studies.modes import modal_result
from linksim.views.assessment.sheets import periods_sheet
from linksim.views.checks import tables, words
from linksim.views.checks.irregularities import consequences, irregularities_table
from linksim.views.report.parts import Paragraph, Part, Points
from linksim.views.report.wording import Wording
from linksim.views.shared.language import Phrases
from linksim.views.shared.tables import Column, Table, table

_CASES = {"dead": "G", "live": "Q", "snow": "S"}
_SPECTRUM = {"ss": "Ss", "s1": "S1", "sds": "SDS", "sd1": "SD1", "ta": "TA (s)", "tb": "TB (s)"}


def structure(calculation: Calculation, wording: Wording, plots: bool) -> Iterator[Part]:
    say, frame = wording.design, calculation.model.frame
    counts = {"nodes": len(frame.nodes), "members": len(frame.members), "links": len(frame.links)}
    yield Paragraph(say("model_planar" if frame.planar else "model_spatial", **counts, floors=len(frame.floors)))
    yield Paragraph(f"{say('design_basis')}: {words.basis(calculation.design, say)}")
    yield _steel_table(frame, say)
    if plots:
        from linksim.views.report.plots import frame_pictures

        yield from frame_pictures(calculation.model, wording.assessment)
    yield _columns_table(frame, say)


def loads(calculation: Calculation, wording: Wording, plots: bool) -> Iterator[Part]:
    say, model = wording.design, calculation.model
    yield _panels_table(model, say)
    facades = [say("facade_load", load=each.dead_kn_per_m) for each in model.tables.facades]
    yield Paragraph(" ".join(dict.fromkeys(facades)))
    yield _floors_table(model.frame, say)
    yield Paragraph(say("floor_loads_note", **model.frame.weight_factors), "note")
    yield tables.combinations_table(calculation.design, say)
    yield Paragraph(say("legend"), "note")


def site(calculation: Calculation, wording: Wording, plots: bool) -> Iterator[Part]:
    say, model = wording.design, calculation.model
    if (place := model.tables.site) is None or not place.levels:
        yield Paragraph(say("no_site"))
        return
    sentences = [say("soil", soil=place.soil)]
    if place.latitude is not None:
        sentences.append(say("coordinates", latitude=place.latitude, longitude=place.longitude))
    if place.fault_distance_km is not None:
        sentences.append(say("fault_distance", distance=place.fault_distance_km))
    yield Paragraph(" ".join(sentences))
    targets = [code_target(model, level) for level in place.levels]
    sources = [
        "own" if hazard.spectrum_file else "grid" if level in place.interpolated_levels else "given"
        for level, hazard in place.levels.items()
    ]
    yield Table(
        [
            Column(say("hazard_level"), list(place.levels)),
            *(Column(name, [each and getattr(each, key) for each in targets], 3) for key, name in _SPECTRUM.items()),
            Column(say("hazard_source"), [say(f"source_{source}") for source in sources]),
        ],
        say("spectrum_values"),
    )
    if plots:
        from linksim.views.report.plots import spectra_picture

        yield from spectra_picture(model, say)


def earthquake(calculation: Calculation, wording: Wording, plots: bool) -> Iterator[Part]:
    say, design = wording.design, calculation.design
    if design.earthquake is None:
        return
    yield Paragraph(" ".join(words.earthquake_summary(design, say)))
    *periods, _damping = periods_sheet(modal_result(calculation.model, p_delta=False), wording.assessment).columns
    yield Table(periods, say("first_order_periods"))
    yield tables.directions_table(design, say)
    yield tables.storeys_table(design, say)
    yield Paragraph(say("earthquake_symbols"), "note")


def irregularities(calculation: Calculation, wording: Wording, plots: bool) -> Iterator[Part]:
    if calculation.design.earthquake:
        yield replace(irregularities_table(calculation.design, wording.design), title="")
        yield Points("", consequences(calculation.design, wording.design))


def _steel_table(frame: Frame, say: Phrases) -> Table:
    """Thick plates lower the strengths, so one grade may have several rows."""
    sections: dict[tuple[str, float, float, float], dict[str, None]] = {}
    for member in frame.members:
        steel = member.steel
        stresses = steel.yield_stress / MPA, steel.tensile_stress / MPA, steel.elastic_modulus / MPA
        sections.setdefault((steel.grade or steel.material, *stresses), {})[member.section.name] = None
    rows = [[grade, ", ".join(own), *stresses] for (grade, *stresses), own in sections.items()]
    headings = [say("steel"), say("section"), "Fy (MPa)", "Fu (MPa)", "E (MPa)"]
    return table(say("materials"), headings, rows, text_columns=2)


def _columns_table(frame: Frame, say: Phrases) -> Table:
    """Columns whose sections change alike share a row."""
    stacks = defaultdict(list)
    for column in sorted((each for each in frame.members if each.role == "column"), key=lambda each: each.storey):
        stacks[tuple(np.round(frame.nodes[column.nodes[0]].position[:2], 2))].append(column)
    alike = defaultdict(list)
    for stack in stacks.values():
        tiers = [(name, [each.storey for each in own]) for name, own in groupby(stack, lambda each: each.section.name)]
        alike["; ".join(f"{_span(own[0], own[-1])}: {name}" for name, own in tiers)].append(stack[0].name)
    rows = [[", ".join(names), tiers] for tiers, names in alike.items()]
    return table(say("column_schedule"), [say("lowest_member"), say("sections_by_storey")], rows, text_columns=2)


def _span(first: int, last: int) -> str:
    return str(first) if first == last else f"{first}–{last}"


def _panels_table(model: Model, say: Phrases) -> Table:
    floors, top = model.tables.floors, len(model.frame.floors)
    openings = [", ".join(each.openings) for each in floors]
    return Table(
        [
            Column(say("storey"), [_span(each.from_storey or 1, each.to_storey or top) for each in floors]),
            Column(say("panels"), [", ".join(each.panels or [say("whole_grid")]) for each in floors]),
            *([Column(say("openings"), openings)] if any(openings) else []),
            *(Column(f"{name} (kN/m²)", [each.pressure(case) for each in floors], 2) for case, name in _CASES.items()),
        ],
        say("area_loads"),
    )


def _floors_table(frame: Frame, say: Phrases) -> Table:
    totals = {
        name: [float(loads.sum()) for _, loads in floor_loads(frame, {case: 1.0})] for case, name in _CASES.items()
    }
    totals |= {f"W{way}": _wind(frame, axis) for axis, way in enumerate("xy")}
    return Table(
        [
            Column(say("storey"), range(1, len(frame.floors) + 1), 0),
            Column(say("elevation"), [floor.elevation for floor in frame.floors], 2),
            Column(say("storey_height"), [floor.storey_height for floor in frame.floors], 2),
            *(Column(f"{name} (kN)", forces, 0) for name, forces in totals.items() if any(forces)),
            Column(say("floor_mass"), [floor.mass for floor in frame.floors], 1),
            Column(say("floor_weight"), [floor.mass * GRAVITY for floor in frame.floors], 0),
        ],
        say("floor_loads"),
    )


def _wind(frame: Frame, axis: int) -> list[float]:
    """By floor: the wind on the nodes and members that are nearer to it than to another."""
    case, heights = f"wind-{'xy'[axis]}", np.array([floor.elevation for floor in frame.floors])
    forces = [(load.node, load.load[axis]) for load in frame.node_loads if load.case == case]
    for spread in (load for load in frame.member_loads if load.case == case):
        whole = (spread.first[axis] + spread.last[axis]) / 2 * (spread.end - spread.start or 1)
        forces += [(node, whole / 2) for node in frame.members[spread.member].nodes]
    totals = [0.0] * len(heights)
    for node, force in forces if len(heights) else ():
        if not frame.nodes[node].supported[axis]:
            totals[int(np.abs(heights - frame.nodes[node].position[2]).argmin())] += force
    return totals
