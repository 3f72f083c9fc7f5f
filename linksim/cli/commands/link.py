from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import exit_if_unconverged, print_json, show, tell_files
from linksim.common.errors import InputError


@with_flags(flags.files)
def command(
    section: Annotated[str, Argument(metavar="SECTION", help="Such as HEM280.")],
    length: Annotated[float, Option("--length", metavar="M", help="The link's length, in m.")],
    fy: Annotated[float, Option("--fy", metavar="MPA", help="The yield stress, in MPa.")],
    fy_flange: options.FlangeYield = None,
    hardening: options.Hardening = None,
    link_model: options.LinkModel = None,
    law: Annotated[
        str | None,
        Option("--law", metavar="PRESET", help="tested, aisc-342, richards-uang or saturating. Otherwise bilinear."),
    ] = None,
    shear_area: Annotated[
        str, Option("--shear-area", metavar="full-depth|clear-web", help="d tw, or (d - 2 tf) tw.")
    ] = "full-depth",
    max_rotation: Annotated[
        float | None, Option("--max-rotation", metavar="RAD", help="Where the AISC 341 protocol ends: 0.09 by default.")
    ] = None,
    amplitudes: Annotated[
        str | None, Option("--amplitudes", metavar="0.01,0.02", help="Your own protocol: one cycle at each, in rad.")
    ] = None,
    protocol: Annotated[
        Path | None,
        Option(
            "--protocol", metavar="FILE", help="Your own protocol: turning points, under a heading with their unit."
        ),
    ] = None,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Pushover and cyclic loading of a single link, in all four link models."""
    from linksim.views.single_link.answer import link_json
    from linksim.views.single_link.tables import link_summary

    shared |= {"length_m": length, "fy_mpa": fy, "fy_flange_mpa": fy_flange, "law": law, "shear_area": shear_area}
    shared |= {"max_rotation": max_rotation, "amplitudes": _amplitudes(amplitudes), "protocol": protocol}
    if link_model:
        shared["link_models"] = [link_model]
    result = linksim.link(section, hardening=hardening or 0.0, lang=language, **shared)
    if as_json:
        print_json(link_json(result))
    else:
        show(*link_summary(result, language))
    tell_files(result, language)
    exit_if_unconverged(result, language)


def _amplitudes(text: str | None) -> list[float] | None:
    try:
        return None if text is None else [float(word) for word in text.split(",")]
    except ValueError:
        raise InputError(f"--amplitudes: '{text}' is not a list of numbers, such as 0.01,0.02.") from None
