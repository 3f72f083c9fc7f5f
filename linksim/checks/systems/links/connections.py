"""The connections of an eccentrically braced frame: TBDY 9.8.3, 9.8.5.1 and 9.8.7 to 9.8.10."""

from collections.abc import Iterator

from linksim.checks.connections.joints import beam_ends
from linksim.checks.connections.required import RequiredForces
from linksim.checks.connections.splices import braced_frame_splices
from linksim.checks.details import Connection, ConnectionForces
from linksim.checks.frame.link_bays import LinkBay
from linksim.checks.systems.links.rules import Tbdy2018
from linksim.codes.tbdy2018 import connections, links


def link_frame_connections(required: RequiredForces) -> Iterator[Connection]:
    """None under the rules of 2007, whose clauses on connections are not applied."""
    structure = required.structure
    if structure.settings.ebf_rules != "TBDY-2018":
        return
    for bay in structure.link_bays:
        yield from _brace_ends(required, bay)
        yield from beam_ends(required, bay.beams, "TBDY 9.8.10", "TBDY 9.8.6.3")
        yield from _link_ends(required, bay)
    yield from braced_frame_splices(required, {k for bay in structure.link_bays for k in bay.columns}, "TBDY 9.8.7")


def _brace_ends(required: RequiredForces, bay: LinkBay) -> Iterator[Connection]:
    structure = required.structure
    topology = structure.topology
    for brace in bay.braces:
        for node in sorted(structure.frame.members[brace].nodes, key=lambda end: not topology.at(end, "link")):
            if topology.at(node, "link") and not topology.at(node, "column"):
                yield required.connection("brace-to-link", "TBDY 9.8.8", brace, node, required.at(brace, node))
            elif topology.at(node, "column", "beam") or topology.following(brace, node) is None:
                yield required.connection("brace-to-frame", "TBDY 9.8.6.2", brace, node, required.at(brace, node))


def _link_ends(required: RequiredForces, bay: LinkBay) -> Iterator[Connection]:
    structure, rules = required.structure, Tbdy2018(required.structure.settings)
    link = structure.frame.members[bay.link]
    section = link.section
    if bay.in_pieces or section.shape != "I" or not link.steel.grade:
        return
    for node in link.nodes:
        if structure.topology.at(node, "column") and not bay.vertical:
            # Axial force would lower Vp and Mp, and it is not there in every earthquake.
            shear, moment = connections.link_to_column(*rules.link_strengths(link, 0.0)[:2])
            own = required.at(bay.link, node)
            forces = own._replace(shear=max(shear, own.shear or 0), moment=max(moment, own.moment or 0))
            yield required.connection("link-to-column", "TBDY 9.8.9.2", bay.link, node, forces)
        else:
            force = rules.bracing_force(link)
            forces = ConnectionForces(force, force, moment=force * (section.depth - section.flange_thickness))
            yield required.connection("link-support", "TBDY 9.8.3.1", bay.link, node, forces)
    width, thickness = links.end_stiffener_size(section.width, section.web_thickness)
    weld = ConnectionForces(shear=width * thickness * link.steel.nominal_yield_stress)
    yield required.connection("stiffener-weld", "TBDY 9.8.5.1", bay.link, link.nodes[0], weld)
