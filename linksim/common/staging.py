"""The hidden `.part` files in which a file is written before it gets its name."""

import os
import re
import socket
import time
import uuid
import zlib
from contextlib import suppress
from pathlib import Path

_NAME = re.compile(r"\.[0-9a-f]{12}(?:-(?P<computer>[0-9a-f]{8})-(?P<process>\d{1,9}))?\.part")
_LONGEST_WRITE = 3600  # s


def new_part(folder: Path) -> Path:
    """The name says who is writing, so that a part can be told from one that a killed process left."""
    return folder / f".{uuid.uuid4().hex[:12]}-{_this_computer()}-{os.getpid()}.part"


def remove_abandoned_parts(folder: Path) -> None:
    for part in folder.glob(".*.part"):
        with suppress(OSError):
            if _is_abandoned(part):
                part.unlink()


def _is_abandoned(part: Path) -> bool:
    import psutil  # here, so that the help does not wait for it

    if not (named := _NAME.fullmatch(part.name)):
        return False
    if named["computer"] == _this_computer() and not psutil.pid_exists(int(named["process"])):
        return True
    return time.time() - part.stat().st_mtime > _LONGEST_WRITE


def _this_computer() -> str:
    return f"{zlib.crc32(socket.gethostname().encode(errors='replace')):08x}"
