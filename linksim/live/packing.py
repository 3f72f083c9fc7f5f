"""An answer as bytes: the length of its JSON, the JSON, and then its histories in single precision.

As JSON, the half million numbers of a run would take longer to write and read than the run takes.
"""

import json
import math
import struct
from collections.abc import Mapping
from typing import Any

import numpy as np


def packed(answer: Mapping[str, Any]) -> bytes:
    """A numpy array's place in the JSON holds {"floats": [its first number, how many]}. No list may hold one."""
    arrays: list[np.ndarray] = []

    def plain(value: Any) -> Any:
        if isinstance(value, str | int):
            return value
        if isinstance(value, np.ndarray):
            arrays.append(np.ascontiguousarray(value, "<f4").ravel())
            return {"floats": [sum(map(len, arrays[:-1])), value.size]}
        if isinstance(value, Mapping):
            return {key: plain(item) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [plain(item) for item in value]
        value = value.item() if isinstance(value, np.generic) else value
        return None if isinstance(value, float) and not math.isfinite(value) else value

    text = json.dumps(plain(answer), separators=(",", ":")).encode()
    text += b" " * (-len(text) % 4)  # the browser reads floats only at a multiple of their size
    return b"".join([struct.pack("<I", len(text)), text, *(array.data for array in arrays)])
