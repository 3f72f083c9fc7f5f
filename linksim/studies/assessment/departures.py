"""What keeps an assessment from being that of TBDY chapter 5, whatever its demands.

The words for each name are in phrases/assessment.toml and phrases/conformity.toml.
"""

from collections.abc import Iterator

import numpy as np
import xarray as xr

from linksim.checks.conformity.model import assessment_departures
from linksim.checks.findings import Remark
from linksim.checks.frame.structure import Structure
from linksim.checks.frame.supports import columns_on_beams, has_long_floor_span, is_on_cantilever, shaken_vertically
from linksim.checks.irregularities.consequences import broken_frames
from linksim.checks.irregularities.finding import weak_storey
from linksim.checks.systems.links.rules import Tbdy2018
from linksim.codes.tbdy2018 import classes
from linksim.kernels.laws.tested import Tested
from linksim.model.model import Model
from linksim.model.profiles.rolled import is_link_shape
from linksim.model.tables.settings import SHORT_LINK_MODELS, LinksTable
from linksim.results.members import ROUND_OFF
from linksim.results.status import COMPLETED
from linksim.studies.assessment.other_frames import frames_not_judged, panels_not_judged
from linksim.studies.assessment.request import COLLAPSE_DRIFT
from linksim.studies.assessment.targets import building_classes
from linksim.studies.demands import names

_NEAR_FAULT_KM = 15  # as in 5B.3.6(a)
_SMALL_AXIAL_FORCE = 0.15  # of the yield force; Eq 9.20
# TBDY sets no bound on hardening. This one, of peak shear over yield shear by plastic rotation in rad, is linksim's:
# 1.5 is the overstrength that tests of short links support, and they need some rotation to reach it.
_MOST_OVERSTRENGTH = ((0.0, 0.03), (1.1, 1.5))


def find_departures(model: Model, structure: Structure, result: xr.Dataset) -> list[Remark]:
    return [
        *assessment_departures(model),
        *frame_departures(model, structure),
        *panels_not_judged(structure, result),
        *_of_links(model, structure, result),
        *_of_shaking(model, result),
    ]


def frame_departures(model: Model, structure: Structure) -> Iterator[Remark]:
    yield from frames_not_judged(structure)
    perched = [column for column in columns_on_beams(structure) if is_on_cantilever(structure.topology, column)]
    yield from _naming("TBDY 3.6.2.4(a)", "column-on-cantilever", structure.names(perched))
    yield from broken_frames(structure)
    if (weak := weak_storey(structure)).value is not None and weak.value < classes.WEAKEST_STOREY_ALLOWED:
        yield Remark("TBDY 3.6.2.3", "too-weak-storey", values={"storey": weak.storey or 0, "found": weak.value})
    if classes.is_high_hazard(building_classes(model)[0]):
        special = shaken_vertically(structure)
        if special or has_long_floor_span(structure):
            yield Remark("TBDY 5.2.2.1, 4.4.3.1", "vertical-analysis", tuple(structure.names(special)))


def _of_links(model: Model, structure: Structure, result: xr.Dataset) -> Iterator[Remark]:
    """Table 5C.5 is for links that keep clause 9.8, and whose model is true to them."""
    frame, rules = model.frame, Tbdy2018(structure.settings)
    unsound = [
        link.name
        for k, link in zip(frame.link_indices, frame.links, strict=True)
        if not is_link_shape(link.section)
        or not all(check.ok for check in rules.proportions(link, 0.0, structure.lengths[k].lateral, 0.0))
    ]
    yield from _naming("TBDY 5C.4, 9.8", "link-section", unsound)
    pieces = [bay.link for bay in structure.link_bays if bay.in_pieces]
    yield from _naming("TBDY 5C.4", "link-of-several-members", structure.names(pieces))

    if frame.link_settings.model in SHORT_LINK_MODELS:
        axial = np.maximum(result["mean_member_axial_max"].values, -result["mean_member_axial_min"].values)
        pressed = [k for k in frame.link_indices if axial[k] > _SMALL_AXIAL_FORCE * frame.members[k].expected_axial]
        yield from _naming("TBDY 9.8.2.3", "link-under-axial-force", structure.names(pressed))

    rotations, overstrengths = result["mean_peak_plastic_rotation"].values, result["mean_overstrength"].values
    too_strong = overstrengths > np.interp(rotations, *_MOST_OVERSTRENGTH) + ROUND_OFF
    too_strong &= np.array([not _hardens_as_tested(frame.settings_of(link)) for link in frame.links], bool)
    if too_strong.any():
        hardened = tuple(names(result["link"][too_strong], "link"))
        yield Remark("TBDY 5.3.1.6", "hardening", hardened, {"found": float(overstrengths[too_strong].max())})
    if model.tables.damping.form == "initial" and rotations.any():
        yield Remark("TBDY 5.7.3.2", "damped-yielding")


def _hardens_as_tested(settings: LinksTable) -> bool:
    """Such a link's strength is the measured one, however high."""
    return isinstance(settings.law, Tested) and settings.law.gain_factor <= 1 and not settings.hardening


def _of_shaking(model: Model, result: xr.Dataset) -> Iterator[Remark]:
    site = model.tables.site
    # Soil ZF has no code spectrum to be a floor.
    if result.attrs["site_specific"] and "site_spectrum_ratio" not in result.attrs and not (site and site.soil == "ZF"):
        yield Remark("TBDY 2.4.1.2", "no-code-spectrum")
    distance = site.fault_distance_km if site else None
    if distance is not None and distance < _NEAR_FAULT_KM and (result["distance_km"] >= _NEAR_FAULT_KM).all():
        yield Remark("TBDY 2.5.1.1", "far-records", values={"distance": distance, "limit": _NEAR_FAULT_KM})
    finished = result["peak_drift"].values[result["status"].values == COMPLETED]
    if (drift := float(finished.max(initial=0))) > COLLAPSE_DRIFT:
        yield Remark("TBDY 5.4.1.4", "large-drift", values={"found": drift, "limit": COLLAPSE_DRIFT})


def _naming(clause: str, name: str, members: list[str]) -> Iterator[Remark]:
    if members:
        yield Remark(clause, name, tuple(members))
