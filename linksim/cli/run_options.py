"""Flags that choose a record, scale it and set up its time history, and the objects that they stand for."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from linksim.cli.selection_options import processing_from
from linksim.common.errors import InputError, at, warn

if TYPE_CHECKING:
    from linksim.motions.motion import Motion
    from linksim.studies.run import Scaling

DEFAULT_RECORDS = ("RSN1158", "RSN1111")  # Kocaeli and Kobe

Records = Annotated[
    list[str] | None,
    Option("--record", metavar="RSN1158", help="A shipped pair, by its PEER number. `linksim records` lists them."),
]
XFile = Annotated[Path | None, Option("--x", metavar="FILE", help="Your own record, along x.")]
YFile = Annotated[Path | None, Option("--y", metavar="FILE", help="Your own record, along y.")]
Scale = Annotated[
    float | None, Option("--scale", metavar="F", help="This one factor, in place of scaling to the spectrum.")
]
ScalingMethod = Annotated[
    str | None,
    Option("--scaling", metavar="band|sa", help="Fit the spectrum from 0.2 T to 1.5 T (band), or match Sa(T1) (sa)."),
]

Beta = Annotated[float, Option("--beta", metavar="B", help="Newmark's beta.")]
Gamma = Annotated[float, Option("--gamma", metavar="G", help="Newmark's gamma.")]
FreeVibration = Annotated[
    float, Option("--free-vibration", metavar="S", help="Seconds of still ground after the record.")
]
CollapseDrift = Annotated[
    float, Option("--collapse-drift", metavar="RATIO", help="The storey drift ratio that ends a run as a collapse.")
]


def motions_from(
    records: Sequence[str] | None,
    x: Path | None,
    y: Path | None,
    *,
    units: str | None = None,
    dt: float | None = None,
    baseline: bool = False,
    bandpass: str | None = None,
    default: Sequence[str] = DEFAULT_RECORDS,
) -> list["Motion"]:
    """The shipped pairs named, then the user's own; `default` when there are neither."""
    from linksim.motions.library import peer_number, shipped_pair
    from linksim.motions.reading.files import read_motion

    processing, has_own = processing_from(baseline, bandpass), bool(x or y)
    if not has_own and (units is not None or dt is not None or processing):
        warn("--units, --dt, --baseline and --bandpass are for the files of --x and --y, so they are not used.")
    motions = []
    for name in records or (() if has_own else default):
        with at("--record"):
            if peer_number(name) is None and Path(name).is_file():
                raise InputError(f"'{name}' is a file. Give your own records with --x and --y.")
            motions.append(shipped_pair(name))
    return [*motions, read_motion(x, y, units=units, dt=dt, processing=processing)] if has_own else motions


def scaling_from(
    scale: float | None,
    method: str | None,
    level: str,
    spectrum_file: Path | None,
    spectrum_units: str | None,
    *,
    default: str = "band",
) -> "Scaling":
    from linksim.studies.run import Scaling

    if scale is not None and method is not None:
        raise InputError("--scale replaces --scaling, so give only one of them.")
    return Scaling(scale, default if method is None else method, level, spectrum_file, spectrum_units)
