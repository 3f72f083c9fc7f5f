"""A section as the plates whose slenderness the codes limit (CYTHYE 5.4.1)."""

from dataclasses import dataclass

from linksim.codes.cythye2016 import section_classes
from linksim.codes.cythye2016.section_classes import Element
from linksim.codes.tbdy2018 import ductility
from linksim.model.profiles.open_sections import OpenSection
from linksim.model.sections import Section


@dataclass(frozen=True)
class Plate:
    element: Element
    width: float
    thickness: float
    count: int

    @property
    def slenderness(self) -> float:
        return self.width / self.thickness


def flange_and_web(section: Section) -> tuple[Plate, Plate]:
    """Both are a pipe's wall, or an angle's legs."""
    depth, width, web, flange = section.depth, section.width, section.web_thickness, section.flange_thickness
    if section.shape == "pipe":
        return Plate("pipe", depth, web, 1), Plate("pipe", depth, web, 1)
    if section.shape == "box":
        walls = 3 if section.root_radius else 2  # 5.4.1.2(d) for round corners
        return Plate("box flange", width - walls * web, flange, 2), Plate("box web", depth - walls * flange, web, 2)
    if isinstance(section, OpenSection) and section.shape in ("angle", "double-angle"):
        count = 1 if section.shape == "angle" else 2
        return Plate("angle leg", (width - section.gap) / count, flange, count), Plate("angle leg", depth, web, count)
    element: Element = "rolled flange" if section.root_radius else "welded flange"
    if section.shape == "tee":
        return Plate(element, width / 2, flange, 2), Plate("tee stem", depth, web, 1)
    outstand = Plate(element, width, flange, 2) if section.shape == "channel" else Plate(element, width / 2, flange, 4)
    return outstand, Plate("web", depth - 2 * (flange + section.root_radius), web, 1)


def ductility_row(plate: Plate, role: str) -> ductility.Plate:
    """Of TBDY Table 9.3, where stems and legs share the flanges' row. A channel's web has none, and takes an I's."""
    if plate.element == "web":
        return "brace web" if role == "brace" else "web"
    if plate.element == "pipe":
        return "pipe"
    return "box wall" if plate.element in ("box flange", "box web") else "flange"


def flange_restraint(section: Section) -> float:
    return section_classes.flange_restraint(flange_and_web(section)[1].slenderness)
