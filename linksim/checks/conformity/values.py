"""The values that the codes fix, against those of a model."""

import math
from collections.abc import Iterator

import numpy as np

from linksim.checks.findings import Remark
from linksim.checks.frame.loads import floor_loads, load_cases
from linksim.codes.tbdy2018 import ductility, lateral_forces
from linksim.common.arrays import Floats
from linksim.common.units import GRAVITY, MPA
from linksim.kernels.laws.combined import Combined
from linksim.kernels.laws.multilinear import Multilinear
from linksim.kernels.laws.tested import Tested
from linksim.model.general.materials import STEEL_DENSITY
from linksim.model.model import Model
from linksim.model.sections import Section
from linksim.model.steel_grades import grade_strengths

_ELASTIC_MODULUS = 200_000  # MPa
_POISSON_RATIOS = (0.295, 0.3)  # the first gives the code's G of 77,200 MPa
_LIVE_SHARES = (0.3, 0.6, 0.8, 1.0)  # Table 4.3, and 1 for fixed equipment
_SNOW_SHARE = 0.3
_HALF_LIVE_LOAD_UP_TO = 5.0  # kN/m²
# A catalogue's figure may count fillets that the plates leave out, and they add most to the torsion constant.
_PROPERTY_MARGINS = {
    "area": 1.06,
    "inertia_strong": 1.06,
    "inertia_weak": 1.06,
    "plastic_modulus_strong": 1.06,
    "plastic_modulus_weak": 1.06,
    "torsion_constant": 1.6,
    "shear_area_weak": 1.25,
}
_ROUND_CORNERS = 0.85  # those of a thick cold-formed tube take a fifth off its inertia


def common_values(model: Model) -> Iterator[Remark]:
    steel, loads, cases = model.tables.steel, model.tables.loads, load_cases(model.frame)
    if not math.isclose(steel.elastic_modulus_mpa, _ELASTIC_MODULUS):
        yield _departure("CYTHYE 2", "steel.elastic_modulus_mpa", steel.elastic_modulus_mpa, _ELASTIC_MODULUS)
    if not _POISSON_RATIOS[0] <= steel.poisson_ratio <= _POISSON_RATIOS[1]:
        yield _departure("CYTHYE 2", "steel.poisson_ratio", steel.poisson_ratio, _POISSON_RATIOS[1])
    if steel.yield_mpa:
        yield from _stress_departures(model, "CYTHYE Table 2.1A", "steel.yield_mpa", steel.yield_mpa, "yield_stress")
    yield from _material_values(model)
    hybrid = [link.steel for link in model.frame.links if link.steel.given_flange_stress]
    if webs := {each.expected_yield_stress / MPA for each in hybrid} - {model.tables.links.expected_flange_yield_mpa}:
        given = hybrid[0].given_flange_stress / MPA
        yield _departure("TBDY 5.4.1.5, 9.2.4", "links.expected_flange_yield_mpa", given, *sorted(webs))
    if "live" in cases and not any(math.isclose(loads.live_share, share) for share in _LIVE_SHARES):
        yield _departure("TBDY 4.5.9.2", "loads.live_share", loads.live_share, *_LIVE_SHARES)
    if "snow" in cases and not math.isclose(loads.snow_share, _SNOW_SHARE):
        yield _departure("TBDY 4.5.9.2", "loads.snow_share", loads.snow_share, _SNOW_SHARE)
    used = {member.section.name: member.section for member in model.frame.members}
    for name, table in model.tables.sections.items():
        if name in used and table.shape != "general":
            sizes = table.model_copy(update={key: None for key, _ in table if "_cm" in key})
            for what in _unlike_plates(used[name], sizes.section(name)):
                yield Remark("CYTHYE 5.4", "section-property", values={"section": name, "key": what})


def design_values(model: Model) -> Iterator[Remark]:
    design = model.tables.design
    if design.ebf_rules != "TBDY-2018":
        yield Remark("TBDY 9.8, 15.1.3", "other-rules", values={"rules": design.ebf_rules})
    if design.half_live_load and not _may_halve_live_load(model):
        yield Remark("TBDY 9.2.5.1", "half-live-load")
    if given := model.tables.links.expected_yield_mpa:
        stronger = [
            link.name
            for link in model.frame.links
            if link.steel.expected_yield_stress
            > 1.001 * ductility.expected_yield_ratio(link.steel.grade_stress) * link.steel.yield_stress
            and math.isclose(link.steel.expected_yield_stress, given * MPA)
        ]
        if stronger:
            yield Remark("TBDY 9.2.4", "stronger-links", tuple(stronger), {"given": given})


