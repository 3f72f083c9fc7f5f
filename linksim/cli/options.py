"""Arguments and flags that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from linksim.cli.output import use_language
from linksim.common import defaults

DEFAULT_MODEL = "ebf8"
DEFAULT_OUT = Path(defaults.OUT)

ModelName = Annotated[str, Argument(metavar="MODEL", help="A TOML file, or the name of a shipped model.")]
AsJson = Annotated[bool, Option("--json", help="Print one JSON object and nothing else.")]
Out = Annotated[Path, Option("--out", metavar="DIR", help="The folder to write to.")]
NoPlots = Annotated[bool, Option("--no-plots", help="Draw no plots.")]
Language = Annotated[
    str,
    Option(
        "--lang", metavar="en|tr", callback=use_language, help="The language of the summary, the plots and the files."
    ),
]
Everything = Annotated[bool, Option("--all", help="Print everything, not one screen.")]
ResultFile = Annotated[Path, Argument(metavar="FILE", help="A result file (.h5).")]
OutBeside = Annotated[Path | None, Option("--out", metavar="DIR", help="The folder to write to, if not that of FILE.")]
OutIfAsked = Annotated[
    Path | None, Option("--out", metavar="DIR", help="Save the result in this folder, for `linksim export`.")
]
DrawnLinks = Annotated[
    list[str] | None,
    Option("--link", metavar="NAME", help="Draw this link, a sheet of this bay's links, or all. May be repeated."),
]

LinkModel = Annotated[
    str | None,
    Option(
        "--link-model",
        metavar="NAME",
        help="shear-rpm, shear-spring, moment-rpm, moment-spring or shear-moment.",
    ),
]
Hardening = Annotated[
    float | None,
    Option("--hardening", metavar="A", help="A link's stiffness after yield over its elastic stiffness."),
]
FlangeYield = Annotated[
    float | None, Option("--fy-flange", metavar="MPA", help="The flanges' yield stress, in MPa, if not that of --fy.")
]
DampingForm = Annotated[str | None, Option("--damping", metavar="elastic|initial|modal", help="The form of damping.")]
NoPDelta = Annotated[bool, Option("--no-p-delta", help="Leave out second-order effects of gravity.")]
Substeps = Annotated[int, Option("--substeps", metavar="N", help="Time steps per sample of the record.")]
Level = Annotated[str, Option("--level", metavar="DD-1..DD-4", help="The earthquake level.")]

Records = Annotated[
    list[str] | None,
    Option("--record", metavar="RSN1158", help="A shipped pair, by its PEER number. `linksim records` lists them."),
]
Scale = Annotated[
    float | None, Option("--scale", metavar="F", help="This one factor, in place of scaling to the spectrum.")
]
FreeVibration = Annotated[
    float, Option("--free-vibration", metavar="S", help="Seconds of still ground after the record.")
]
CollapseDrift = Annotated[
    float, Option("--collapse-drift", metavar="RATIO", help="The storey drift ratio that ends a run as a collapse.")
]
Suite = Annotated[
    str | None,
    Option(
        "--suite",
        metavar="NAME|DIR|ZIP",
        help="Every pair of p695-far-field, p695-near-field, p695, or your own folder or zip of records.",
    ),
]
Match = Annotated[
    bool, Option("--match", help="Match each record to the spectrum (TBDY 2.5.3). Needs the 'matching' extra.")
]
Periods = Annotated[
    str | None, Option("--periods", metavar="0.2,1.0", help="The periods, in s, to print the spectrum at.")
]

RecordUnits = Annotated[
    str | None, Option("--units", metavar="g|m/s2|cm/s2", help="The unit of record files that state none.")
]
RecordStep = Annotated[
    float | None, Option("--dt", metavar="S", help="The time step, in s, of record files that state none.")
]
