from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from linksim.cli import options
from linksim.cli.output import print_json, show, tell

_COLUMNS = 'What each column holds, where the file does not say: "time, rotation (rad), shear (kN)".'


def command(
    file: Annotated[Path, Argument(metavar="FILE", help="A table of link rotation or displacement, and shear.")],
    section: Annotated[str, Option("--section", metavar="NAME", help="The tested link's section.")],
    length: Annotated[float, Option("--length", metavar="M", help="Its length, in m.")],
    fy: Annotated[float, Option("--fy", metavar="MPA", help="Its yield stress, in MPa.")],
    law: Annotated[
        str, Option("--law", metavar="NAME", help="bilinear, multilinear, combined or backbone.")
    ] = "combined",
    shear_area: Annotated[
        str, Option("--shear-area", metavar="full-depth|clear-web", help="The shear area: d tw, or (d - 2 tf) tw.")
    ] = "full-depth",
    columns: Annotated[str | None, Option("--columns", metavar="HEADINGS", help=_COLUMNS)] = None,
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """Fit a hinge law to a measured loop, and print the lines for a model file."""
    from linksim.common.files import make_folder, safe_name
    from linksim.studies.calibration.loops import read_loop
    from linksim.studies.calibration.study import calibrate
    from linksim.views.calibration.tables import calibration_summary

    loop = read_loop(file, columns, length)
    if not no_plots:
        make_folder(out)
    result = calibrate(loop, law, section, length, fy, shear_area)
    plot = None
    if not no_plots:
        from linksim.views.calibration.plots import calibration_figure
        from linksim.views.shared.figures import save_figure

        plot = save_figure(calibration_figure(result), out / f"{safe_name(file.stem)}-{result.law}.png")
    if as_json:
        quality = {"misfit": result.misfit, "energy_ratio": result.energy_ratio, "undetermined": result.undetermined}
        print_json({"links": result.settings, **quality})
    else:
        show(*calibration_summary(result))
    if plot:
        tell(f"Plot: {plot}")
