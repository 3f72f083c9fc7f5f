"""Flags for choosing, scaling and correcting records, and the objects that they stand for."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from linksim.common.errors import InputError

if TYPE_CHECKING:
    from linksim.motions.processing import Processing
    from linksim.motions.suites.filters import Filters

# The engineering's own defaults, repeated so that --help need not import it. A test holds them equal.
DEFAULT_SUITE = "p695"
DEFAULT_COUNT = 11
DEFAULT_MAX_FACTOR = 4.0

Ss = Annotated[float | None, Option("--ss", metavar="G", help="The hazard map's Ss, in g.")]
S1 = Annotated[float | None, Option("--s1", metavar="G", help="The hazard map's S1, in g.")]
Soil = Annotated[str | None, Option("--soil", metavar="ZA..ZE", help="The soil class.")]
SiteSpectrum = Annotated[
    Path | None,
    Option("--spectrum", metavar="FILE", help="A site-specific spectrum: two columns under 'T (s), Sa (g)'."),
]
SpectrumUnits = Annotated[
    str | None,
    Option("--spectrum-units", metavar="g|m/s2|cm/s2", help="The spectrum's unit, if its file states none."),
]
Periods = Annotated[
    str | None, Option("--periods", metavar="0.2,1.0", help="The periods, in s, to print the spectrum at.")
]

Suite = Annotated[
    str,
    Option(
        "--suite",
        metavar="NAME|DIR|ZIP",
        help="The records to choose from: p695, p695-far-field, p695-near-field, or your own.",
    ),
]
Count = Annotated[int, Option("--count", metavar="N", help="How many records to choose.")]
MaxFactor = Annotated[float, Option("--max-factor", metavar="F", help="The largest scale factor allowed.")]
Magnitude = Annotated[str | None, Option("--magnitude", metavar="MIN,MAX", help="Only these magnitudes.")]
Distance = Annotated[str | None, Option("--distance", metavar="MIN,MAX", help="Only these distances, in km.")]
Vs30 = Annotated[str | None, Option("--vs30", metavar="MIN,MAX", help="Only stations with this Vs30, in m/s.")]
Mechanism = Annotated[
    str | None,
    Option("--mechanism", metavar="NAME,...", help="Only these faults: strike-slip, normal, reverse."),
]
AllowCutOff = Annotated[bool, Option("--allow-cut-off", help="Also choose from records that end in strong shaking.")]
Match = Annotated[
    bool, Option("--match", help="Match each record to the spectrum (TBDY 2.5.3). Needs the 'matching' extra.")
]

Baseline = Annotated[bool, Option("--baseline", help="Correct the baseline of your record files.")]
Bandpass = Annotated[
    str | None,
    Option("--bandpass", metavar="LOW,HIGH", help="Filter your record files, in Hz, then correct their baseline."),
]


def filters_from(magnitude: str | None, distance: str | None, vs30: str | None, mechanism: str | None) -> "Filters":
    from linksim.motions.suites.filters import Filters

    return Filters(
        magnitude=_range("--magnitude", magnitude),
        distance_km=_range("--distance", distance),
        vs30=_range("--vs30", vs30),
        mechanisms=() if mechanism is None else tuple(word.strip() for word in mechanism.split(",")),
    )


def processing_from(baseline: bool, bandpass: str | None) -> "Processing":
    from linksim.motions.processing import Processing

    return Processing(baseline, _range("--bandpass", bandpass))


def periods_from(text: str | None, default: Sequence[float]) -> list[float]:
    return list(default) if text is None else [_number("--periods", part) for part in text.split(",")]


def _range(flag: str, text: str | None) -> tuple[float, float] | None:
    """Two numbers with a comma between them. An end left empty is open."""
    if text is None:
        return None
    ends = [end.strip() for end in text.split(",")]
    if len(ends) != 2:
        raise InputError(f"{flag} takes two numbers with a comma between them, and decimal points: not '{text}'.")
    low, high = _number(flag, ends[0] or "0"), _number(flag, ends[1]) if ends[1] else math.inf
    if low > high:
        raise InputError(f"{flag} {text}: give the lower number first, and write decimals with a point.")
    return low, high


def _number(flag: str, text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise InputError(f"{flag}: '{text}' is not a number of 0 or more.")
    return value
