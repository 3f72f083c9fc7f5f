"""[steel] and [materials]: the commonest graded steel is the model's own, and the others are named."""

import math
from collections import Counter
from typing import Any

from linksim.codes.tbdy2018.assessment import EXPECTED_STRENGTH_RATIOS
from linksim.common.units import GRAVITY, MPA
from linksim.importers.description import Material, Member
from linksim.importers.remarks import Remarks
from linksim.importers.tables.rounding import figure
from linksim.model.general.materials import STEEL_DENSITY

_CODE_ELASTICITY = {"elastic_modulus_mpa": 200_000, "poisson_ratio": 0.3}
_GRADE_BAND = (0.99, 1.03)  # 2400 kgf/cm² and 24 kN/cm² are both S235
_STEEL_STRESSES = (150, 1000)  # MPa
_ALIKE = 2e-3


class MaterialTables:
    def __init__(self, members: list[Member], remarks: Remarks) -> None:
        self.steel: dict[str, Any] = {}
        self.materials: dict[str, dict[str, Any]] = {}
        self._keys: dict[Material, dict[str, str]] = {}
        for material, _ in Counter(member.material for member in members).most_common():
            grade, elasticity = _grade(material), _elasticity(material)
            usual = grade and math.isclose(material.unit_weight, STEEL_DENSITY * GRAVITY, rel_tol=_ALIKE)
            own = {"grade": grade} | {
                key: value for key, value in elasticity.items() if value != _CODE_ELASTICITY.get(key)
            }
            if (
                usual
                and not self.steel
                and "poisson_ratio" in elasticity
                and 1e5 <= material.elastic_modulus / MPA <= 3e5
            ):
                self.steel = own
            if usual and own | {"grade": self.steel.get("grade")} == self.steel:
                self._keys[material] = {} if own == self.steel else {"grade": grade}
            else:
                weight = {"unit_weight_kn_per_m3": figure(material.unit_weight)}
                self.materials[material.name] = _strength(material, grade) | elasticity | weight
                self._keys[material] = {"material": material.name}
            _remark_on(material, grade, elasticity, remarks)

    def member_keys(self, member: Member) -> dict[str, str]:
        return self._keys[member.material]


def _grade(material: Material) -> str:
    low, high = _GRADE_BAND
    stress = material.yield_stress / MPA
    return next((grade for grade in EXPECTED_STRENGTH_RATIOS if low <= stress / float(grade[1:]) <= high), "")


def _elasticity(material: Material) -> dict[str, float]:
    modulus, ratio = material.elastic_modulus / MPA, round(material.elastic_modulus / material.shear_modulus / 2 - 1, 4)
    code = _CODE_ELASTICITY["elastic_modulus_mpa"]
    if _grade(material) and math.isclose(modulus, code, rel_tol=_ALIKE / 4):  # 29,000 ksi
        modulus = code
    shear = (
        {"poisson_ratio": ratio} if 0 <= ratio <= 0.5 else {"shear_modulus_mpa": figure(material.shear_modulus / MPA)}
    )
    return {"elastic_modulus_mpa": figure(modulus)} | shear


def _strength(material: Material, grade: str) -> dict[str, Any]:
    yields, breaks = material.yield_stress / MPA, material.tensile_stress / MPA
    if grade:
        return {"grade": grade}
    if not _STEEL_STRESSES[0] <= yields <= _STEEL_STRESSES[1]:
        return {}
    return {"yield_mpa": figure(yields)} | ({"tensile_mpa": figure(breaks)} if yields <= breaks <= 2000 else {})


def _remark_on(material: Material, grade: str, elasticity: dict[str, float], remarks: Remarks) -> None:
    if not grade:
        wording = "Materials that are not S235, S275, S355 or S460 ({}) are analysed, but get no pass from a check."
        remarks.note(wording, material.name)
        return
    if not math.isclose(stress := material.yield_stress / MPA, float(grade[1:]), rel_tol=_ALIKE):
        remarks.note("Steels take their grade's yield stress: {}.", f"{material.name} of {stress:.0f} MPa is {grade}")
    if elasticity["elastic_modulus_mpa"] != _CODE_ELASTICITY["elastic_modulus_mpa"]:
        wording = (
            "The source's elastic modulus is kept ({}). A pass needs the code's 200000 MPa: change it in the model."
        )
        remarks.note(wording, f"{material.name}: {material.elastic_modulus / MPA:.0f} MPa")
