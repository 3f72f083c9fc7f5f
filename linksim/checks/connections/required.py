"""The forces at members' ends, from which the connections' follow."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from linksim.checks.demand.earthquake import Earthquake
from linksim.checks.demand.effects import Demand, Effects
from linksim.checks.details import Connection, ConnectionForces
from linksim.checks.frame.structure import Structure
from linksim.checks.members.expected import asd_factor, expected_stress
from linksim.common.arrays import Floats


@dataclass(frozen=True)
class RequiredForces:
    structure: Structure
    earthquake: Earthquake | None
    effects: list[Effects]
    capacity_demands: Mapping[int, list[Demand]]  # by member, where its system raises the earthquake
    _tables: dict[int, Floats] = field(default_factory=dict)

    @property
    def allowable_share(self) -> float:
        """What ASD leaves of a demand that comes from a member's strength."""
        return 1 / asd_factor(self.structure.settings.method)

    @cached_property
    def ordinary(self) -> list[Demand]:
        return [demand for each in self.effects for demand in each.demands]

    @cached_property
    def amplified(self) -> list[Demand]:
        """TBDY 9.2.6: with the earthquake times D, the larger of the two directions'."""
        directions = self.earthquake.directions if self.earthquake else ()
        factor = max((direction.system.overstrength for direction in directions), default=1.0)
        return [demand for each in self.effects if each.earthquakes for demand in each.raised_demands(factor)]

    def by_combination(self, member: int, node: int, raised: Iterable[Demand]) -> dict[str, Floats]:
        """At one end, in the order of ConnectionForces: under the ordinary combinations and the raised ones."""
        end, found = self.structure.frame.members[member].nodes.index(node), defaultdict(list)
        for demand in (*self.ordinary, *raised):
            found[demand.combination].append(self._table(demand)[member, end])
        return {name: np.max(rows, axis=0) for name, rows in found.items()}

    def at(self, member: int, node: int, raised: Iterable[Demand] | None = None) -> ConnectionForces:
        """The greatest of each force at one end: by default, of all that the member itself is designed for."""
        end = self.structure.frame.members[member].nodes.index(node)
        demands = (*self.ordinary, *(self.capacity_demands.get(member, ()) if raised is None else raised))
        return ConnectionForces(*np.max([self._table(each)[member, end] for each in demands], axis=0).tolist())

    def connection(
        self, kind: str, clause: str, member: int, node: int, forces: ConnectionForces, rotation: float | None = None
    ) -> Connection:
        frame = self.structure.frame
        own, joint = frame.members[member], frame.nodes[node]
        return Connection(kind, clause, own.name, own.section.name, joint.name, joint.position[2], forces, rotation)

    def plastic_moments(self, member: int, *, expected: bool = False) -> tuple[float, float]:
        """Fy Wp about the strong and the weak axis; `expected` multiplies them by Ry."""
        own = self.structure.frame.members[member]
        stress = expected_stress(own) if expected else own.steel.yield_stress
        return stress * own.section.plastic_modulus_strong, stress * own.section.plastic_modulus_weak

    def _table(self, demand: Demand) -> Floats:
        """By member, end and force."""
        if id(demand) not in self._tables:
            along = np.column_stack([demand.compression, demand.tension, demand.shears])
            self._tables[id(demand)] = np.stack([np.hstack([along, demand.moments[..., k]]) for k in (0, -1)], axis=1)
        return self._tables[id(demand)]
