"""What a result says of its model, so that it can be read, drawn and repeated alone."""

from typing import Any

import numpy as np

from linksim.analysis.elastic.modes import Modes
from linksim.codes.tbdy2018 import assessment, links
from linksim.common.arrays import Floats
from linksim.elements.link_models import flexural_yield_rotation, yield_shear
from linksim.model.frame import Frame
from linksim.model.model import Model
from linksim.model.site.table import SiteTable

Variables = dict[str, Any]  # by the names in results/variables.py


def describe_model(model: Model) -> dict[str, object]:
    return {
        "model": model.name,
        "title": model.title,
        "model_toml": model.to_toml(),
        "base_elevation": model.frame.base_elevation,
        "floor_count": len(model.frame.floors),
        "link_model": model.tables.links.model,
        **_describe_site(model.tables.site),
    }


def _describe_site(site: SiteTable | None) -> dict[str, object]:
    """Only where Ss and S1 come from the hazard grid."""
    if site is None or not site.interpolated_levels:
        return {}
    return {"latitude": site.latitude, "longitude": site.longitude, "interpolated_hazard": site.interpolated_text}


def describe_modes(modes: Modes) -> Variables:
    return {
        "mode": np.arange(1, len(modes.periods) + 1),
        "motion": ["x", "y", "rz"],
        "period": modes.periods,
        "mass_ratio": modes.mass_ratios,
    }


def link_yield_shears(frame: Frame) -> Floats:
    return np.array([yield_shear(link, frame.link_settings.model, frame.settings_of(link).law) for link in frame.links])


def describe_frame(frame: Frame) -> Variables:
    in_order, members = frame.links, frame.members
    limits = [assessment.link_limits(link.length_ratio, flexural_yield_rotation(link)) for link in in_order]
    return {
        "direction": ["x", "y"],
        "end": ["start", "end"],
        "axis": ["x", "y", "z"],
        "performance": ["SH", "KH", "GO"],
        "floor": np.arange(1, len(frame.floors) + 1),
        "elevation": [floor.elevation - frame.base_elevation for floor in frame.floors],
        "floor_mass": [floor.mass for floor in frame.floors],
        "link": [link.name for link in in_order],
        "link_storey": np.array([link.storey for link in in_order], int),
        "link_bay": [link.bay for link in in_order],
        "link_section": [link.section.name for link in in_order],
        "link_class": [links.link_class(link.length_ratio) for link in in_order],
        "link_length": [link.length for link in in_order],
        "link_yield_shear": link_yield_shears(frame),
        "rotation_limit": [links.rotation_limit(link.length_ratio) for link in in_order],
        "performance_limit": np.reshape(limits, (-1, 3)),
        "member": [member.name for member in members],
        "member_role": [member.role for member in members],
        "member_section": [member.section.name for member in members],
        "member_storey": [member.storey for member in members],
        "member_bay": [member.bay for member in members],
        "member_ends": np.array([[frame.nodes[node].position for node in member.nodes] for member in members], float),
    }
