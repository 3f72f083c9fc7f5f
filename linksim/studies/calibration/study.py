"""From a measured loop to the lines of a model file."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import tomlkit

from linksim.codes.tbdy2018.links import link_class
from linksim.common.arrays import Floats
from linksim.common.errors import InputError, at, warn
from linksim.common.naming import option
from linksim.common.schema import pick
from linksim.elements.link_models import stiffness_of
from linksim.kernels.fatigue import summed_cubes
from linksim.kernels.laws.tested import TESTED
from linksim.model.catalogue import find_section
from linksim.model.frame import Member
from linksim.model.model import Model
from linksim.studies.calibration.fitting import best_values, root_mean_square, undetermined
from linksim.studies.calibration.loops import Loop
from linksim.studies.calibration.response import link_shears
from linksim.studies.calibration.unknowns import LAW_NAMES, law_form
from linksim.studies.protocols import MAX_ROTATION
from linksim.studies.single_link import link_model

NOT_DETERMINED = "not determined by the data"
_FITTED_POINTS = 4000
_PEAK_RANGE = (0.3, 3.0)  # of a real link's peak shear over its yield shear
_POOR_MISFIT = 0.1
_POOR_ENERGY = 0.15


@dataclass(frozen=True)
class Calibration:
    title: str
    law: str
    loop: Loop
    shear: Floats  # of the fit, at the loop's rotations
    settings: dict[str, Any]  # the keys of [links]
    undetermined: list[str]

    @property
    def misfit(self) -> float:
        """The root mean square of the error in shear, over the measured peak."""
        return root_mean_square(self.shear - self.loop.shear) / float(np.abs(self.loop.shear).max())

    @property
    def work(self) -> tuple[Floats, Floats]:
        """Measured, then fitted: the integral of shear over rotation so far, in kN rad."""
        return _work(self.loop.rotation, self.loop.shear), _work(self.loop.rotation, self.shear)

    @property
    def energy_ratio(self) -> float:
        measured, fitted = self.work
        return float(fitted[-1] / measured[-1])

    @property
    def toml(self) -> str:
        lines = tomlkit.dumps({"links": self.settings}).splitlines()
        open_keys = tuple(f"{key} =" for key in self.undetermined)
        return "\n".join(line + f"  # {NOT_DETERMINED}" * line.startswith(open_keys) for line in lines)


def calibrate(
    loop: Loop,
    law: str,
    section: str,
    length: float,
    fy_mpa: float,
    shear_area: str = "full-depth",
    flange_fy_mpa: float | None = None,
) -> Calibration:
    """The elastic stiffness is the section's own and is not fitted, since a model file cannot set it."""
    with at(option("law")):
        law = pick(law, LAW_NAMES)
    with at(option("section")):
        find_section(section)
    any_length = law == TESTED.kind
    fixed: dict[str, Any] = {} if any_length else {"shear_area": shear_area}
    if flange_fy_mpa is not None:
        fixed["expected_flange_yield_mpa"] = flange_fy_mpa
    plain = link_model(section, length, {**fixed, "expected_yield_mpa": fy_mpa, "law": law if any_length else None})
    link, peak = plain.frame.links[0], float(np.abs(loop.shear).max())
    stiffness = stiffness_of(link).keqv * link.length  # kN/rad
    with at(loop.source):
        _check_plausible(loop, link, stiffness)
    plastic = loop.rotation - loop.shear / stiffness
    endured = summed_cubes(np.append(0, plastic)[:, None]).item() ** (1 / 3) / TESTED.capacity(link.length_ratio)
    form, fixed = law_form(law, fy_mpa, endured), plain.tables.links.model_dump(include=set(fixed))
    if link_class(link.length_ratio) != "short" and not any_length:
        fixed["model"] = "shear-rpm"
        warn(
            f"This link is not short (e = {link.length_ratio:.2f} Mp/Vp), but the law is fitted to its shear hinge. "
            "The lines hold only for this section and length, and not for the link model shear-moment."
        )

    def settings(values: Floats) -> dict[str, Any]:
        return {**fixed, **form.settings(fy_mpa, *values.tolist())}

    def model(values: Floats) -> Model:
        return link_model(section, length, settings(values))

    kept = _thinned(loop.rotation)
    # `tested` has no key that could mimic a soft rig, so its rows count by plastic travel, and unloading hardly at all.
    travel = np.abs(np.gradient(plastic[kept]))
    weights = np.sqrt(travel / travel.mean()) if any_length else 1.0

    def residuals(values: Floats) -> Floats:
        errors = link_shears(model(values), loop.rotation[kept]) - loop.shear[kept]
        return weights * np.nan_to_num(errors / peak, nan=1.0)

    reach = max(float(np.abs(plastic).max()), 1e-3)
    values = form.settled(best_values(residuals, form.unknowns, form.starts(peak / link.expected_shear, reach)))
    shear = link_shears(model(values), loop.rotation)
    if np.isnan(shear).any():
        raise InputError(
            f"{loop.source}: the hinge solver cannot follow the best {law} law. Try another {option('law')}."
        )
    result = Calibration(
        plain.title, law, loop, shear, settings(values), undetermined(residuals, form.unknowns, values)
    )
    _warn_of_doubts(result, stiffness)
    return result


