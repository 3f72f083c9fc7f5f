"""CYTHYE 2016 chapter 13: the shear strength of a column's web between a beam's flanges, in the form of AISC 360."""


def panel_strength(yield_stress: float, web_area: float, axial_ratio: float) -> float:
    """Rn in kN at first yield, with no help from the column's flanges. `axial_ratio` is α Pr / Py."""
    return 0.6 * yield_stress * web_area * min(max(1.4 - axial_ratio, 0.0), 1.0)
