"""The strengths of the steel grades, which fall as plates get thicker."""

import bisect
from typing import NamedTuple

from linksim.common.units import MM, MPA

CODE_TABLE, PRODUCT_STANDARD = "CYTHYE Table 2.1A", "EN 10025"

# The code's table has the first two columns. The rest are the product standard's.
_UP_TO_MM = (40, 80, 100, 150, 200, 250, 400)
_CODE_COLUMNS = 2
_YIELD_AND_TENSILE_MPA = {
    "S235": ((235, 360), (215, 360), (215, 360), (195, 350), (185, 340), (175, 340), (165, 330)),
    "S275": ((275, 430), (255, 410), (235, 410), (225, 400), (215, 380), (205, 380), (195, 380)),
    "S355": ((355, 510), (335, 470), (315, 470), (295, 450), (285, 450), (275, 450), (265, 450)),
    # The lesser of the qualities N and M. Neither is made over 200 mm, so S355's figures stand in there.
    "S460": ((460, 540), (430, 530), (400, 500), (380, 490), (370, 490), (275, 450), (265, 450)),
}


class Strengths(NamedTuple):
    yield_stress: float
    tensile_stress: float
    source: str


def grade_strengths(grade: str, thickness: float = 0.0) -> Strengths:
    """In kN/m², for a plate of this thickness in m."""
    column = min(bisect.bisect_left(_UP_TO_MM, round(thickness / MM, 6)), len(_UP_TO_MM) - 1)
    yield_mpa, tensile_mpa = _YIELD_AND_TENSILE_MPA[grade][column]
    return Strengths(yield_mpa * MPA, tensile_mpa * MPA, CODE_TABLE if column < _CODE_COLUMNS else PRODUCT_STANDARD)


def nearest_grade(yield_stress: float) -> str:
    return min(_YIELD_AND_TENSILE_MPA, key=lambda grade: abs(grade_strengths(grade).yield_stress - yield_stress))
