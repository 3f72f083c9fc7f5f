"""Checks gathered by the members' role and section, so that a reader meets each kind once."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass

from linksim.checks.check import DesignResult
from linksim.checks.findings import Check, governing
from linksim.views.checks import words
from linksim.views.shared.language import Phrases
from linksim.views.shared.tables import Column, Table

_ROLES = ("link", "beam", "brace", "column", "")


@dataclass(frozen=True)
class Group:
    role: str  # "" for the building and its storeys
    section: str  # of the worst member
    checks: list[Check]

    @property
    def worst(self) -> Check:
        """Of a member that holds, in strength: a limit on its steel or plates says little of how hard it works."""
        loaded = [check for check in self.checks if check.combination or check.name == "link-rotation"]
        of_building = [check for check in loaded if not check.name.endswith("-factor")]
        return governing([check for check in self.checks if not check.ok] or of_building or self.checks)

    @property
    def count(self) -> int:
        return len({check.member for check in self.checks})


def member_groups(result: DesignResult) -> list[Group]:
    """By role and section, and last the building itself."""
    sections = words.sections_of(result)
    return _grouped(result, result.checks, lambda check: sections.get(check.member))


def role_groups(result: DesignResult) -> list[Group]:
    return _grouped(result, result.checks, lambda _: None)


def failure_groups(result: DesignResult) -> list[Group]:
    """By role, section and check, the worst first."""
    sections = words.sections_of(result)
    groups = _grouped(result, result.failures, lambda check: (sections.get(check.member), check.name))
    return sorted(groups, key=lambda group: -group.worst.ratio)


def groups_table(title: str, groups: list[Group], result: DesignResult, say: Phrases) -> Table:
    """Each group's worst check."""
    worst, members = [group.worst for group in groups], words.sections_of(result)
    return Table(
        [
            Column(say("group"), [group_name(group, say) for group in groups]),
            Column(say("count"), [group.count for group in groups], 0),
            Column(say("worst_member"), [words.member_text(check, members, say) for check in worst]),
            Column(say("check"), [words.check_name(check, say) for check in worst]),
            Column(say("clause"), [words.check_clause(check, say) for check in worst]),
            Column(say("ratio"), [words.shown_ratio(check) for check in worst], 3, [not check.ok for check in worst]),
        ],
        title,
    )


def group_name(group: Group, say: Phrases) -> str:
    return f"{say(group.role)} {group.section}" if group.role else say("building").capitalize()


def _grouped(result: DesignResult, checks: Iterable[Check], key: Callable[[Check], Hashable]) -> list[Group]:
    roles, sections = {member.name: member.role for member in result.model.frame.members}, words.sections_of(result)
    found = defaultdict(list)
    for check in checks:
        found[roles.get(check.member, ""), key(check)].append(check)
    groups = [Group(role, sections.get(Group(role, "", own).worst.member, ""), own) for (role, _), own in found.items()]
    return sorted(groups, key=lambda group: _ROLES.index(group.role))
