"""A calibration in the terminal."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from linksim.studies.calibration.study import NOT_DETERMINED, Calibration
from linksim.views.shared.language import Phrases, load_phrases
from linksim.views.shared.stored import retold


def calibration_summary(result: Calibration, language: str) -> Iterator[RenderableType]:
    say = load_phrases(language, "one_link")
    yield Text(say("fitted", title=result.title, law=retold(result.law, say), points=len(result.shear)), "bold")
    yield fit_quality(result, say)
    yield f"\n{say('put_in_model')}\n\n{result.toml.replace(NOT_DETERMINED, say('not_determined'))}\n"


def fit_quality(result: Calibration, say: Phrases) -> str:
    return say("quality", misfit=100 * result.misfit, energy=result.energy_ratio)
