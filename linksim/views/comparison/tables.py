"""The link models side by side, for the terminal and for CSV."""

import xarray as xr
from rich.console import RenderableType
from rich.text import Text

from linksim.results.status import COLLAPSED, COMPLETED
from linksim.studies.comparison import spread
from linksim.studies.demands import names
from linksim.views.run.tables import paragraph
from linksim.views.shared.tables import Column, Table, table

QUANTITIES = {  # with the decimals to print
    "peak_roof_displacement": ("Roof displacement (m)", 4),
    "peak_base_shear": ("Base shear (kN)", 0),
    "max_plastic_rotation": ("Worst link (rad)", 4),
    "first_link_rotation": ("First link (rad)", 4),
    "first_brace_force": ("First brace (kN)", 0),
    "first_column_force": ("First column (kN)", 0),
}
_SCALINGS = {
    "sa": "Each record's Sa(T1) is matched to {target}.",
    "band": "Each record is fitted to {target} from 0.2 T to 1.5 T.",
    "given": "The scale factor is as given.",
}


def comparison_sheet(result: xr.Dataset) -> Table:
    """One row for each record, direction and link model."""
    keys = ("record", "direction", "link_model")
    flat = result[[*QUANTITIES, "scale", "status"]].stack(row=keys)
    return Table(
        [
            *(Column(key.replace("_", " ").capitalize(), names(flat, key)) for key in (*keys, "status")),
            Column("Scale factor", flat["scale"].values, 3),
            *(Column(heading, flat[name].values, decimals) for name, (heading, decimals) in QUANTITIES.items()),
        ]
    )


def comparison_summary(result: xr.Dataset) -> list[RenderableType]:
    attrs = result.attrs
    parts: list[RenderableType] = [
        Text(attrs["title"], "bold"),
        paragraph(
            f"Peaks in the four link models, with {attrs['damping']} damping. "
            f"{_SCALINGS[attrs['scaling']].format(**attrs)} Link rotations are plastic. 'First' is the lowest storey "
            "with links. The spread is the models' range over the largest of them."
        ),
        "",
    ]
    headings = ["", "", *(name.replace("-", "-\n") for name in names(result, "link_model")), "Spread"]
    for index in range(result.sizes["record"]):
        record = result.isel(record=index)
        origin = ", ".join(filter(None, [record["record"].item(), record["earthquake"].item()]))
        parts.append(table(f"{origin}; factor {record['scale'].item():.4g}", headings, _rows(record), text_columns=2))
        if count := record["strained_members"].max().item():
            text = f"Members meant to stay elastic that reach yield or buckling: up to {count}. linksim run names them."
            parts += [paragraph(text, alarming=True), ""]
    return [*parts, *(paragraph(sentence, alarming=True) for sentence in early_endings(result))]


def early_endings(result: xr.Dataset) -> list[str]:
    flat = result[["status", "message"]].stack(run=("record", "link_model"))
    runs = zip(*(names(flat, key) for key in ("record", "link_model", "status", "message")), strict=True)
    return [
        f"{record}, {model}: {'COLLAPSE' if status == COLLAPSED else 'NOT CONVERGED'}. {message} "
        "Its peaks are lower bounds."
        for record, model, status, message in runs
        if status != COMPLETED
    ]


def _rows(record: xr.Dataset) -> list[list[str]]:
    marks = ["" if status == COMPLETED else ">" for status in record["status"].values]
    rows = []
    for name, (heading, decimals) in QUANTITIES.items():
        for way in names(record, "direction"):
            values = record[name].sel(direction=way)
            if values.notnull().all():
                cells = [f"{mark}{value:.{decimals}f}" for mark, value in zip(marks, values.values, strict=True)]
                rows.append([heading, way, *cells, "-" if any(marks) else f"{100 * float(spread(values)):.1f} %"])
    return rows
