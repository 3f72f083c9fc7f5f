"""TBDY 2018 on the required strengths of connections, for LRFD. kN, m and rad."""

PINNED_JOINT_ROTATION = 0.025  # 9.6.5(a) and 9.8.10(a)


def link_to_column(plastic_shear: float, plastic_moment: float) -> tuple[float, float]:
    """Clause 9.8.9.2: the least shear and moment strengths of a link's connection to a column."""
    return 1.1 * plastic_shear, plastic_moment


def rigid_joint_moment(expected_beam_moment: float, expected_column_moments: float) -> float:
    """Clauses 9.6.5(b) and 9.8.10(b): from the beam's Ry Mp, and the sum of the columns' Ry Mp."""
    return 1.1 * min(expected_beam_moment, expected_column_moments)


def braced_frame_splice(lower_moment: float, upper_moment: float, height: float) -> tuple[float, float]:
    """Clause 9.6.7: the least shear and moment of a column splice, from the two sections' Mp and from Hc."""
    return (lower_moment + upper_moment) / height, 0.5 * min(lower_moment, upper_moment)


def foundation_factor(overstrength: float) -> float:
    """Clause 4.10.3.1(b): 0.6 D, the factor on the earthquake's forces. It never lowers them here."""
    return max(0.6 * overstrength, 1.0)
