"""The connections of a concentrically braced frame: TBDY 9.6.3.4, 9.6.5 to 9.6.7, 9.7.2, 9.7.5 and 9.7.6."""

from collections.abc import Iterator

from linksim.checks.connections.joints import beam_ends
from linksim.checks.connections.required import RequiredForces
from linksim.checks.connections.splices import braced_frame_splices
from linksim.checks.details import Connection, ConnectionForces
from linksim.checks.frame.concentric_braces import ConcentricBrace
from linksim.checks.systems.braces.mechanisms import brace_strengths, braces_of_unknown_strength
from linksim.checks.systems.frame_rules import FrameRules
from linksim.codes.tbdy2018 import concentric_frames


def concentric_frame_connections(required: RequiredForces) -> Iterator[Connection]:
    """None under the rules of 2007, whose clauses on connections are not applied."""
    structure, rules = required.structure, FrameRules.of_concentric_frames(required.structure.settings)
    braces = structure.concentric_braces
    if rules.old or not braces or braces_of_unknown_strength(structure):
        return
    strengths = brace_strengths(structure)
    for brace, tension, buckling in zip(braces, strengths.tension.tolist(), strengths.buckling.tolist(), strict=True):
        yield from _brace_ends(required, rules, brace, tension, buckling)
    beams = sorted({beam for brace in braces for run in brace.beams.values() for beam in run.members})
    yield from beam_ends(
        required, beams, rules.clause("9.6.5", "9.7.2", "", ""), rules.clause("9.6.2", "9.7.2", "", "")
    )
    columns = {column for brace in braces for column in brace.columns}
    yield from braced_frame_splices(required, columns, rules.clause("9.6.7", "9.7.6", "", ""))


def _brace_ends(
    required: RequiredForces, rules: FrameRules, brace: ConcentricBrace, tension: float, buckling: float
) -> Iterator[Connection]:
    members, share = required.structure.frame.members, required.allowable_share
    for node in (brace.foot, brace.head):
        piece = next(piece for piece in brace.pieces if node in members[piece].nodes)
        raised = required.at(piece, node, required.amplified)
        forces = raised._replace(
            compression=min(raised.compression or 0.0, share * concentric_frames.joint_compression(tension, buckling)),
            tension=min(raised.tension or 0.0, share * tension),
        )
        yield required.connection("concentric-brace", rules.clause("9.6.6", "9.7.5", "", ""), piece, node, forces)
        if not rules.limited:
            bending = ConnectionForces(moment_across=share * 1.1 * required.plastic_moments(piece, expected=True)[1])
            yield required.connection("gusset", "TBDY 9.6.6(c)", piece, node, bending)
            yield required.connection("net-section", "TBDY 9.6.3.4", piece, node, ConnectionForces(tension=tension))
