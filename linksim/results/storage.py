"""Result files: netCDF-4, which is HDF5.

The HDF5 library only ever sees memory. So it takes no file locks, meets no path that it cannot encode,
and cannot leave half a file when the disk is full.
"""

import hashlib
import io
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import xarray as xr

from linksim.common.errors import InputError
from linksim.common.files import make_folder, write_new
from linksim.common.text import without_controls
from linksim.results.variables import FORMAT_VERSION

# HDF5 does not check its numbers, and can hang on damaged tables. A digest after its end, which it ignores,
# catches both. A file that another program has saved has lost the digest, and is read as it is.
_SEAL = b"\nlinksim sha256 "
_SEAL_LENGTH = len(_SEAL) + 32
_BARE_DIMENSION = "This is a netCDF dimension but not a netCDF variable."  # netCDF's own marker
_HDF5_SIGNATURE = b"\x89HDF\r\n\x1a\n"


def save_result(result: xr.Dataset, path: str | Path) -> Path:
    """Write the file whole or not at all. If the name is taken, -2, -3... is added. Returns the path written."""
    make_folder(Path(path).parent)
    buffer = io.BytesIO()
    with h5py.File(buffer, "w", track_order=True) as file:
        _write_netcdf(result, file)
    buffer.seek(0, io.SEEK_END)
    buffer.write(_SEAL + hashlib.sha256(buffer.getbuffer()).digest())
    return write_new(Path(path), buffer.getbuffer())


def open_result(path: str | Path) -> xr.Dataset:
    """A result file, read whole into memory."""
    try:
        content = Path(path).read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    if content[-_SEAL_LENGTH:-32] == _SEAL:
        if hashlib.sha256(memoryview(content)[:-_SEAL_LENGTH]).digest() != content[-32:]:
            raise InputError(f"{path}: the file is damaged: its checksum does not match. Run the analysis again.")
    elif not content.startswith(_HDF5_SIGNATURE):
        raise InputError(f"{path}: this is not an HDF5 file, so not a linksim result.")
    try:
        result = None if _names_other_files(content) else _read_netcdf(content)
    except (OSError, ValueError, KeyError, RuntimeError, TypeError):
        raise InputError(f"{path}: the file is damaged or cut short. Run the analysis again.") from None
    if result is None:
        raise InputError(f"{path}: this HDF5 file keeps data in other files or groups, so it is not a linksim result.")
    if result.attrs.get("format") != "linksim":
        raise InputError(f"{path}: this HDF5 file is not a linksim result.")
    if result.attrs.get("format_version") != FORMAT_VERSION:
        raise InputError(
            f"{path}: it has format version {result.attrs.get('format_version')}, and this linksim reads "
            f"version {FORMAT_VERSION}. Upgrade linksim."
        )
    return result


def _names_other_files(content: bytes) -> bool:
    """HDF5 can take data from any path that a file names. A result is plain arrays, side by side."""
    with h5py.File(io.BytesIO(content), "r") as file:
        if not all(isinstance(file.get(name, getlink=True), h5py.HardLink) for name in file):
            return True
        return any(not isinstance(each, h5py.Dataset) or each.external or each.is_virtual for each in file.values())


def _read_netcdf(content: bytes) -> xr.Dataset:
    return xr.load_dataset(io.BytesIO(content), engine="h5netcdf", phony_dims="sort", decode_timedelta=False)


def _write_netcdf(result: xr.Dataset, file: h5py.File) -> None:
    """The layout that xarray's own writer gives, in a tenth of its time: each dimension is an HDF5 scale."""
    file.attrs.update({name: _storable(value) for name, value in result.attrs.items()})
    scales = {}
    for dimension, size in result.sizes.items():
        if dimension in result.variables:
            scales[dimension] = _write_variable(file, str(dimension), result.variables[dimension])
            scales[dimension].make_scale(str(dimension))
        else:
            scales[dimension] = file.create_dataset(str(dimension), (size,), "f4", track_order=True)
            scales[dimension].make_scale(f"{_BARE_DIMENSION}{size:10}")
    for name, variable in result.variables.items():
        if name not in scales:
            written = _write_variable(file, str(name), variable)
            for axis, dimension in enumerate(variable.dims):
                written.dims[axis].attach_scale(scales[dimension])
    if others := [str(name) for name in result.coords if name not in scales]:
        file.attrs["coordinates"] = " ".join(others)


def _write_variable(file: h5py.File, name: str, variable: xr.Variable) -> h5py.Dataset:
    values, attributes = np.asarray(variable.values), dict(variable.attrs)
    if values.dtype.kind in "UOT":
        values = np.vectorize(_storable, [object])(values.astype(object)).astype(h5py.string_dtype())
    elif values.dtype.kind == "b":
        values, attributes["dtype"] = values.astype(np.int8), "bool"  # xarray's way to store them
    written = file.create_dataset(name, data=values, track_order=True)
    written.attrs.update(attributes)
    return written


def _storable(value: Any) -> Any:
    """HDF5 text holds no NUL, and no byte of a file name in another encoding."""
    if isinstance(value, list | tuple):
        return [_storable(each) for each in value]
    return without_controls(value) if isinstance(value, str) else value
