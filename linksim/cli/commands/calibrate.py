from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

import linksim
from linksim.cli import flags, options
from linksim.cli.grouping import with_flags
from linksim.cli.output import print_json, show, tell_files

_COLUMNS = 'What each column holds, where the file does not say: "time, rotation (rad), shear (kN)".'


@with_flags(flags.files)
def command(
    file: Annotated[Path, Argument(metavar="FILE", help="A table of link rotation or displacement, and shear.")],
    section: Annotated[str, Option("--section", metavar="NAME", help="The tested link's section.")],
    length: Annotated[float, Option("--length", metavar="M", help="Its length, in m.")],
    fy: Annotated[float, Option("--fy", metavar="MPA", help="Its yield stress, in MPa.")],
    fy_flange: options.FlangeYield = None,
    law: Annotated[
        str, Option("--law", metavar="NAME", help="bilinear, multilinear, combined, backbone or tested.")
    ] = "combined",
    shear_area: Annotated[
        str, Option("--shear-area", metavar="full-depth|clear-web", help="The shear area: d tw, or (d - 2 tf) tw.")
    ] = "full-depth",
    columns: Annotated[str | None, Option("--columns", metavar="HEADINGS", help=_COLUMNS)] = None,
    language: options.Language = "en",
    as_json: options.AsJson = False,
    **shared: Any,
) -> None:
    """Fit a hinge law to a measured loop, and print the lines for a model file."""
    from linksim.views.calibration.tables import calibration_summary
    from linksim.views.details import details_of

    shared |= {"section": section, "length_m": length, "fy_mpa": fy, "fy_flange_mpa": fy_flange}
    result = linksim.calibrate(file, law=law, shear_area=shear_area, columns=columns, lang=language, **shared)
    quality = {key: result.attrs[key] for key in ("misfit", "energy_ratio", "undetermined")}
    if as_json:
        print_json({"links": details_of(result).settings, **quality})
    else:
        show(*calibration_summary(details_of(result), language))
    tell_files(result, language)
