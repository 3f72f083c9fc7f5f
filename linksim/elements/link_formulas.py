"""The stiffnesses of a link in double curvature, in any consistent units.

`hardening` is the whole link's stiffness after yield over its elastic stiffness. The last three formulas
serve the shear models with ks, kb and keqv, and the moment models with ksM, kbM and keqvM.
"""

from typing import NamedTuple


class LinkStiffness(NamedTuple):
    ks: float  # G As / e
    kb: float  # 12 E I / e³
    keqv: float  # the two in series
    ks_moment: float  # G As e / 2
    kb_moment: float  # 6 E I / e
    keqv_moment: float


def link_stiffness(
    elastic_modulus: float, shear_modulus: float, inertia: float, shear_area: float, length: float
) -> LinkStiffness:
    """A link's `ks`, `kb` and `keqv`, and its `ks_moment`, `kb_moment` and `keqv_moment`, in the units given."""
    ks, kb = shear_modulus * shear_area / length, 12 * elastic_modulus * inertia / length**3
    ks_moment, kb_moment = shear_modulus * shear_area * length / 2, 6 * elastic_modulus * inertia / length
    return LinkStiffness(
        ks, kb, ks * kb / (ks + kb), ks_moment, kb_moment, ks_moment * kb_moment / (ks_moment + kb_moment)
    )


def alpha(hardening: float, ks: float, kb: float) -> float:
    """The shear spring's stiffness after yield, over ks."""
    return hardening * kb / (ks * (1 - hardening) + kb)


def beta(hardening: float, ks_moment: float, kb_moment: float) -> float:
    """The rotational springs' stiffness after yield, over ksM."""
    return alpha(hardening, ks_moment, kb_moment)


def krp(hardening: float, keqv: float) -> float:
    """A rigid-plastic hinge's stiffness after yield. With keqvM it gives krpM."""
    return hardening * keqv / (1 - hardening)
