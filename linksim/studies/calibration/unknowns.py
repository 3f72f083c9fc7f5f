"""What is fitted for each law: the unknowns, where their search starts, and the [links] keys that they make."""

import itertools
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from linksim.common.arrays import Floats


class Unknown(NamedTuple):
    key: str  # the key of the model file that it decides
    low: float
    high: float
    slight: float  # a change too small to matter, whatever the value


class LawForm(NamedTuple):
    unknowns: tuple[Unknown, ...]
    starts: Callable[[float, float], list[Sequence[float]]]  # from the peak shear over Vp, and the plastic reach
    settings: Callable[..., dict[str, Any]]  # from fy in MPa, then the unknowns
    settled: Callable[[Floats], Floats] = lambda values: values  # the best values, with those in doubt put right


_HARDENING = Unknown("hardening", 0, 0.5, 0.003)
_YIELD = Unknown("expected_yield_mpa", 0.3, 3, 0.05)  # over fy
_STRESS_RANGE = (150, 1000)  # MPa: what a model file takes


def _bilinear(fy: float, hardening: float, ratio: float) -> dict[str, Any]:
    return {"expected_yield_mpa": round(fy * ratio, 6), "hardening": hardening}


def _multilinear(
    fy: float, hardening: float, first: float, bend: float, spread: float, early: float, late: float
) -> dict[str, Any]:
    """Two gains, spent at `bend` and at `spread` times that. Any such pair keeps the curve concave."""
    points = [(0, first), (bend, first + early + late / spread), (bend * spread, first + early + late)]
    law = {"kind": "multilinear", "points": [[round(value, 9) for value in point] for point in points]}
    return {"expected_yield_mpa": fy, "hardening": hardening, "law": law}


def _combined(fy: float, hardening: float, *own: float) -> dict[str, Any]:
    keys = (unknown.key for unknown in _COMBINED)
    law = {"kind": "combined", **dict(zip(keys, own, strict=True))}
    return {"expected_yield_mpa": fy, "hardening": hardening, "law": law}


def _backbone(
    fy: float, hardening: float, ratio: float, a: float, drop: float, plateau: float, c: float
) -> dict[str, Any]:
    law = {"kind": "backbone", "a": a, "b": round(a + drop + plateau + 1e-12, 12), "c": c, "drop": drop}
    return {**_bilinear(fy, hardening, ratio), "law": law}


def _tested(fy: float, yield_ratio: float, gain_factor: float, capacity_factor: float) -> dict[str, Any]:
    law = {"kind": "tested", "yield_ratio": yield_ratio, "gain_factor": gain_factor, "capacity_factor": capacity_factor}
    return {"expected_yield_mpa": fy, "hardening": 0, "law": law}


_MULTILINEAR = tuple(
    Unknown("points", *bounds)
    for bounds in ((0.3, 1.6, 0.05), (2e-4, 0.05, 0.002), (1.5, 20, 1), (0.005, 0.7, 0.05), (0.005, 0.7, 0.05))
)
_COMBINED = (
    Unknown("yield_ratio", 0.3, 3, 0.05),
    Unknown("isotropic_gain", 0, 2, 0.05),
    Unknown("isotropic_rate", 0.01, 5000, 0.1),
    Unknown("kinematic_gain", 0, 2, 0.05),
    Unknown("kinematic_rate", 0.01, 5000, 1),
)
_BACKBONE = (
    Unknown("a", 0.001, 0.45, 0.005),
    Unknown("drop", 1e-4, 0.1, 0.005),
    Unknown("b", 1e-6, 0.44, 0.005),  # less a and drop
    Unknown("c", 0, 1, 0.05),
)
_WEAKENED = 0.8  # of its capacity: until then a link shows next to no sign of how long it will last
LAW_NAMES = ("bilinear", "multilinear", "combined", "backbone", "tested")


def law_form(name: str, fy: float, endured: float) -> LawForm:
    """`endured` is the one push that the test's cycles are worth, over the capacity that `tested` gives the link."""
    # A link that did not break proves no more capacity than leaves it just unweakened.
    capacity = Unknown("capacity_factor", 0.2, min(max(round(endured / _WEAKENED, 2), 1), 3), 0.05)
    own_yield = _YIELD._replace(low=_STRESS_RANGE[0] / fy * 1.001, high=_STRESS_RANGE[1] / fy * 0.999)
    forms = {
        "bilinear": LawForm((_HARDENING, own_yield), lambda peak, reach: [(0.02, 0.8 * peak)], _bilinear),
        "multilinear": LawForm(
            (_HARDENING, *_MULTILINEAR),
            lambda peak, reach: [
                (0.005, 0.65 * peak, bend * reach, spread, 0.15 * peak, 0.15 * peak)
                for bend, spread in itertools.product((0.03, 0.1, 0.25), (3, 8))
            ],
            _multilinear,
        ),
        "combined": LawForm(
            (_HARDENING, *_COMBINED),
            lambda peak, reach: [
                (0.003, 0.65 * peak, 0.15 * peak, isotropic, 0.15 * peak, kinematic)
                for isotropic, kinematic in itertools.product((2, 20), (30, 200))
            ],
            _combined,
        ),
        # The misfit has steps where strength is lost, so the starts must cover where that can be.
        "backbone": LawForm(
            (_HARDENING, own_yield, *_BACKBONE),
            lambda peak, reach: [
                (0.02, 0.8 * peak, a * reach, 0.15 * reach, (b - a - 0.15) * reach, 0.6)
                for a, b in itertools.product((0.2, 0.4, 0.6, 0.8, 0.97), (0.6, 0.8, 0.95, 1.15))
                if b > a + 0.15
            ],
            _backbone,
        ),
        "tested": LawForm(
            (Unknown("yield_ratio", 0.3, 3, 0.05), Unknown("gain_factor", 0, 5, 0.1), capacity),
            lambda peak, reach: [(1, 1, share * endured) for share in (0.7, 0.9, 1.3)],
            _tested,
            lambda values: values if endured > _WEAKENED * values[2] else np.append(values[:2], capacity.high),
        ),
    }
    return forms[name]
