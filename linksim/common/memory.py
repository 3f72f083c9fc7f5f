"""How much memory is free, so that work which cannot fit is refused before it starts."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath

import psutil

from linksim.common.errors import InputError

_TRIFLE = 50e6  # bytes; not worth asking the system about
_CONTROL_GROUPS, _OWN_GROUPS = Path("/sys/fs/cgroup"), Path("/proc/self/cgroup")

_turn = threading.Condition()
_reserved: list[float] = []


def free_memory() -> float:
    """Bytes that this process can still take, within any limit of its shell, container or batch job."""
    free = psutil.virtual_memory().available + _free_swap()
    if sys.platform == "linux":
        return max(min(free, *_room_under_limits()), 0)
    return free


def require_memory(needed: float, work: str, remedy: str) -> None:
    if needed > _TRIFLE and needed > (free := free_memory()):
        raise InputError(
            f"{work} needs about {needed / 1e9:.2f} GB of memory, and {free / 1e9:.2f} GB is free. "
            f"Close other programs, or {remedy}."
        )


@contextmanager
def reserved_memory(needed: float, work: str, remedy: str) -> Iterator[None]:
    """For work in threads: wait until it fits beside the others. Only what cannot fit alone is refused."""
    with _turn:
        _turn.wait_for(lambda: not _reserved or needed <= _TRIFLE or needed + sum(_reserved) <= free_memory())
        require_memory(needed, work, remedy)
        _reserved.append(needed)
    try:
        yield
    finally:
        with _turn:
            _reserved.remove(needed)
            _turn.notify_all()


def _free_swap() -> int:
    try:
        return psutil.swap_memory().free
    except (OSError, RuntimeError):  # Windows, with its performance counters off
        return 0


def _room_under_limits() -> list[float]:
    process = psutil.Process()
    used, rooms = process.memory_info(), [float("inf")]
    for kind, taken in ((psutil.RLIMIT_AS, used.vms), (psutil.RLIMIT_DATA, used.data)):
        if (limit := process.rlimit(kind)[0]) != psutil.RLIM_INFINITY:
            rooms.append(limit - taken)
    for file in _group_limit_files():
        with suppress(OSError, ValueError):  # absent, or "max"
            rooms.append(int(file.read_text()) - used.rss)
    return rooms


def _group_limit_files() -> Iterator[Path]:
    """Of this process's control group and those above it, in the layouts of versions 2 and 1."""
    with suppress(OSError):
        for line in _OWN_GROUPS.read_text().splitlines():
            _, controllers, group = line.split(":", 2)
            if name := {"": "memory.max", "memory": "memory.limit_in_bytes"}.get(controllers):
                own = PurePosixPath(group.lstrip("/"))
                yield from (_CONTROL_GROUPS / controllers / folder / name for folder in (own, *own.parents))
