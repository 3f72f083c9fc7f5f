"""linksim's peaks beside OpenSees's, for the terminal."""

from collections.abc import Mapping, Sequence
from typing import Any

from rich.console import RenderableType

from linksim.results.status import COMPLETED
from linksim.views.shared.language import load_phrases
from linksim.views.shared.screen import first, paragraph
from linksim.views.shared.stored import retold
from linksim.views.shared.tables import table

_SHOWN_LINKS = 8


def verification_summary(
    own: Mapping[str, Any],
    peer: Mapping[str, Any],
    differences: Mapping[str, float],
    notes: Sequence[str],
    language: str,
    *,
    everything: bool,
) -> list[RenderableType]:
    say = load_phrases(language, "terminal", "model")

    def both(quantity: str, key: str, style: str) -> list[str]:
        return [format(peaks[quantity][key], style) for peaks in (own, peer)]

    roof = [[way, *both("peak_roof_displacement", way, ".5f")] for way in "xy"]
    rotations = own["peak_plastic_rotation"]
    ranked = list(rotations) if everything else sorted(rotations, key=lambda name: -rotations[name])
    shown, more = first(ranked, _SHOWN_LINKS, say, everything=everything)
    links = [
        [name, *both("peak_plastic_rotation", name, ".5f"), *both("peak_link_shear", name, ".1f")] for name in shown
    ]
    headings = [say(key, program=who) for key in ("rotation_by", "shear_by") for who in ("linksim", "OpenSees")]
    shares = [f"{say(f'of_{name}')} {say('percent', value=f'{100 * d:.3f}')}" for name, d in differences.items()]
    parts: list[RenderableType] = [
        table(say("peak_roof"), ["", "linksim", "OpenSees"], roof),
        *([table(say("peak_links"), [say("link"), *headings], links)] if links else []),
        *more,
        paragraph(say("differences", shares=", ".join(shares))),
    ]
    for who, peaks in (("linksim", own), ("OpenSees", peer)):
        if peaks["status"] != COMPLETED:
            text = say("ended_early", program=who, status=retold(peaks["status"], say), steps=peaks["steps"])
            parts.append(paragraph(text, alarming=True))
    if notes:
        parts += ["", say("known_differences"), *(paragraph(f"- {retold(note, say)}") for note in notes)]
    return parts
