"""The result that a function is given."""

from pathlib import Path

import xarray as xr

from linksim.common.files import safe_name
from linksim.results.storage import open_result


def opened(result: xr.Dataset | str | Path) -> tuple[xr.Dataset, Path]:
    """The result, and the path without an ending after which its plots and tables are named."""
    if not isinstance(result, xr.Dataset):
        return open_result(result), Path(result).with_suffix("")
    name = "-".join(str(result.attrs[key]) for key in ("model", "kind") if key in result.attrs)
    return result, Path(result.attrs.get("file", "")).parent / safe_name(name)