def assessment_values(model: Model) -> Iterator[Remark]:
    links, ratio = model.tables.links, model.tables.damping.ratio
    if given := links.expected_yield_mpa:
        yield from _stress_departures(model, "TBDY 5.4.1.5", "links.expected_yield_mpa", given, "expected_yield_stress")
    laws = {"links.law": links.law}
    for kind, tables in (("bays", model.tables.bays), ("members", model.tables.members)):
        laws |= {f"{kind}.{table.name}.law": table.law for table in tables if table.law}
    for key, law in laws.items():
        if isinstance(law, Combined | Tested) and law.yield_ratio > 1:
            yield _departure("TBDY 5.4.1.5", f"{key}.yield_ratio", law.yield_ratio, 1)
        if isinstance(law, Multilinear) and law.points[0][1] > 1:
            yield _departure("TBDY 5.4.1.5", f"{key}.points[1][2]", law.points[0][1], 1)
    if not math.isclose(ratio, lateral_forces.DAMPING):
        yield _departure("TBDY 5.4.1.3", "damping.ratio", ratio, lateral_forces.DAMPING)


def _material_values(model: Model) -> Iterator[Remark]:
    """Of the materials that name a grade. The others get no pass at all."""
    steels = {member.steel.material: member.steel for member in model.frame.members}
    for name, material in model.tables.materials.items():
        if not (material.grade and name in steels):
            continue
        steel, key = steels[name], f"materials.{name}"
        poisson_ratio = round(steel.elastic_modulus / (2 * steel.shear_modulus) - 1, 3)
        tensile = grade_strengths(material.grade).tensile_stress / MPA
        if not math.isclose(steel.elastic_modulus / MPA, _ELASTIC_MODULUS, rel_tol=1e-3):
            yield _departure("CYTHYE 2", f"{key}.elastic_modulus_mpa", steel.elastic_modulus / MPA, _ELASTIC_MODULUS)
        if not _POISSON_RATIOS[0] <= poisson_ratio <= _POISSON_RATIOS[1]:
            yield _departure("CYTHYE 2", f"{key}.poisson_ratio", poisson_ratio, _POISSON_RATIOS[1])
        if not math.isclose(steel.nominal_yield_stress, steel.grade_stress, rel_tol=2e-3):
            stresses = steel.nominal_yield_stress / MPA, steel.grade_stress / MPA
            yield _departure("CYTHYE Table 2.1A", f"{key}.yield_mpa", *stresses)
        if material.tensile_mpa and material.tensile_mpa > 1.002 * tensile:
            yield _departure("CYTHYE Table 2.1A", f"{key}.tensile_mpa", material.tensile_mpa, tensile)
        if model.tables.loads.self_weight and steel.unit_weight < 0.99 * STEEL_DENSITY * GRAVITY:
            yield _departure("TBDY 4.4.4", f"{key}.unit_weight_kn_per_m3", steel.unit_weight, STEEL_DENSITY * GRAVITY)


def _departure(clause: str, key: str, given: float, *allowed: float) -> Remark:
    values = {"key": key, "given": f"{given:g}", "allowed": " / ".join(f"{value:g}" for value in allowed)}
    return Remark(clause, "fixed-value", values=values)


def _stress_departures(model: Model, clause: str, key: str, given: float, stress: str) -> Iterator[Remark]:
    """Without the key, each member has the code's own stress for its grade and plates."""
    pairs = zip(model.frame.members, model.changed({key: None}).frame.members, strict=True)
    stresses = {(getattr(own.steel, stress), getattr(by_code.steel, stress)) for own, by_code in pairs}
    if allowed := sorted({by_code / MPA for own, by_code in stresses if not math.isclose(own, by_code, rel_tol=2e-3)}):
        yield _departure(clause, key, given, *allowed)


def _unlike_plates(given: Section, plates: Section) -> Iterator[str]:
    corners = _ROUND_CORNERS if plates.shape == "box" else 1.0
    for name, margin in _PROPERTY_MARGINS.items():
        if not corners / margin <= getattr(given, name) / getattr(plates, name) <= margin:
            yield name
    if not 0.99 * plates.clear_web_area <= given.shear_area <= 1.01 * plates.shear_area:
        yield "shear_area"


def _may_halve_live_load(model: Model) -> bool:
    """Crowds show in the use class and in n. A garage shows in neither."""
    frame = model.frame
    if model.tables.design.importance != 1 or model.tables.loads.live_share > _LIVE_SHARES[0]:
        return False
    if model.tables.floors:
        return all(table.live_kpa <= _HALF_LIVE_LOAD_UP_TO for table in model.tables.floors)
    for floor, (_, loads) in zip(frame.floors, floor_loads(frame, {"live": 1.0}), strict=True):
        area = _greatest_area(np.array([frame.nodes[node].position[:2] for node in floor.nodes]))
        if loads.sum() > _HALF_LIVE_LOAD_UP_TO * area * (1 + 1e-9):
            return False
    return True


def _greatest_area(points: Floats) -> float:
    """Of a floor whose outline is not known: what a string round its nodes encloses."""
    from scipy.spatial import ConvexHull, QhullError  # slow to import, and seldom needed

    try:
        return float(ConvexHull(points).volume)
    except QhullError:  # they lie on one line
        return 0.0
