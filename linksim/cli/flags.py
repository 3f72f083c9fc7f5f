"""Groups of flags that several commands share. Each returns the arguments that its flags stand for."""

from pathlib import Path
from typing import Annotated

from typer import Option

from linksim.cli import options
from linksim.cli.grouping import Arguments
from linksim.cli.values import number_range
from linksim.common.errors import InputError

_Spectrum = Annotated[
    Path | None,
    Option("--spectrum", metavar="FILE", help="A site-specific spectrum: two columns under 'T (s), Sa (g)'."),
]
_SpectrumUnits = Annotated[
    str | None,
    Option("--spectrum-units", metavar="g|m/s2|cm/s2", help="The spectrum's unit, if its file states none."),
]
_DrawsNone = Annotated[bool, Option("--no-plots", help="Changes nothing: this command draws none.")]
_SCALING = "Fit the spectrum from 0.2 T to 1.5 T (band), or match Sa(T1) (sa)."
_BANDPASS = "Filter your record files, in Hz, then correct their baseline."
_SUITE = "The records to choose from: p695, p695-far-field, p695-near-field, or your own."


def own_record(
    x: Annotated[Path | None, Option("--x", metavar="FILE", help="Your own record, along x.")] = None,
    y: Annotated[Path | None, Option("--y", metavar="FILE", help="Your own record, along y.")] = None,
) -> Arguments:
    return {"x": x, "y": y}


def reading(
    units: options.RecordUnits = None,
    dt: options.RecordStep = None,
    baseline: Annotated[bool, Option("--baseline", help="Correct the baseline of your record files.")] = False,
    bandpass: Annotated[str | None, Option("--bandpass", metavar="LOW,HIGH", help=_BANDPASS)] = None,
) -> Arguments:
    return {"units": units, "dt": dt, "baseline": baseline, "bandpass": number_range("--bandpass", bandpass)}


def scaling(
    scale: options.Scale = None,
    method: Annotated[str | None, Option("--scaling", metavar="band|sa", help=_SCALING)] = None,
) -> Arguments:
    if scale is not None and method is not None:
        raise InputError("--scale replaces --scaling, so give only one of them.")
    return {"scale": scale} if method is None else {"scaling": method}


def earthquake(
    level: options.Level = "DD-1", spectrum: _Spectrum = None, spectrum_units: _SpectrumUnits = None
) -> Arguments:
    return {"level": level, "spectrum": spectrum, "spectrum_units": spectrum_units}


def site(
    ss: Annotated[float | None, Option("--ss", metavar="G", help="The hazard map's Ss, in g.")] = None,
    s1: Annotated[float | None, Option("--s1", metavar="G", help="The hazard map's S1, in g.")] = None,
    soil: Annotated[str | None, Option("--soil", metavar="ZA..ZE", help="The soil class.")] = None,
    spectrum: _Spectrum = None,
    spectrum_units: _SpectrumUnits = None,
) -> Arguments:
    return {"ss": ss, "s1": s1, "soil": soil, "spectrum": spectrum, "spectrum_units": spectrum_units}


def selection(
    suite: Annotated[str, Option("--suite", metavar="NAME|DIR|ZIP", help=_SUITE)] = "p695",
    count: Annotated[int, Option("--count", metavar="N", help="How many records to choose.")] = 11,
    max_factor: Annotated[float, Option("--max-factor", metavar="F", help="The largest scale factor allowed.")] = 4.0,
    allow_cut_off: Annotated[
        bool, Option("--allow-cut-off", help="Also choose from records that end in strong shaking.")
    ] = False,
) -> Arguments:
    return {"suite": suite, "count": count, "max_factor": max_factor, "allow_cut_off": allow_cut_off}


def filters(
    magnitude: Annotated[str | None, Option("--magnitude", metavar="MIN,MAX", help="Only these magnitudes.")] = None,
    distance: Annotated[
        str | None, Option("--distance", metavar="MIN,MAX", help="Only these distances, in km.")
    ] = None,
    vs30: Annotated[
        str | None, Option("--vs30", metavar="MIN,MAX", help="Only stations with this Vs30, in m/s.")
    ] = None,
    mechanism: Annotated[
        str | None, Option("--mechanism", metavar="NAME,...", help="Only these faults: strike-slip, normal, reverse.")
    ] = None,
) -> Arguments:
    return {
        "magnitude": number_range("--magnitude", magnitude),
        "distance_km": number_range("--distance", distance),
        "vs30": number_range("--vs30", vs30),
        "mechanism": () if mechanism is None else tuple(word.strip() for word in mechanism.split(",")),
    }


def model_changes(
    link_model: options.LinkModel = None, hardening: options.Hardening = None, damping: options.DampingForm = None
) -> Arguments:
    return {"link_model": link_model, "hardening": hardening, "damping": damping}


def hinges(
    law: Annotated[
        str | None, Option("--law", metavar="NAME", help="The links' law, such as tested or bilinear.")
    ] = None,
    columns: Annotated[
        str | None, Option("--column-hinges", metavar="none|bases|all", help="Where columns may yield.")
    ] = None,
    beams: Annotated[bool | None, Option("--beam-hinges/--no-beam-hinges", help="Whether beams may yield.")] = None,
    braces: Annotated[
        str | None, Option("--brace-hinges", metavar="false|true|buckling", help="Whether braces may yield, or buckle.")
    ] = None,
) -> Arguments:
    of_braces = {"true": True, "false": False}.get(str(braces).lower(), braces)
    return {"law": law, "column_hinges": columns, "beam_hinges": beams, "brace_hinges": of_braces}


def solver(no_p_delta: options.NoPDelta = False, substeps: options.Substeps = 1) -> Arguments:
    return {"p_delta": not no_p_delta, "substeps": substeps}


def newmark(
    beta: Annotated[float, Option("--beta", metavar="B", help="Newmark's beta.")] = 0.25,
    gamma: Annotated[float, Option("--gamma", metavar="G", help="Newmark's gamma.")] = 0.5,
) -> Arguments:
    return {"beta": beta, "gamma": gamma}


def batch(
    collapse_drift: options.CollapseDrift = 0.1,
    workers: Annotated[
        int | None, Option("--workers", metavar="N", help="How many cores to use. The default is all.")
    ] = None,
    scheduler: Annotated[
        str | None,
        Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster. Needs the 'cluster' extra."),
    ] = None,
) -> Arguments:
    return {"collapse_drift": collapse_drift, "workers": workers, "scheduler": scheduler}


def files(out: options.Out = options.DEFAULT_OUT, no_plots: options.NoPlots = False) -> Arguments:
    return {"out": out, "plots": not no_plots}


def files_without_plots(out: options.Out = options.DEFAULT_OUT, no_plots: _DrawsNone = False) -> Arguments:
    return {"out": out}


def file_if_asked(out: options.OutIfAsked = None, no_plots: _DrawsNone = False) -> Arguments:
    return {"out": out}


ONE_RUN = (own_record, reading, scaling, earthquake, model_changes, solver, newmark)
ASSESSMENT = (earthquake, selection, filters, reading)
