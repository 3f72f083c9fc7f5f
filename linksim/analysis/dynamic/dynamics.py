"""A model condensed to its modes and hinges: prepared once, then run under any number of motions."""

import numpy as np

from linksim.analysis import gauges
from linksim.analysis.dynamic.damping import find_damping
from linksim.analysis.dynamic.footprint import check_condensing
from linksim.analysis.dynamic.options import RunOptions
from linksim.analysis.elastic.gravity import apply_gravity
from linksim.analysis.elastic.modes import find_modes
from linksim.analysis.hinge_set import hinges_under_gravity, link_shares
from linksim.common.arrays import Floats
from linksim.common.errors import InputError, at, warn
from linksim.common.units import GRAVITY
from linksim.kernels import lanes, newmark, sleep
from linksim.kernels.hinges import STIFFNESS
from linksim.model.model import Model

_KEPT_STEPPERS = 8
_LEAST_SLEEPERS = 256  # hinge modes outside the links, most of which never come near to yielding


class Dynamics:
    """Runs change nothing in it, so threads can share one."""

    def __init__(self, model: Model, options: RunOptions | None = None) -> None:
        self.model, self.options = model, options or RunOptions()
        with at(model.source):
            self.loaded = apply_gravity(model.frame, p_delta=self.options.p_delta, factors=self.options.gravity)
            self.modes = find_modes(self.loaded)
            if not model.frame.floors:
                raise InputError("the model has no mass above its lowest support.")
            self.hinges = hinges_under_gravity(self.loaded)
            check_condensing(self.loaded.assembly, len(self.modes.periods))
        self.damping = find_damping(model.tables.damping, self.modes.frequencies)
        self._warn_of_other_damping()
        self.lags = self.damping.form == "initial" and self.damping.stiffness_factor > 0

        assembly, count = self.loaded.assembly, len(self.hinges.kinds)
        pushes = (assembly.compatibility.T @ assembly.stiffness @ assembly.hinge_modes).toarray()
        self.basis = gauges.Basis(self.loaded, self.modes.shapes, self.modes.solve_massless(pushes), np.arange(count))
        self._forces = gauges.hinge_forces(self.loaded).influence(self.basis)
        watched = (gauges.edge_drifts(self.loaded) + gauges.roof_motion(self.loaded)).influence(self.basis)
        first = lanes.padded(count)
        self.drift_gauges = slice(first, first + len(watched.gravity) - 2)
        self.roof_gauges = slice(self.drift_gauges.stop, self.drift_gauges.stop + 2)

        def by_gauge(of_forces: Floats, of_watched: Floats, rows: int) -> Floats:
            table = lanes.zeros(rows, self.roof_gauges.stop)
            table[: of_forces.shape[1], :count] = of_forces.T
            table[: of_watched.shape[1], first : self.roof_gauges.stop] = of_watched.T
            return table

        self.at_rest = by_gauge(self._forces.gravity[:, None], watched.gravity[:, None], 1)[0]
        self.response = by_gauge(self._forces.modal, watched.modal, lanes.padded(len(self.modes.frequencies)))
        self._link_shares = link_shares(assembly)
        # Lagging forces and falling capacities change without any move or flow, which no alarm would catch.
        steady = not (self.lags or len(self.hinges.reduced))
        self.sleeps = steady and np.count_nonzero(self._link_shares[0] < 0) >= _LEAST_SLEEPERS
        # A move is measured by its energy. Sleep lasts longer if high modes, which move little, weigh still more.
        frequencies = self.modes.frequencies
        self._weights = frequencies**2 * (frequencies / frequencies[0] if self.sleeps else 1)
        per_move = np.linalg.norm(self.response[: len(frequencies)] / np.sqrt(self._weights)[:, None], axis=0)
        if self.sleeps:  # or a hinge that no mode loads would make every flow a great jolt
            per_move[:count] = np.maximum(per_move[:count], 1e-3 * np.sqrt(self.hinges.rows[STIFFNESS, :count]))
        self._sensitivity = lanes.table((1 - 1e-9) / np.maximum(per_move, 1e-100)[None])
        self._coupling = lanes.table(self._forces.modal)
        self._lag = by_gauge(self._forces.lagging, watched.lagging, count)
        self._release = by_gauge(-self._forces.plastic, -watched.plastic, count)
        if not self.lags:
            self._release -= self._lag
            self._lag = lanes.zeros(0, 0)
        self.link_count = len(model.frame.link_indices)
        self._steppers: dict[float, newmark.Stepper] = {}

    @property
    def period(self) -> float:
        """T1: the longer of the periods that move the most mass along x and along y."""
        return max(self.dominant_periods)

    @property
    def dominant_periods(self) -> list[float]:
        """Along x and, unless the frame is planar, along y."""
        return self.modes.periods[self.dominant_modes].tolist()

    @property
    def dominant_modes(self) -> list[int]:
        return [self.modes.dominant(way) for way in (0, 1) if self.modes.total_mass[way] > 0]

    def worst_drifts(self, gauge_values: Floats) -> Floats:
        """By storey and direction: the largest at any edge of the floor."""
        return np.abs(gauge_values[self.drift_gauges]).reshape(len(self.model.frame.floors), 2, -1).max(axis=2)

    def _warn_of_other_damping(self) -> None:
        asked = self.model.tables.damping.ratio
        for mode in self.dominant_modes:
            if not 0.5 * asked <= (found := self.damping.ratios[mode]) <= 1.1 * asked:
                warn(
                    f"The mode at {self.modes.periods[mode]:.3f} s has {100 * found:.1f} % damping, not "
                    f"{100 * asked:g} %. Set damping.periods_s closely around the main periods, or use modal damping."
                )

    def hinge_stiffness(self, hinges: np.ndarray) -> Floats:
        """Dc: the forces at some hinges per unit of their deformations, with the masses held still."""
        block = np.ix_(hinges, hinges)
        return -(self._forces.plastic[block] + self._forces.lagging[block])

    def hinge_coupling(self, hinges: np.ndarray) -> Floats:
        """Bc in modal coordinates: hinge by mode."""
        return self._forces.modal[hinges]

    def stepper(self, dt: float) -> newmark.Stepper:
        stepper = self._steppers.get(dt)
        if stepper is None:
            stepper = self._build_stepper(dt)
            self._steppers = {**dict([*self._steppers.items()][1 - _KEPT_STEPPERS :]), dt: stepper}
        return stepper

    def _build_stepper(self, dt: float) -> newmark.Stepper:
        beta, gamma = float(self.options.beta), float(self.options.gamma)
        frequencies, retardation = self.modes.frequencies, self.damping.stiffness_factor
        # Massless points have no stable step of their own to keep under, so their beta is never below gamma / 2.
        lag_beta, lag_time = max(beta, gamma / 2), retardation * self.lags
        rule = newmark.Rule(
            dt=dt,
            beta=beta,
            gamma=gamma,
            kick=1 + retardation / dt if self.damping.form == "elastic" else 1.0,
            lag_time=lag_time,
            lag_beta=lag_beta,
            lag_gain=1 / (lag_beta * dt**2 + gamma * dt * lag_time),
        )
        modes = np.zeros((newmark.MODE_ROWS, len(frequencies)))
        modes[newmark.STIFFNESS] = frequencies**2
        modes[newmark.WEIGHT] = self._weights
        modes[newmark.DAMPING] = 2 * self.damping.ratios * frequencies
        modes[newmark.GAIN] = 1 / (1 + gamma * dt * modes[newmark.DAMPING] + beta * dt**2 * frequencies**2)
        modes[[newmark.LOAD_X, newmark.LOAD_Y]] = -GRAVITY * self.modes.participation[:, :2].T

        count, coupling = len(self._coupling), self._forces.modal
        interaction = lanes.table(self._release[:, :count])
        interaction[:, :count] -= (coupling * (rule.kick * beta * dt**2 * modes[newmark.GAIN])) @ coupling.T
        if self.lags:
            interaction[:, :count] -= lag_beta * dt**2 * rule.lag_gain * self._lag[:, :count]
        return newmark.Stepper(
            rule,
            lanes.table(modes),
            self.response,
            self._sensitivity,
            self._coupling,
            self._release,
            self._lag if self.lags else None,
            interaction,
            sleep.find_jolts(interaction, self._sensitivity) if self.sleeps else np.zeros((0, 0)),
            *self._link_shares,
        )
