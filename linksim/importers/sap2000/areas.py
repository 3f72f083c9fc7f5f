"""SAP2000's area objects."""

import math

from linksim.importers import csi
from linksim.importers.description import Area, Joint, Plate
from linksim.importers.records import Named, Record, shown
from linksim.importers.sap2000.properties import Properties, by_name
from linksim.importers.sap2000.text import Tables
from linksim.importers.units import Units

_STRETCHING, _BENDING = ("F11Mod", "F22Mod", "F12Mod"), ("M11Mod", "M22Mod", "M12Mod")
_OTHER_MODIFIERS = ("V13Mod", "V23Mod")


def read_areas(tables: Tables, units: Units, joints: Named[Joint], properties: Properties) -> Named[Area]:
    rows: dict[str, list[Record]] = {}  # an area of more than four corners takes several
    for record in tables["CONNECTIVITY - AREA"]:
        rows.setdefault(record.text("Area"), []).append(record)
    areas: Named[Area] = Named("area")
    for name, records in rows.items():
        keys = [(record, f"Joint{number}") for record in records for number in range(1, 5)]
        corners = [joints.named_in(record, key) for record, key in keys if record.text(key, "")]
        areas.add(name, csi.new_area(shown(name), corners, records[0].line), records[0].line)

    for record in tables["AREA LOCAL AXES ASSIGNMENTS 1 - TYPICAL"]:
        areas.named_in(record, "Area").angle = math.radians(record.number("Angle"))
    meshed = {
        areas.named_in(record, "Area")
        for record in tables["AREA AUTO MESH ASSIGNMENTS"]
        if record.word("MeshType", "None") != "NONE"
    }
    own_modifiers = {areas.named_in(record, "Area"): record for record in tables["AREA STIFFNESS MODIFIERS"]}
    sections = by_name(tables["AREA SECTION PROPERTIES"], "Section", "area section")
    for record in tables["AREA SECTION ASSIGNMENTS"]:
        area, own_material = areas.named_in(record, "Area"), record.word("MatProp", "Default") != "DEFAULT"
        if record.word("Section") == "NONE":
            continue
        section = sections.named_in(record, "Section")
        material = properties.material(*((record, "MatProp") if own_material else (section, "Material")))
        factors = _modifiers(section, own_modifiers.get(area, Record(0)))
        thickness, kind = section.size("Thickness") * units.length, section.word("Type", "Shell")
        area.plate = Plate(
            weight=material.unit_weight * thickness * factors["WMod"],
            mass=material.unit_mass * thickness * factors["MMod"],
            stretches=not kind.startswith("PLATE") and csi.has_stiffness([factors[key] for key in _STRETCHING]),
            bends=kind != "MEMBRANE" and csi.has_stiffness([factors[key] for key in _BENDING]),
            spread="two-way" if area in meshed else "corners",
        )
    return areas


def _modifiers(section: Record, own: Record) -> dict[str, float]:
    spellings = {"MMod": own.either("MassMod", "MMod"), "WMod": own.either("WeightMod", "WMod")}
    spellings |= {key: own.either(key, key.removesuffix("Mod")) for key in (*_STRETCHING, *_BENDING, *_OTHER_MODIFIERS)}
    return {key: section.size(key, 1) * own.size(spelt, 1) for key, spelt in spellings.items()}
