"""The chapter on the links: their classes, and their stiffeners."""

from collections.abc import Iterator

from linksim.common.units import MM
from linksim.studies.calculation import Calculation
from linksim.views.checks import tables
from linksim.views.report.link_types import LinkType, link_types
from linksim.views.report.parts import Paragraph, Part, Sheet
from linksim.views.report.wording import Wording
from linksim.views.shared.language import Phrases
from linksim.views.shared.tables import Column, Table


def details(calculation: Calculation, wording: Wording, plots: bool) -> Iterator[Part]:
    say, design = wording.design, calculation.design
    if types := link_types(design):
        yield _classes_table(types, say)
        yield _stiffeners_table(types, say)
        yield Paragraph(say("stiffener_rules"), "note")
    if types and plots:
        from linksim.views.report.link_drawings import link_pictures

        yield from link_pictures(types, say)
    if design.links:
        yield Paragraph(say("every_link"), "note")
        yield Sheet(say("link_classes"), tables.link_classes_table(design, say))
        yield Sheet(say("link_stiffeners"), tables.link_details_table(design, say))


def _classes_table(types: list[LinkType], say: Phrases) -> Table:
    worst = [max(each.links, key=lambda link: (link.rotation or 0) / link.by_code["TBDY 2018"][1]) for each in types]
    classes, limits = zip(*(link.by_code["TBDY 2018"] for link in worst), strict=True)
    over = [(link.rotation or 0) > limit for link, limit in zip(worst, limits, strict=True)]
    return Table(
        [
            Column(say("link_type"), range(1, len(types) + 1), 0),
            Column(say("section"), [each.section.name for each in types]),
            Column(say("links_of_type"), [", ".join(link.name for link in each.links) for each in types]),
            Column("e (m)", [each.length for each in types], 2),
            Column("Vp (kN)", [link.plastic_shear for link in worst], 0),
            Column("Mp (kNm)", [link.plastic_moment for link in worst], 0),
            Column("eVp/Mp", [link.length_ratio for link in worst], 2),
            Column(say("link_class"), [say(name) for name in classes]),
            Column("γp (rad)", [link.rotation for link in worst], 4, over),
            Column("γmax (rad)", limits, 3),
        ],
        say("link_classes"),
    )


def _stiffeners_table(types: list[LinkType], say: Phrases) -> Table:
    sizes: dict[str, list[float | None]] = {
        "stiffener_width": [each.plate[0] for each in types],
        "stiffener_thickness": [each.plate[1] for each in types],
        "stiffener_spacing": [each.greatest_spacing for each in types],
        "hinge_stiffener": [each.links[0].hinge_stiffener_distance for each in types],
    }
    return Table(
        [
            Column(say("link_type"), range(1, len(types) + 1), 0),
            *(Column(say(key), [size and size / MM for size in own], 1) for key, own in sizes.items() if any(own)),
            Column(say("intermediate_pairs"), [len(each.stiffeners) - 2 for each in types], 0),
            Column(say("bracing_force"), [each.links[0].bracing_force for each in types], 0),
        ],
        say("link_stiffeners"),
    )
