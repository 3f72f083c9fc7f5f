"""TBDY 2018 clauses 9.3 and 9.4: the joints of moment frames. kN, m and kN/m², at the level of LRFD."""

import math

JOINT_ROTATIONS = (0.04, 0.02)  # rad; 9.3.4.1(a) for high ductility, 9.4.2.1(a) for limited
LIGHT_AXIAL_RATIO = 0.3  # Eq 9.10, of Fy A: under it the strong-column rule may be waived
WEAK_SHARE_OF_STOREY, WEAK_SHARE_OF_LINE = 0.20, 0.33  # 9.3.3.1(b)
LINE_WIDTH = 0.1  # 9.3.3.1(b), of the plan's size
STRONGER_STOREY = 1.5  # 9.3.3.2
WELDED_PEAK_FACTOR = 1.4  # 9B.4.3, Cpr


def peak_strength_factor(yield_stress: float, tensile_stress: float) -> float:
    """Annex 9B: Cpr."""
    return min((yield_stress + tensile_stress) / (2 * yield_stress), 1.2)


def column_moment(plastic_modulus: float, yield_stress: float, compression: float, area: float) -> float:
    """Eq 9.8: one column's Mpc*."""
    return plastic_modulus * max(yield_stress - compression / area, 0.0)


def beam_moment(expected_plastic_moment: float, hinge_shear: float, arm: float) -> float:
    """Eq 9.9: one beam's Mpb*, from Ry Fy Wp. The arm runs from its hinge to the column's centre line."""
    return 1.1 * expected_plastic_moment + hinge_shear * arm


def face_moment(probable_moment: float, hinge_shear: float, hinge_distance: float) -> float:
    """Eq 9.11: Muc."""
    return probable_moment + hinge_shear * hinge_distance


def panel_shear(face_moment: float, flange_distance: float, mean_storey_height: float) -> float:
    """Eq 9.13: one beam's part of Vup."""
    return face_moment * (1 / flange_distance - 1 / mean_storey_height)


def least_panel_thickness(height: float, width: float) -> float:
    """Clause 9.3.4.2(b): u / 180, where u is the panel's perimeter."""
    return 2 * (height + width) / 180


def unstiffened_flange_thickness(flange_width: float, flange_thickness: float, stress_ratio: float) -> float:
    """Eq 9.14: the column flange that needs no continuity plates. The ratio is the beam's Ry Fy over the column's."""
    return max(0.4 * math.sqrt(1.8 * flange_width * flange_thickness * stress_ratio), flange_width / 6)
