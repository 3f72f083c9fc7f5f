"""What a file's values may come to, so that a slip is told with its line. They lie within a model's own limits."""

import math

from linksim.importers.records import Range

MODULUS = Range(1e3, 1e12, "kN/m²")
SHEAR_MODULUS = Range(0, 1e12, "kN/m²")
POISSON_RATIO = Range(0, 0.5)
UNIT_WEIGHT = Range(0, 1000, "kN/m³")
UNIT_MASS = Range(0, 1000, "t/m³")
MODIFIER = Range(0, 1e9)
SHARE = Range(0, 1)
FACTOR = Range(-100, 100)
MASS = Range(0, 1e12, "t or t m²")
SPRING = Range(0, math.inf, "kN/m or kNm/rad")
FORCE = Range(-1e8, 1e8, "kN or kNm")
LINE_LOAD = Range(-1e4, 1e4, "kN/m")
PRESSURE = Range(-1e3, 1e3, "kN/m²")
