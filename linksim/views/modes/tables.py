"""Periods and mass participation, for the terminal."""

import numpy as np
import xarray as xr

from linksim.views.shared.tables import Table, table


def mode_table(result: xr.Dataset, count: int) -> Table:
    ratios = 100 * result["mass_ratio"].values
    columns = np.column_stack([ratios, ratios.cumsum(axis=0), 100 * result["damping_ratio"].values])
    rows = [
        [str(number), f"{period:.4f}", *(f"{value:.1f}" for value in values)]
        for number, (period, values) in enumerate(zip(result["period"].values[:count], columns, strict=False), 1)
    ]
    masses = [f"{what} {way}\n(%)" for what in ("Mass", "Sum") for way in ("x", "y", "rz")]
    title = f"{len(rows)} of {len(ratios)} modes, {'with' if result.attrs['p_delta'] else 'without'} P-delta"
    return table(title, ["Mode", "Period\n(s)", *masses, "Damped\n(%)"], rows, text_columns=0)
