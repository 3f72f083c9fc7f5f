"""A frame's hinges, ready for the kernels, and what their deformations mean."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from linksim.analysis.elastic.assembly import Assembly
from linksim.analysis.elastic.gravity import LoadedFrame
from linksim.codes.tbdy2018.links import link_class
from linksim.common.arrays import Floats, Integers
from linksim.common.errors import InputError, warn
from linksim.elements.bar import AXIAL, STRONG_START, WEAK_START
from linksim.elements.hinge import pack_hinges
from linksim.elements.link_models import proportions_of
from linksim.kernels.hinges import FORCE, LOWER, UPPER, Hinges, follow_axial_force
from linksim.kernels.laws.tested import SLENDERNESS_RANGE, Tested
from linksim.model.frame import Frame
from linksim.model.tables.settings import SHORT_LINK_MODELS

MAX_HINGES = 20_000


def hinges_under_gravity(loaded: LoadedFrame) -> Hinges:
    assembly = loaded.assembly
    count, modes = len(assembly.hinges), assembly.hinge_modes
    if count > MAX_HINGES:
        raise InputError(
            f"the model has {count} hinge modes, over the limit of {MAX_HINGES}. "
            'A member\'s end has six in 3D: try hinges.columns = "bases".'
        )
    _refuse_braces_in_pieces(loaded.frame)
    _warn_of_long_links(loaded.frame)
    _warn_of_unequal_ends(loaded.frame)
    _warn_of_untested_links(loaded.frame)
    stiffness = (modes.T @ assembly.stiffness @ modes).diagonal()
    hinges = pack_hinges(assembly.hinges, assembly.hinge_members.tolist(), stiffness)
    hinges.rows[FORCE, :count] = modes.T @ loaded.forces
    follow_axial_force(hinges, 0.0)
    forces, lower, upper = hinges.rows[[FORCE, LOWER, UPPER]]
    if len(overloaded := np.flatnonzero((forces < lower) | (forces > upper))):
        raise InputError(
            f"{hinge_name(assembly, overloaded[0])} yields under gravity alone, which TBDY 5.2.2.2 does not "
            "allow. Check its section and the loads."
        )
    return hinges


def hinge_name(assembly: Assembly, hinge: int) -> str:
    member = assembly.frame.members[assembly.hinge_members[hinge]]
    return f"the {assembly.hinges[hinge].place} hinge of '{member.name}'"


def link_shares(assembly: Assembly) -> tuple[Integers, Floats]:
    """Each hinge's place among the links, or -1, and that link's plastic rotation per unit of its deformation."""
    places = {member: place for place, member in enumerate(assembly.frame.link_indices)}
    links = np.array([places.get(member, -1) for member in assembly.hinge_members.tolist()], np.int64)
    return links, np.array([hinge.rotation_share for hinge in assembly.hinges], float)


def link_plastic_rotations(assembly: Assembly, hinges: Integers, deformations: Floats) -> Floats:
    """By step and link, from the deformations of some hinges by step."""
    links, shares = link_shares(assembly)
    rotations = np.zeros((len(assembly.frame.link_indices), len(deformations)))
    for column, hinge in enumerate(hinges):
        if links[hinge] >= 0:
            rotations[links[hinge]] += shares[hinge] * deformations[:, column]
    return rotations.T


def end_rotations(assembly: Assembly, hinges: Integers, deformations: Floats) -> Iterator[tuple[int, Floats]]:
    """Each member other than a link that has these hinges, and the size of its plastic rotation by step and end,
    about both axes together. For a brace that buckles or has two pins it is the plastic strain."""
    members = assembly.hinge_members[hinges]
    for member in np.unique(members).tolist():
        if (bar := assembly.frame.members[member]).role != "link":
            directions = np.array([assembly.hinges[hinge].direction for hinge in hinges[members == member]])
            basic = deformations[:, members == member] @ directions
            if bar.buckles or all(bar.pins):
                yield member, np.outer(np.abs(basic[:, AXIAL]) / bar.length, (1, 0))
            else:
                yield member, np.hypot(basic[:, STRONG_START:WEAK_START], basic[:, WEAK_START : WEAK_START + 2])


def brace_deformations(assembly: Assembly, hinges: Integers, deformations: Floats) -> Floats:
    """The peak shortening, then the peak elongation, that each member's hinges make. 0 for all but braces."""
    members, peaks = assembly.hinge_members[hinges], np.zeros((2, len(assembly.frame.members)))
    for member in np.unique(members).tolist():
        if assembly.frame.members[member].role == "brace":
            shares = [assembly.hinges[hinge].direction[AXIAL] for hinge in hinges[members == member]]
            stretch = deformations[:, members == member] @ shares
            peaks[:, member] = 0.0 - stretch.min(initial=0), stretch.max(initial=0)
    return peaks


def _refuse_braces_in_pieces(frame: Frame) -> None:
    """Each piece would be given the buckling load of its own length."""
    meeting = Counter(node for member in frame.members for node in member.nodes)
    of_braces = Counter(node for member in frame.members if member.buckles for node in member.nodes)
    held = {node for diaphragm in frame.diaphragms for node in diaphragm.nodes}
    for node in of_braces:
        if meeting[node] == of_braces[node] == 2 and node not in held and not any(frame.nodes[node].supported):
            raise InputError(
                f"node '{frame.nodes[node].name}' only joins two pieces of a brace. With hinges.braces = "
                '"buckling", a brace must be one member from joint to joint.'
            )


def _warn_of_long_links(frame: Frame) -> None:
    model = frame.link_settings.model
    longer = [link for link in frame.links if link_class(link.length_ratio) != "short"]
    if longer and model in SHORT_LINK_MODELS:
        worst = max(longer, key=lambda link: link.length_ratio)
        others = f", nor are {len(longer) - 1} more" if len(longer) > 1 else ""
        warn(
            f"Link '{worst.name}' is not short (e = {worst.length_ratio:.4g} Mp/Vp, above 1.6){others}. The four "
            "short-link models never yield at Mp, and can overstate its strength. Use the link model shear-moment."
        )


def _warn_of_unequal_ends(frame: Frame) -> None:
    """The moment models yield at Vp e / 2, which stands for Vp only if the two ends share the moment evenly."""
    if not frame.link_settings.model.startswith("moment-"):
        return
    for role in ("column", "brace"):
        joints = {node for member in frame.members if member.role == role for node in member.nodes}
        if lopsided := [link for link in frame.links if len(joints.intersection(link.nodes)) == 1]:
            warn(
                f"Link '{lopsided[0].name}' meets a {role} at one end only, so its end moments differ, and "
                f"{frame.link_settings.model} starts to yield before Vp. Rotations can be a quarter off: use shear-rpm."
            )
            return


def _warn_of_untested_links(frame: Frame) -> None:
    for link in frame.links:
        if not isinstance(frame.settings_of(link).law, Tested):
            continue
        if link.section.shape != "I":
            unlike = "is not an I, as the tested links were"
        elif proportions_of(link).web_slenderness > SLENDERNESS_RANGE[1]:
            unlike = "has a more slender web than any tested link"
        else:
            continue
        warn(f"Link '{link.name}' {unlike}. The law 'tested' may misjudge its strength and its life.")
        return
