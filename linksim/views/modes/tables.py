"""Periods and mass participation, for the terminal."""

import numpy as np
import xarray as xr

from linksim.views.shared.language import load_phrases
from linksim.views.shared.tables import Table, table


def mode_table(result: xr.Dataset, count: int, language: str) -> Table:
    say = load_phrases(language, "terminal", "model")
    ratios = 100 * result["mass_ratio"].values
    columns = np.column_stack([ratios, ratios.cumsum(axis=0), 100 * result["damping_ratio"].values])
    rows = [
        [str(number), f"{period:.4f}", *(f"{value:.1f}" for value in values)]
        for number, (period, values) in enumerate(zip(result["period"].values[:count], columns, strict=False), 1)
    ]
    masses = [say(key, way=way) for key in ("mode_mass", "mode_sum") for way in ("x", "y", "rz")]
    p_delta = say("with_p_delta" if result.attrs["p_delta"] else "without_p_delta")
    title = say("modes", shown=len(rows), count=len(ratios), p_delta=p_delta)
    return table(title, [say("mode"), say("mode_period"), *masses, say("mode_damped")], rows, text_columns=0)