def _check_plausible(loop: Loop, link: Member, stiffness: float) -> None:
    reach, peak = np.abs(loop.rotation).max(), np.abs(loop.shear).max()
    at_yield = min(link.expected_shear, 2 * link.expected_moment / link.length)
    if reach > MAX_ROTATION:
        raise InputError(f"the rotation reaches {reach:.3g} rad, beyond {MAX_ROTATION}. Check its column and its unit.")
    if not _PEAK_RANGE[0] <= peak / at_yield <= _PEAK_RANGE[1]:
        raise InputError(
            f"the shear reaches {peak:.4g} kN, but this link yields at {at_yield:.4g} kN. "
            f"Check its column and its unit, {option('section')} and {option('fy_mpa')}."
        )
    if reach < 1.5 * peak / stiffness:
        raise InputError(
            f"the rotation reaches only {reach:.3g} rad, so the link hardly yields. Check its column and its unit."
        )
    if _work(loop.rotation, loop.shear)[-1] <= 0:
        raise InputError(
            "the loop gives energy out instead of taking it in. Shear and rotation must be positive the same way, "
            "and the rows must be in the order of the test."
        )


def _warn_of_doubts(result: Calibration, stiffness: float) -> None:
    loop = result.loop
    peak, plastic = np.abs(loop.shear).max(), loop.rotation - result.shear / stiffness
    if abs(loop.rotation[0]) > 0.5 * peak / stiffness or abs(loop.shear[0]) > 0.5 * peak:
        warn(
            f"{loop.source}: the loop does not start at rest. The fit takes the link as new, and pushed straight there."
        )
    one_way = min(np.diff(plastic).clip(0).sum(), -np.diff(plastic).clip(None, 0).sum()) < 0.5 * peak / stiffness
    if one_way and result.law != TESTED.kind:
        warn("The link yields one way only, so the data cannot tell isotropic hardening from kinematic.")
    if result.undetermined:
        warn(
            f"The data do not determine {', '.join(result.undetermined)}: quite other values fit as well. "
            "Do not rely on the law beyond the rotations of this test."
        )
    if result.misfit > _POOR_MISFIT or abs(result.energy_ratio - 1) > _POOR_ENERGY:
        warn(
            f"The fit is poor. Look at the plot, and try another {option('law')}. The elastic stiffness is not "
            "fitted, so the rotation must be the link's own, without the test rig's deformation."
        )


def _work(rotation: Floats, shear: Floats) -> Floats:
    return np.concatenate([[0.0], np.cumsum(np.diff(rotation) * (shear[1:] + shear[:-1]) / 2)])


def _thinned(rotation: Floats) -> np.ndarray:
    """The rows to fit. The laws depend only on the turning points, so the extremes of each stretch stand for it."""
    if len(rotation) <= _FITTED_POINTS:
        return np.arange(len(rotation))
    stretches = np.array_split(np.arange(len(rotation)), _FITTED_POINTS // 2)
    return np.unique([rows[[rotation[rows].argmin(), rotation[rows].argmax()]] for rows in stretches])
