"""Whether a result of any kind holds an analysis that did not converge."""

import xarray as xr

from linksim.results.status import NOT_CONVERGED
from linksim.studies.batch.dataset import unanswered_count


def is_unconverged(result: xr.Dataset) -> bool:
    if result.attrs["kind"] in ("ida", "sweep"):
        return bool(unanswered_count(result))
    if "status" in result:
        return bool((result["status"] == NOT_CONVERGED).any())
    return result.attrs.get("status") == NOT_CONVERGED
