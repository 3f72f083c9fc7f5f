"""Every key of a model file, classed as the code's or the engineer's. One that is in no class withholds a pass."""

from collections.abc import Iterator, Mapping
from typing import Any

from linksim.checks.findings import Remark
from linksim.common.schema import Table
from linksim.model.tables.members import ENDS, EndSpringsTable, ModifiersTable
from linksim.model.tables.project import ProjectTable


def _under(table: str, keys: str) -> set[str]:
    return {f"{table}.{key}" for key in keys.split()}


def _of_laws(keys: str) -> set[str]:
    return {key for table in ("links", "bays", "members") for key in _under(f"{table}.law", keys)}


# The code fixes or bounds these. Each is held to it by the module that it is listed under.
FIXED: Mapping[str, set[str]] = {
    "conformity.values": {
        *_under("steel", "yield_mpa elastic_modulus_mpa poisson_ratio"),
        *_under("loads", "live_share snow_share"),
        *_under("links", "expected_yield_mpa expected_flange_yield_mpa"),
        *_of_laws("points yield_ratio"),
        *_under("sections", "area_cm2 shear_area_cm2 inertia_strong_cm4 inertia_weak_cm4 torsion_constant_cm4"),
        *_under("sections", "plastic_modulus_strong_cm3 plastic_modulus_weak_cm3"),
        *_under("design", "half_live_load ebf_rules"),
        *_under("materials", "yield_mpa tensile_mpa elastic_modulus_mpa shear_modulus_mpa poisson_ratio"),
        *("materials.unit_weight_kn_per_m3", "sections.shear_area_weak_cm2", "damping.ratio"),
    },
    "conformity.members": {
        *("left_out", "materials.grade", "bays.expected_yield_mpa"),
        *_under("nodes", "springs_kn_per_m springs_knm_per_rad"),
        *_under("members", "material releases.start releases.end end_zones_m offsets_m"),
        *_under("members", "expected_yield_mpa yield_shear_kn"),
        *(f"members.modifiers.{key}" for key in ModifiersTable.model_fields),
        *(f"members.springs.{end}.{key}" for end in ENDS for key in EndSpringsTable.model_fields),
    },
    "conformity.masses": {
        *_under("nodes", "mass_t rotational_mass_tm2"),
        *_under("diaphragms", "mass_t centre_m rotational_mass_tm2"),
    },
    "conformity.model": {"plane", "nodes.support"},
    "earthquake_checks": _under("design", "system behaviour_factor overstrength_factor seismic_analysis"),
    "hazard": {f"site.DD-{level}.spectrum_file" for level in "1234"},
}

# These describe the building, or choose among what the code allows.
FREE = {
    *("format_version", "title", "grid.x_m", "grid.y_m", "storeys.heights_m", "steel.grade"),
    *(f"project.{key}" for key in ProjectTable.model_fields),
    *_under("links", "model hardening shear_area"),
    *_of_laws("kind final_slope a b c drop"),
    *_of_laws("isotropic_gain isotropic_rate kinematic_gain kinematic_rate gain_factor capacity_factor"),
    *_under("hinges", "columns beams braces"),
    *_under("damping", "form periods_s"),
    *_under("loads", "dead_kn live_kn roof_snow_kn wind_x_kn wind_y_kn mass_centre_m"),
    *_under("site", "soil fault_distance_km latitude longitude interpolated.latitude interpolated.longitude"),
    *(f"site.DD-{level}.{key}" for level in "1234" for key in ("ss", "s1", "spectrum_units")),
    *(f"site.interpolated.DD-{level}.{key}" for level in "1234" for key in ("ss", "s1")),
    *_under("design", "importance infill method stability second_order beam_bracing_m composite_beams"),
    *_under("design", "link_shear_area moment_joints doubler_plates"),
    *_under("sections", "shape depth_mm width_mm web_mm flange_mm root_radius_mm diameter_mm wall_mm"),
    *_under("sections", "thickness_mm toe_radius_mm gap_mm"),
    *(f"{table}.{role}_grade" for table in ("steel", "bays") for role in ("link", "beam", "brace", "column")),
    *_under("columns", "section web grade base at.section at.web at.grade at.base"),
    *_under("floors", "name from_storey to_storey panels openings dead_kpa live_kpa snow_kpa"),
    *_under("facades", "name from_storey to_storey lines dead_kn_per_m"),
    *_under("bays", "name axis between layout link_length_m links beams braces columns"),
    *_under("bays", "beams_in_diaphragm beam_load_share from_storey to_storey"),
    *_under("nodes", "name at_m"),
    *_under("members", "name role nodes section web pins hinges shear_deformation grade storey bay"),
    *_under("diaphragms", "name nodes sliding_x sliding_y"),
    *_under("node_loads", "case node force_kn moment_knm"),
    *_under("member_loads", "case member down_kn_per_m force_kn_per_m from_m to_m down_kn force_kn at_m"),
    *("loads.self_weight", "joints.rigid_zones", "members.rigid_factor", "members.hardening", "bays.hardening"),
}

# Where a word chooses a method or a kind of load: the words that the checks were written for.
_LOAD_CASES = ("dead", "live", "snow", "wind-x", "wind-y")
KNOWN_WORDS: Mapping[str, tuple[str, ...]] = {
    "design.seismic_analysis": ("response-spectrum", "lateral-force"),
    "design.infill": ("attached", "separated"),
    "design.method": ("LRFD", "ASD"),
    "design.stability": ("direct", "effective-length"),
    "design.second_order": ("rigorous", "amplified"),
    "design.link_shear_area": ("clear-web", "full-depth"),
    **dict.fromkeys(_of_laws("kind"), ("multilinear", "combined", "backbone", "tested")),
    "damping.form": ("elastic", "initial", "modal"),
    "columns.base": ("fixed", "pinned"),
    "columns.at.base": ("fixed", "pinned"),
    "node_loads.case": _LOAD_CASES,
    "member_loads.case": _LOAD_CASES,
}


def unclassed_keys(tables: Table) -> list[Remark]:
    classed = FREE.union(*FIXED.values())
    unknown = dict.fromkeys(
        f"{key} = {value}" if key in classed else key
        for key, value in _given(tables, "")
        if key not in classed or (key in KNOWN_WORDS and value not in KNOWN_WORDS[key])
    )
    return [Remark("TBDY", "unclassed-key", values={"key": key}) for key in unknown]


def _given(table: Table, prefix: str) -> Iterator[tuple[str, Any]]:
    """The keys that the model sets, without the names and numbers of its tables."""
    fields = type(table).model_fields
    for name in sorted(table.model_fields_set):
        key, value = prefix + (fields[name].alias or name), getattr(table, name)
        parts = value.values() if isinstance(value, dict) else value if isinstance(value, tuple) else [value]
        for part in parts:
            if isinstance(part, Table):
                yield from _given(part, f"{key}.")
            elif part is not None:
                yield key, part
