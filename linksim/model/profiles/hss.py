"""AISC's hollow structural sections, whose names hold their sizes in inches."""

import re
from dataclasses import replace
from fractions import Fraction

from linksim.common.errors import InputError
from linksim.model.profiles.tables import INCH
from linksim.model.sections import Section, box_section, pipe_section

_DESIGN_WALL = 0.93  # of the nominal wall: AISC 360 B4.2, CYTHYE 5.4.2
_LARGEST = 48  # inches; a larger size is a metric name
_SIZE = r"((?:\d{1,2}-)?\d{1,2}/[1-9]\d?|\d{1,4}(?:\.\d{1,4})?|\.\d{1,4})"
_NAME = re.compile(rf"HSS{_SIZE}(?:X{_SIZE})?X{_SIZE}")


def hss_section(name: str) -> Section | None:
    """HSS8x8x5/8, HSS3-1/2x2x.250 or HSS6.625x0.280, with the design wall that AISC's tables have."""
    if not (parts := _NAME.fullmatch(re.sub("[×*]", "X", "".join(name.upper().split())).replace(",", "."))):
        return None
    written = [size for size in parts.groups() if size]
    *outside, nominal = (float(sum(map(Fraction, size.split("-")))) for size in written)
    if max(outside) > _LARGEST or not 0.05 <= nominal < min(outside) / 4:
        raise InputError("give the sizes in inches, as in HSS8x8x1/2 or HSS6.625x0.280. In mm, write RHS or CHS.")
    sixteenths = round(16 * nominal) / 16  # 0.188 stands for 3/16
    wall = round(_DESIGN_WALL * (sixteenths if abs(sixteenths - nominal) < 0.001 else nominal), 3) * INCH
    label = "HSS" + "x".join(written)
    if len(outside) == 1:
        return pipe_section(label, outside[0] * INCH, wall)
    tube = box_section(label, outside[0] * INCH, outside[1] * INCH, wall, wall, corner=2)
    return replace(tube, root_radius=1.5 * wall)  # AISC takes the flat of a wall as its width less 3 t
