"""The links that take one section together, with their beams, and the catalogue sections that could suit them."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace

from linksim.checks.frame.structure import Structure
from linksim.checks.systems.links.rules import ebf_rules
from linksim.codes.tbdy2018.links import is_wide_flange, link_class, nominal_shear
from linksim.model.catalogue import find_section, rolled_sections
from linksim.model.frame import Frame, Member
from linksim.model.general.materials import for_plates
from linksim.model.general.members import link_shear_area
from linksim.model.model import Model
from linksim.model.sections import Section
from linksim.model.tables.settings import SHORT_LINK_MODELS

Choice = tuple[Section, ...]  # by group


@dataclass(frozen=True)
class Group:
    links: tuple[int, ...]  # indices of members
    beams: tuple[int, ...]  # those that follow the links' section
    candidates: tuple[Section, ...]  # lightest first

    @property
    def members(self) -> tuple[int, ...]:
        return self.links + self.beams


def find_groups(model: Model) -> list[Group]:
    structure, members = Structure.of(model), model.frame.members
    beams_of = {
        bay.link: [k for k in bay.beams if not bay.vertical and members[k].section == members[bay.link].section]
        for bay in structure.link_bays
    }
    alike = defaultdict(list)
    for bay in structure.link_bays:
        link = members[bay.link]
        span = bay.floor_run.length if bay.floor_run else 0.0
        braces = frozenset(members[k].section for k in bay.braces)
        own = _bay_likeness(model.frame, link.bay) if model.frame.bays else (link.section, _mm(span), braces)
        alike[link.storey, _mm(link.length), own].append(bay.link)
    own_sections = {name: table.section(name) for name, table in model.tables.sections.items()}
    # A model's own section hides the catalogue's of the same name.
    catalogue = [each for each in rolled_sections().values() if find_section(each.name, own_sections) is each]
    catalogue.sort(key=lambda section: section.area)
    groups = []
    for joined in _joined({*links, *(beam for k in links for beam in beams_of[k])} for links in alike.values()):
        links, beams = (tuple(k for k in sorted(joined) if members[k].role == role) for role in ("link", "beam"))
        suitable = (each for each in catalogue if all(_suits(structure, k, each) for k in joined))
        groups.append(Group(links, beams, tuple(suitable)))
    return sorted(groups, key=lambda group: group.links)


def link_strength(frame: Frame, group: Group, section: Section) -> float:
    link = _with_section(frame, group.links[0], section)
    return nominal_shear(link.expected_shear, link.expected_moment, link.length)


def is_too_long(frame: Frame, link: Member) -> bool:
    """Whether the frame's link model would overstate its strength."""
    return frame.link_settings.model in SHORT_LINK_MODELS and link_class(link.length_ratio) != "short"


def _bay_likeness(frame: Frame, name: str) -> Hashable:
    """The same for bays with the same links, beams and braces over their whole height."""
    layout = next(bay.layout for bay in frame.bays if bay.name == name)
    own = (member for member in frame.members if member.bay == name and member.role != "column")
    return layout, tuple(sorted((each.storey, each.role, each.section.name, _mm(each.length)) for each in own))


def _mm(length: float) -> int:
    return round(1000 * length)


def _joined(sets: Iterable[set[int]]) -> list[set[int]]:
    """Links that share a beam share its section."""
    joined: list[set[int]] = []
    for members in sets:
        touching = [other for other in joined if other & members]
        joined = [*(other for other in joined if not other & members), members.union(*touching)]
    return joined


def _suits(structure: Structure, index: int, section: Section) -> bool:
    """The rules that need no analysis: shape, plates, lateral supports and length."""
    member = _with_section(structure.frame, index, section)
    if member.role == "link" and is_too_long(structure.frame, member):
        return False
    if member.role == "link" and not is_wide_flange(section.depth, section.width):
        return False
    checks = ebf_rules(structure.settings).proportions(member, 0.0, structure.lengths[index].lateral, 0.0)
    return all(check.ok for check in checks)


def _with_section(frame: Frame, index: int, section: Section) -> Member:
    member = frame.members[index]
    area = link_shear_area(section, frame.settings_of(member))
    return replace(member, section=section, steel=for_plates(member.steel, section), shear_area=area)
