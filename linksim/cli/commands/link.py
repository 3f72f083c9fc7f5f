from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from linksim.cli import options
from linksim.cli.output import print_json, show
from linksim.cli.saving import end_by_status, save_with_plots
from linksim.common.errors import InputError

_CONSTANTS = ("ks", "kb", "keqv", "alpha", "beta", "krp", "krp_moment", "rotation_limit")
_BY_MODEL = ("yield_shear", "yield_displacement", "overstrength", "cumulative_plastic_rotation")


def command(
    section: Annotated[str, Argument(metavar="SECTION", help="Such as HEM280.")],
    length: Annotated[float, Option("--length", metavar="M", help="The link's length, in m.")],
    fy: Annotated[float, Option("--fy", metavar="MPA", help="The yield stress, in MPa.")],
    hardening: options.Hardening = None,
    link_model: options.LinkModel = None,
    law: Annotated[str | None, Option("--law", metavar="PRESET", help="A hinge law. The default is bilinear.")] = None,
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
    out: options.Out = options.DEFAULT_OUT,
    no_plots: options.NoPlots = False,
    as_json: options.AsJson = False,
) -> None:
    """Pushover and cyclic loading of a single link, in all four link models."""
    from linksim.common.files import make_folder
    from linksim.model.tables.settings import SHORT_LINK_MODELS
    from linksim.studies import single_link
    from linksim.views.single_link.tables import link_summary

    turns = _turning_points(max_rotation, amplitudes, protocol, length)
    settings = {"expected_yield_mpa": fy, "hardening": hardening, "model": link_model, "law": law}
    model = single_link.link_model(section, length, {**settings, "shear_area": shear_area})
    make_folder(out)
    result = single_link.load_single_link(model, [link_model] if link_model else SHORT_LINK_MODELS, turns)
    if not as_json:
        show(*link_summary(result))
    path = save_with_plots(result, out, f"link-{section}", no_plots=no_plots)
    if as_json:
        models = {
            name: {key: result[key].sel(link_model=name).item() for key in _BY_MODEL}
            for name in result["link_model"].values
        }
        print_json({**{key: result[key].item() for key in _CONSTANTS}, "models": models, "file": path})
    end_by_status(result)


def _turning_points(largest: float | None, amplitudes: str | None, file: Path | None, length: float) -> list[float]:
    from linksim.studies import protocols

    if sum(given is not None for given in (largest, amplitudes, file)) > 1:
        raise InputError("Give only one of --max-rotation, --amplitudes and --protocol.")
    if file is not None:
        return protocols.read_protocol(file, length)
    if amplitudes is None:
        return protocols.aisc_protocol() if largest is None else protocols.aisc_protocol(largest)
    try:
        sizes = [float(word) for word in amplitudes.split(",")]
    except ValueError:
        raise InputError(f"--amplitudes: '{amplitudes}' is not a list of numbers, such as 0.01,0.02.") from None
    return protocols.checked_turns(protocols.cycles(sizes), "--amplitudes")
