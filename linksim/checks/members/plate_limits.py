"""Width over thickness in a frame that resists the earthquake: TBDY Table 9.3, and DBYBHY Table 4.3."""

from collections.abc import Iterator

from linksim.checks.findings import Check
from linksim.codes import dbybhy2007
from linksim.codes.cythye2016.safety import Method, available_strength
from linksim.codes.tbdy2018 import ductility
from linksim.model.frame import Member
from linksim.model.profiles.plates import ductility_row, flange_and_web


def plate_names(member: Member) -> tuple[str, ...]:
    return ("wall",) if member.section.shape == "pipe" else ("flange", "web")


def tbdy_plates(
    member: Member, compression: float, method: Method, clause: str, limited: bool = False
) -> Iterator[Check]:
    section, modulus, fy = member.section, member.steel.elastic_modulus, member.steel.yield_stress
    axial = compression / available_strength(fy * section.area, method)
    limit_of = ductility.limited_width_thickness_limit if limited else ductility.width_thickness_limit
    for name, plate in zip(plate_names(member), flange_and_web(section), strict=False):
        kind = ductility_row(plate, member.role)
        inputs = {"b": plate.width, "t": plate.thickness, "Fy": fy} | ({"Ca": axial} if kind == "web" else {})
        yield Check(clause, name, member.name, plate.slenderness, limit_of(kind, modulus, fy, axial), "", "", inputs)


def dbybhy_plates(member: Member, compression: float, clause: str, normal: bool = False) -> Iterator[Check]:
    section, modulus, fy = member.section, member.steel.elastic_modulus, member.steel.yield_stress
    axial, clear = compression / (fy * section.area), section.depth - 2 * section.flange_thickness
    flange, web = flange_and_web(section)
    plates: dict[str, list[tuple[dbybhy2007.Plate, float, float]]] = {
        **{
            shape: [("flange", flange.width, flange.thickness), ("web", clear, web.thickness)]
            for shape in ("I", "channel")
        },
        **{
            shape: [("flange", flange.width, flange.thickness), ("flange", web.width, web.thickness)]
            for shape in ("tee", "angle", "double-angle")
        },
        "box": [("box wall", section.width, section.flange_thickness), ("box wall", clear, section.web_thickness)],
        "pipe": [("pipe", section.depth, section.web_thickness)],
    }
    for name, (kind, width, thickness) in zip(plate_names(member), plates[section.shape], strict=True):
        limit = dbybhy2007.width_thickness_limit(kind, modulus, fy, axial, normal)
        inputs = {"b": width, "t": thickness, "Fy": fy} | ({"Pr/Py": axial} if kind == "web" else {})
        yield Check(clause, name, member.name, width / thickness, limit, "", "", inputs)
