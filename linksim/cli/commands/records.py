from typing import Annotated

from typer import Argument

from linksim.cli import options, selection_options
from linksim.cli.output import print_json, show


def command(
    suite: Annotated[
        str, Argument(metavar="SUITE", help="p695, p695-far-field, p695-near-field, or your folder or zip.")
    ] = selection_options.DEFAULT_SUITE,
    magnitude: selection_options.Magnitude = None,
    distance: selection_options.Distance = None,
    vs30: selection_options.Vs30 = None,
    mechanism: selection_options.Mechanism = None,
    units: options.RecordUnits = None,
    dt: options.RecordStep = None,
    as_json: options.AsJson = False,
) -> None:
    """List the shipped record pairs, or the pairs found in your folder or zip."""
    from linksim.export.records import describe
    from linksim.motions.reading.files import load_suite
    from linksim.views.records.tables import pairs_table

    filters = selection_options.filters_from(magnitude, distance, vs30, mechanism)
    motions = filters.apply(load_suite(suite, units=units, dt=dt))
    if as_json:
        print_json({"records": [describe(motion) for motion in motions]})
    else:
        show(pairs_table(suite, motions))
