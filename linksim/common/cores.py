"""How many cores there are, and where they serve best."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

LARGE_FRAME = 1000  # members. Above it the cores share one run; below it each takes a run of its own.
MOST_THREADS = 4  # each may hold one run's histories
# New objects between two collections of garbage, in linksim's own processes. Loading the libraries makes fewer, so
# the collector does not walk them over and over.
RARE_COLLECTION = 700_000

Item = TypeVar("Item")
Answer = TypeVar("Answer")


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def side_by_side(work: Callable[[Item], Answer], items: Sequence[Item]) -> list[Answer]:
    """In the items' order. For work that is mostly in kernels, which release Python's lock."""
    if (threads := min(usable_cores(), MOST_THREADS, len(items))) <= 1:
        return list(map(work, items))
    with ThreadPoolExecutor(threads) as pool:
        return list(pool.map(work, items))
