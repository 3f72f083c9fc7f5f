"""linksim's peaks beside OpenSees's, for the terminal."""

from collections.abc import Mapping, Sequence
from typing import Any

from rich.console import RenderableType

from linksim.results.status import COMPLETED
from linksim.views.run.tables import paragraph
from linksim.views.shared.tables import table


def verification_summary(
    own: Mapping[str, Any], peer: Mapping[str, Any], differences: Mapping[str, float], notes: Sequence[str]
) -> list[RenderableType]:
    def both(quantity: str, key: str, style: str) -> list[str]:
        return [format(peaks[quantity][key], style) for peaks in (own, peer)]

    roof = [[way, *both("peak_roof_displacement", way, ".5f")] for way in "xy"]
    links = [
        [name, *both("peak_plastic_rotation", name, ".5f"), *both("peak_link_shear", name, ".1f")]
        for name in own["peak_link_shear"]
    ]
    headings = [f"{what}\n{who}" for what in ("Rotation (rad)", "Shear (kN)") for who in ("linksim", "OpenSees")]
    shares = ", ".join(
        f"{name.removeprefix('peak_').replace('_', ' ')} {100 * d:.3f} %" for name, d in differences.items()
    )
    parts: list[RenderableType] = [
        table("Peak roof displacement (m)", ["", "linksim", "OpenSees"], roof),
        *([table("Peak plastic rotation and shear", ["Link", *headings], links)] if links else []),
        paragraph(f"Largest differences, over the largest value of each kind: {shares}."),
    ]
    for who, peaks in (("linksim", own), ("OpenSees", peer)):
        if peaks["status"] != COMPLETED:
            text = f"{who} ended as '{peaks['status']}' after {peaks['steps']} steps, so the peaks do not compare."
            parts.append(paragraph(text, alarming=True))
    if notes:
        parts += [
            "",
            "Where the OpenSees script cannot do exactly the same:",
            *(paragraph(f"- {note}") for note in notes),
        ]
    return parts
