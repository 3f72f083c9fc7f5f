from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import linksim
from linksim.cli import options
from linksim.cli.output import print_json, show


def command(
    latitude: Annotated[float, Argument(metavar="LAT", help="Latitude in decimal degrees, such as 41.0021.")],
    longitude: Annotated[float, Argument(metavar="LON", help="Longitude, such as 29.1068.")],
    grid: Annotated[
        Path | None,
        Option("--grid", metavar="FILE", help="Your copy of AFAD's hazard grid, as CSV or Excel. It is remembered."),
    ] = None,
    language: options.Language = "en",
    as_json: options.AsJson = False,
) -> None:
    """Ss and S1 at all four levels, interpolated from AFAD's hazard grid."""
    from linksim.views.site.answer import site_json, site_summary

    result = linksim.site(latitude, longitude, grid)
    if as_json:
        print_json(site_json(result))
    else:
        show(*site_summary(result, language))
