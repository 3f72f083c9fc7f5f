"""[sections]: those that the catalogue does not have."""

import math
from contextlib import suppress
from typing import Any

from linksim.common.errors import InputError, at
from linksim.common.units import CM, MM
from linksim.importers.conversion.geometry import unique_name
from linksim.importers.description import Profile
from linksim.importers.remarks import Remarks
from linksim.importers.shapes import catalogue_section
from linksim.importers.tables.rounding import figure
from linksim.model.sections import Section
from linksim.model.tables.file import validated
from linksim.model.tables.section import SectionTable

_PLATES = {"depth_mm": "depth", "width_mm": "width", "web_mm": "web_thickness", "flange_mm": "flange_thickness"}
_ROLLED = _PLATES | {"root_radius_mm": "root_radius"}
_LEGS = {"depth_mm": "depth", "width_mm": "width", "thickness_mm": "web_thickness", "root_radius_mm": "root_radius"}
_SIZES = {
    **dict.fromkeys(("I", "channel", "tee"), _ROLLED),
    "box": _PLATES,
    "pipe": {"diameter_mm": "depth", "wall_mm": "web_thickness"},
    "angle": _LEGS,
    "double-angle": _LEGS | {"gap_mm": "gap"},
}
_POWERS = {"area": 2, "inertia_strong": 4, "inertia_weak": 4, "torsion_constant": 4}
_MODULI = {"plastic_modulus_strong": 3, "plastic_modulus_weak": 3}
_NEXT_TO_NONE = 1e-7  # of the larger inertia: it stands for a property that the source has as zero


class SectionTables:
    def __init__(self, remarks: Remarks) -> None:
        self.tables: dict[str, dict[str, Any]] = {}
        self._written: dict[Profile, Section] = {}
        self._names: set[str] = set()
        self._remarks = remarks

    def written(self, profile: Profile) -> Section:
        """The section that the model will have."""
        if profile not in self._written:
            known = catalogue_section(profile.section.name)
            self._written[profile] = known if known and known == profile.section else self._own(profile, bool(known))
        return self._written[profile]

    def _own(self, profile: Profile, name_is_taken: bool) -> Section:
        name = unique_name(profile.section.name + " as given" * name_is_taken, self._names)
        if name_is_taken:
            wording = "Sections whose numbers are not those of the catalogue ({}) keep the numbers of the file."
            self._remarks.note(wording, profile.section.name)
        self.tables[name] = table = _by_plates(profile.section) or _by_properties(profile)
        with at(f"line {profile.line}: section '{name}'"):
            return validated(SectionTable, table).section(name)


def _by_plates(section: Section) -> dict[str, Any] | None:
    """With only those properties that the plates do not give."""
    if section.shape not in _SIZES:
        return None
    sizes = {key: figure(round(getattr(section, own) / MM, 2)) for key, own in _SIZES[section.shape].items()}
    if section.shape == "double-angle":
        sizes["width_mm"] = figure((sizes["width_mm"] - sizes["gap_mm"]) / 2)
    table = {"shape": section.shape} | {key: size for key, size in sizes.items() if size}
    with suppress(InputError):
        plain = validated(SectionTable, table).section(section.name)
        stated = {key: value for key, value in _properties(section).items() if value}
        return table | {k: v for k, v in stated.items() if not math.isclose(v, _properties(plain)[k], rel_tol=1e-4)}
    return None


def _by_properties(profile: Profile) -> dict[str, Any]:
    section, table = profile.section, _properties(profile.section)
    least = max(figure(_NEXT_TO_NONE * max(table["inertia_strong_cm4"], table["inertia_weak_cm4"])), 1e-6)
    table |= {key: least for key, value in table.items() if key.endswith("cm4") and value < least}
    for key, given, own in zip(
        ("shear_area_cm2", "shear_area_weak_cm2"),
        profile.shear_areas,
        (section.shear_area, section.shear_area_weak),
        strict=True,
    ):
        table[key] = figure((own if given is None else given) / CM**2)
    return {key: value for key, value in table.items() if value}


def _properties(section: Section) -> dict[str, float]:
    powers = _POWERS | _MODULI
    return {f"{key}_cm{power}": figure(getattr(section, key) / CM**power) for key, power in powers.items()}
