"""A single link's figures, for the terminal."""

import xarray as xr
from rich.console import RenderableType

from linksim.views.run.tables import paragraph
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


def link_summary(result: xr.Dataset) -> list[RenderableType]:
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
    headings = [
        "Model",
        "Yield shear\n(kN)",
        "Yield at\n(mm)",
        "Cyclic\noverstrength",
        "Cumulative plastic\nrotation (rad)",
        "Damage",
    ]
    sh, kh, go = result["performance_limit"].values
    return [
        paragraph(
            f"{result.attrs['title']}: {result.attrs['link_class']}, e = {float(result['length_ratio']):.2f} Mp/Vp."
        ),
        "",
        table("Constants", ["", "Unit", "Value"], constants, text_columns=2),
        table("Read off each model's curves", headings, models),
        paragraph(
            f"Limits on plastic rotation: {float(result['rotation_limit']):.3f} rad for design (TBDY 9.8.4); "
            f"SH {sh:.3f}, KH {kh:.3f} and GÖ {go:.3f} rad for nonlinear assessment (Table 5C.5)."
        ),
    ]
