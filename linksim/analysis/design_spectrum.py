"""The design spectrum of a site, from a model or from the user's figures."""

from pathlib import Path

from linksim.common.errors import InputError, at, warn
from linksim.common.naming import option
from linksim.common.text import named_path
from linksim.model.model import Model
from linksim.model.tables.settings import level_name
from linksim.motions.spectrum_file import read_target, units_without_file
from linksim.motions.target import CodeTarget, SiteTarget, Target, check_floor, tbdy_target


def has_level(model: Model, level: str) -> bool:
    return model.tables.site is not None and level_name(level) in model.tables.site.levels


def code_target(model: Model, level: str) -> CodeTarget | None:
    """TBDY's own spectrum, where the model gives Ss and S1 and its soil class has site factors."""
    site, level = model.tables.site, level_name(level)
    hazard = site.levels.get(level) if site else None
    if site is None or hazard is None or hazard.ss is None or hazard.s1 is None or site.soil == "ZF":
        return None
    with at(f"{model.source}: site.{level}"):
        return tbdy_target(hazard.ss, hazard.s1, site.soil, level)


def design_target(model: Model, level: str, spectrum_file: Path | None = None, units: str | None = None) -> Target:
    """A site-specific spectrum, from the argument or the model, comes before the code's.

    `units` serves a file that states none.
    """
    site, level = model.tables.site, level_name(level)
    hazard, code = site.levels.get(level) if site else None, code_target(model, level)
    if spectrum_file is None and hazard and hazard.spectrum_file:
        spectrum_file = named_path(model.folder, hazard.spectrum_file)
        units = units or hazard.spectrum_units
    if spectrum_file is not None:
        own = read_target(spectrum_file, units)
        if code:
            check_floor(own, code)
        else:
            warn(
                f"{own.label}: with no code spectrum at {level}, the 90 % floor of TBDY 2.4.1.2 is not checked.",
                "unchecked-spectrum",
                level,
            )
        return own
    if units is not None:
        raise units_without_file()
    if code is None:
        raise InputError(
            f"{model.source}: site.{level}: the model gives no spectrum for this level. "
            f"Under [site], give soil and {level} = {{ ss = ..., s1 = ... }}, "
            "or latitude and longitude once `linksim site` has been given AFAD's grid."
        )
    return code


def given_spectra(
    ss: float | None, s1: float | None, soil: str | None, spectrum_file: Path | None, units: str | None
) -> tuple[CodeTarget | None, SiteTarget | None]:
    """The code's spectrum and the file's, of which there is at least one."""
    if spectrum_file is None and units is not None:
        raise units_without_file()
    own = None if spectrum_file is None else read_target(spectrum_file, units)
    on_zf = (soil or "").strip().upper() == "ZF"
    if own and (on_zf or None in (ss, s1, soil)):
        remedy = (
            "class ZF has no code spectrum"
            if on_zf
            else f"give all of {option('ss')}, {option('s1')} and {option('soil')} for that"
        )
        warn(f"The site-specific spectrum is not checked against the 90 % floor of TBDY 2.4.1.2: {remedy}.")
        return None, own
    if ss is None or s1 is None or soil is None:
        raise InputError(
            f"Give the site with all of {option('ss')}, {option('s1')} and {option('soil')}, such as "
            f"{option('ss', 1.2)} {option('s1', 0.33)} {option('soil', 'ZC')}, "
            f"or with {option('spectrum', 'FILE')}."
        )
    return tbdy_target(ss, s1, soil), own


def given_target(
    ss: float | None, s1: float | None, soil: str | None, spectrum_file: Path | None, units: str | None
) -> Target:
    """The file's spectrum comes before the code's, and is checked against it."""
    code, own = given_spectra(ss, s1, soil, spectrum_file, units)
    if code and own:
        check_floor(own, code)
    target = own or code
    assert target is not None
    return target
