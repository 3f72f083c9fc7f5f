"""A single link's figures, for the terminal."""

import xarray as xr
from rich.console import RenderableType

from linksim.views.shared.language import load_phrases
from linksim.views.shared.screen import paragraph
from linksim.views.shared.stored import retold
from linksim.views.shared.tables import table

_CONSTANTS = (
    ("plastic_shear", "Vp", ".2f"),
    ("plastic_moment", "Mp", ".2f"),
    ("ks", "ks", ".0f"),
    ("kb", "kb", ".0f"),
    ("keqv", "keqv", ".0f"),
    ("alpha", "alpha", ".6f"),
    ("beta", "beta", ".6f"),
    ("krp", "krp", ".1f"),
    ("krp_moment", "krpM", ".1f"),
)


def link_summary(result: xr.Dataset, language: str) -> list[RenderableType]:
    say = load_phrases(language, "one_link")
    constants = [
        (label, result[name].attrs["units"].replace("1", ""), format(float(result[name]), style))
        for name, label, style in _CONSTANTS
    ]
    names = ("yield_shear", "yield_displacement", "overstrength", "cumulative_plastic_rotation", "link_damage")
    models = [
        (str(name), f"{shear:.2f}", f"{1000 * moved:.3f}", f"{overstrength:.3f}", f"{cumulative:.3f}", f"{damage:.2f}")
        for name, shear, moved, overstrength, cumulative, damage in zip(
            *(result[column].values for column in ("link_model", *names)), strict=True
        )
    ]
    sh, kh, go = result["performance_limit"].values
    kind, ratio = retold(result.attrs["link_class"], say), float(result["length_ratio"])
    return [
        paragraph(f"{result.attrs['title']}: {kind}, e = {ratio:.2f} Mp/Vp."),
        "",
        table(say("constants"), ["", say("unit"), say("value")], constants, text_columns=2),
        table(say("read_off"), [say(key) for key in ("model", *names)], models),
        paragraph(say("limits", design=float(result["rotation_limit"]), sh=sh, kh=kh, go=go)),
    ]
