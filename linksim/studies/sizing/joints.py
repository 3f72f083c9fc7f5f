"""The rules at a moment frame's joints. Each ties a column's section to those of the beams that it must outlast."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from linksim.checks.findings import Check
from linksim.checks.frame.moment_spans import MomentJoint, moment_joints
from linksim.checks.frame.structure import Structure
from linksim.checks.systems.joints.panel_zones import Panel, find_panel
from linksim.checks.systems.joints.strong_columns import plastic_modulus
from linksim.common.arrays import Floats
from linksim.studies.sizing.candidates import Candidates
from linksim.studies.sizing.changes import Changes
from linksim.studies.sizing.groups import Grouping
from linksim.studies.sizing.limits import Blend, Limit, Picks

JOINT_RULES = ("strong-column", "panel-shear", "panel-thickness")
_LEAST_LEFT = 0.1  # of a strength, beside the axial force: a crushed column must still gain from a larger section

Change = Callable[[Picks], Floats]


class JointForecast:
    def __init__(self, grouping: Grouping, structure: Structure, changes: Changes) -> None:
        self._group_of, self._structure, self._changes = grouping.group_of, structure, changes
        self._members = structure.frame.members
        self._over: dict[str, list[MomentJoint]] = defaultdict(list)  # by the column that their checks are named for
        for joint in moment_joints(structure.topology, structure.moment_spans):
            self._over[self._members[joint.columns[0]].name].append(joint)

    def limits(self, rated: Iterable[tuple[Check, float]]) -> Iterator[Limit]:
        """Of the joints between the same groups, the worst stands for the rest."""
        worst = {}
        for check, ratio in sorted(rated, key=lambda pair: pair[1]):
            if check.name == "strong-column" or not self._structure.settings.doubler_plates:
                for joint in (k for k in self._over[check.member] if check.combination in ("", ("Ex", "Ey")[k.axis])):
                    groups = tuple(self._group_of[k] for k in (*joint.columns, *_beams(joint)))
                    worst[check.name, groups] = check, ratio, joint
        for (name, (group, *others)), (check, ratio, joint) in worst.items():
            if name == "strong-column":
                change = self._strong_column(joint, check)
            elif panel := find_panel(self._structure, joint):
                change = self._shear(joint, panel, check) if name == "panel-shear" else self._thickness(joint, panel)
            else:
                continue
            yield Limit(group, ratio, "static", change, frozenset(others) - {group})

    def _strong_column(self, joint: MomentJoint, check: Check) -> Change:
        beams = self._sum(
            (k, self._members[k].section.plastic_modulus_strong, self._changes.size(k, "plastic_modulus_strong"))
            for k in _beams(joint)
        )
        columns = self._sum((k, *self._column_moment(k, joint, check)) for k in joint.columns)
        return lambda picks: beams.at(picks) / columns.at(picks)

    def _column_moment(self, k: int, joint: MomentJoint, check: Check) -> tuple[float, Floats]:
        """A measure of the present one, and the factors on it."""
        column, shares = self._members[k], (self._structure.topology.axes[k, 1:] @ joint.direction) ** 2
        squash = column.steel.yield_stress * column.section.area
        axial = 0.0 if check.clause.startswith("DBYBHY") else check.inputs["Pr"] / squash
        moduli = self._changes.of(
            k, lambda each: shares @ [each.sizes(f"plastic_modulus_{axis}") for axis in ("strong", "weak")]
        )
        return plastic_modulus(self._structure, k, joint.direction), moduli * self._beside_axial(k, axial, 1.0)

    def _shear(self, joint: MomentJoint, panel: Panel, check: Check) -> Change:
        def flange_force(each: Candidates) -> Floats:
            arms = np.minimum(each.sizes("depth") - each.sizes("flange_thickness"), panel.storey_height / 2)
            return each.sizes("plastic_modulus_strong") * (1 / arms - 1 / panel.storey_height)

        sections = {k: self._members[k].section for k in _beams(joint)}
        beams = self._sum(
            (k, each.plastic_modulus_strong / each.depth, self._changes.of(k, flange_force))
            for k, each in sections.items()
        )
        k, (depth, thickness) = panel.index, self._plates(joint, panel)
        strength = self._changes.size(k, depth) * self._changes.size(k, thickness)
        strength = strength * self._beside_axial(k, check.inputs.get("Pr/Py", 0.0), 1.4)
        return lambda picks: beams.at(picks) / strength[picks[self._group_of[k]]]

    def _thickness(self, joint: MomentJoint, panel: Panel) -> Change:
        beam = max(_beams(joint), key=lambda k: self._members[k].section.depth)
        k, (depth, thickness) = panel.index, self._plates(joint, panel)
        sides = (beam, self._members[beam].section.depth, "depth"), (k, panel.depth, depth)
        perimeter = self._sum((own, side, self._changes.size(own, name)) for own, side, name in sides)
        return lambda picks: perimeter.at(picks) / self._changes.size(k, thickness)[picks[self._group_of[k]]]

    def _plates(self, joint: MomentJoint, panel: Panel) -> tuple[str, str]:
        """The attributes of Section that are the panel's depth and thickness."""
        in_web, across = abs(self._structure.topology.axes[panel.index, 1:] @ joint.direction)
        return ("depth", "web_thickness") if in_web > across else ("width", "flange_thickness")

    def _beside_axial(self, k: int, axial_ratio: float, exhausting: float) -> Floats:
        """On the share of a column's strength that its axial force leaves. At the ratio `exhausting` none is left."""
        after = np.clip(exhausting - axial_ratio / self._changes.size(k, "area"), _LEAST_LEFT, 1)
        return after / np.clip(exhausting - axial_ratio, _LEAST_LEFT, 1)

    def _sum(self, terms: Iterable[tuple[int, float, Floats]]) -> Blend:
        """On a sum. Each term has its member, its present size, and the factors on that."""
        terms = list(terms)
        whole = sum(size for _, size, _ in terms)
        return Blend(tuple((self._group_of[k], size / whole * (factors - 1)) for k, size, factors in terms))


def _beams(joint: MomentJoint) -> list[int]:
    return [span.pieces[joint.node] for span in joint.spans]
