from typing import Annotated

from typer import Option

from linksim.cli import options
from linksim.cli.output import print_json, show, tell


def command(
    model: options.ModelName = options.DEFAULT_MODEL,
    everything: Annotated[bool, Option("--all", help="Print every check, not only the worst of each kind.")] = False,
    language: options.Language = "en",
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """Check every member to TBDY 2018 and CYTHYE 2016, and write a report."""
    from linksim.checks.check import check_design
    from linksim.common.files import make_folder, safe_name, write_new
    from linksim.export.tables import write_csv
    from linksim.model.loading import load_model
    from linksim.views.checks.answer import design_json
    from linksim.views.checks.report import design_report
    from linksim.views.checks.tables import csv_tables
    from linksim.views.checks.terminal import design_summary
    from linksim.views.checks.words import design_phrases

    say = design_phrases(language)
    loaded = load_model(model)
    make_folder(out)
    result = check_design(loaded)
    page = design_report(result, say, with_figure=not no_plots)
    report = write_new(out / f"{safe_name(result.model.name)}-design.html", page)
    tables = [
        write_csv(out / f"{report.stem}-{name}.csv", table.headings, table.rows, say.language)
        for name, table in csv_tables(result, say).items()
    ]
    if as_json:
        print_json({**design_json(result, say), "report": report})
    else:
        show(*design_summary(result, say, everything=everything))
        tell(f"Report: {report}\nTables: {', '.join(table.name for table in tables)}")
