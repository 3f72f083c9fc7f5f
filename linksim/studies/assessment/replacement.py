"""Which links must be replaced after the earthquake. The rule is linksim's: TBDY has none."""

import numpy as np
import xarray as xr

from linksim.kernels.laws.tested import TESTED
from linksim.model.frame import Frame
from linksim.results.variables import Variable
from linksim.studies.batch.dataset import described
from linksim.studies.demands import names

WORN_OUT = 0.5  # damage: the same earthquake again would break it
BUCKLED = 0.06  # rad: FEMA P-58's median for the local buckling of a shear link

_TO_REPLACE = Variable("link", "1", "whether the link's mean damage or mean rotation calls for a new one")


def describe_replacement(result: xr.Dataset, frame: Frame) -> dict[str, xr.Variable]:
    """A longer link is taken to buckle sooner, as it breaks sooner."""
    buckling = BUCKLED * np.array([TESTED.capacity(link.length_ratio) for link in frame.links]) / TESTED.capacity(0)
    worn, buckled = result["mean_link_damage"] >= WORN_OUT, result["mean_peak_plastic_rotation"] >= buckling
    return {"link_to_replace": described(_TO_REPLACE, (worn | buckled).values)}


def links_to_replace(result: xr.Dataset) -> list[str]:
    return names(result["link"][result["link_to_replace"].values], "link")


def fractured_runs(result: xr.Dataset) -> xr.DataArray:
    """By link: in how many runs it breaks."""
    return (result["link_damage"] >= 1).sum("run")
