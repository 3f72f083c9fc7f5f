"""A calibration in the terminal."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from linksim.studies.calibration.study import Calibration


def calibration_summary(result: Calibration) -> Iterator[RenderableType]:
    yield Text(f"{result.title}: the {result.law} law, fitted to {len(result.shear):,} points", "bold")
    yield fit_quality(result)
    yield f"\nIn a model file, put these in place of the same keys and of any law under [links]:\n\n{result.toml}\n"


def fit_quality(result: Calibration) -> str:
    misfit = f"Misfit (RMS): {100 * result.misfit:.1f} % of the peak shear."
    return f"{misfit} Energy: {result.energy_ratio:.3f} times the measured."
