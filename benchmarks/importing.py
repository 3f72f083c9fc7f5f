"""The whole of `linksim import` on an ETABS file of 20 storeys and over 5,000 members, with floor loads.

python benchmarks/importing.py
"""

import itertools
import tomllib
from collections.abc import Iterator
from pathlib import Path

from measuring import median_of_five, report, run_parts

STOREYS, AXES, SPAN, LINK = 20, 9, 6.0, 0.8
BRACED = (1, 3, 6)  # the bays of each facade

_DEFINITIONS = """
PROGRAM "ETABS" VERSION "21.0.0"
UNITS "KN" "M" "C"
DIAPHRAGM "D1" TYPE RIGID
MATERIAL "S355" TYPE "Steel" WEIGHTPERVOLUME 76.97 E 2E+08 U 0.3 FY 355000
MATERIAL "C30" TYPE "Concrete" WEIGHTPERVOLUME 25 E 3.2E+07 U 0.2
FRAMESECTION "COLUMN" MATERIAL "S355" SHAPE "H400X634"
FRAMESECTION "BEAM" MATERIAL "S355" SHAPE "HE400B"
FRAMESECTION "BRACE" MATERIAL "S355" SHAPE "HE260B"
SHELLPROP "Slab" PROPTYPE "Slab" MATERIAL "C30" MODELINGTYPE "Membrane" SLABTHICKNESS 0.12
LOADPATTERN "Dead" TYPE "Dead" SELFWEIGHT 1
LOADPATTERN "Live" TYPE "Live" SELFWEIGHT 0
MASSSOURCE "M" INCLUDEELEMENTS "No" INCLUDELOADS "Yes" LUMPATSTORIES "Yes" ISDEFAULT "Yes"
MASSSOURCELOAD "M" "Dead" 1
MASSSOURCELOAD "M" "Live" 0.3
"""


def tower() -> Iterator[str]:
    points: dict[tuple[float, float], str] = {}

    def point(x: float, y: float) -> str:
        return points.setdefault((x, y), f'"{len(points) + 1}"')

    grid = list(itertools.product(range(AXES), repeat=2))
    lines = [("COLUMN", point(i, j), point(i, j), 1, "") for i, j in grid]
    for (i, j), order in itertools.product(grid, (1, -1)):
        if i < AXES - 1:
            start, end, near, far = (point(*(i + along, j)[::order]) for along in (0, 1, *_link_ends()))
            lines.append(("BEAM", start, end, 0, 'RELEASE "M2I M3I M2J M3J"'))
            if j in (0, AXES - 1) and i in BRACED:
                lines += [("BRACE", *ends, 1, 'RELEASE "M2I M3I"') for ends in ((start, near), (end, far))]
    cells = [(i, j) for i, j in grid if max(i, j) < AXES - 1]

    yield _DEFINITIONS
    yield from (f'STORY "S{storey}" HEIGHT 3.5' for storey in range(STOREYS, 0, -1))
    yield 'STORY "Base" ELEV 0'
    yield from (f"POINT {name} {x * SPAN:.4f} {y * SPAN:.4f}" for (x, y), name in points.items())
    yield from (f'POINTASSIGN {point(i, j)} "Base" RESTRAINT "UX UY UZ RX RY RZ"' for i, j in grid)
    for number, (kind, start, end, drop, release) in enumerate(lines):
        yield f'LINE "{kind[0]}{number}" {kind} {start} {end} {drop}'
        for storey in range(1, STOREYS + 1):
            yield f'LINEASSIGN "{kind[0]}{number}" "S{storey}" SECTION "{kind}" {release} MESHATINTERSECTIONS "YES"'
    for number, (i, j) in enumerate(cells):
        corners = point(i, j), point(i + 1, j), point(i + 1, j + 1), point(i, j + 1)
        yield f'AREA "F{number}" FLOOR 4 {" ".join(corners)} 0 0 0 0'
        for storey in range(1, STOREYS + 1):
            yield f'AREAASSIGN "F{number}" "S{storey}" SECTION "Slab" DIAPH "D1"'
            yield f'AREALOAD "F{number}" "S{storey}" TYPE "UNIFF" DIR "GRAV" LC "Dead" FVAL 1.5'
            yield f'AREALOAD "F{number}" "S{storey}" TYPE "UNIFF" DIR "GRAV" LC "Live" FVAL 2'
    yield "END"


def _link_ends() -> tuple[float, float]:
    return (1 - LINK / SPAN) / 2, (1 + LINK / SPAN) / 2


def importing(folder: Path) -> bool:
    (folder / "tower.e2k").write_text("\n".join(tower()), encoding="utf-8")
    answer, seconds, megabytes = median_of_five(folder, "import", "tower.e2k")
    members = len(tomllib.loads((folder / answer["file"]).read_text(encoding="utf-8"))["members"])
    assert members > 5000
    assert len(answer["links"]) == 4 * len(BRACED) * STOREYS
    assert answer["periods"]
    return report("linksim import", f"{members} members, {seconds:.1f} s, {megabytes:.0f} MB", "10 s", seconds < 10)


if __name__ == "__main__":
    run_parts(importing)
