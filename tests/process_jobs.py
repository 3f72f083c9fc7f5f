"""Jobs for a second process, which can import this module but not a test's."""

import multiprocessing
import os
import time
import warnings
from functools import partial

NAMES = ["a", "b", "c"]


def job(mark, trouble):
    """Gives its process's number. The first process waits until the second has taken a job."""
    if multiprocessing.current_process().daemon:
        mark.touch()
        if trouble == "dies":
            os._exit(1)
        if trouble == "raises":
            raise ValueError
        if trouble == "warns":
            warnings.warn("a letter is missing from the font", stacklevel=1)
    deadline = time.monotonic() + 120
    while not mark.exists() and time.monotonic() < deadline:
        time.sleep(0.01)
    return os.getpid()


def jobs(mark, trouble=None):
    return dict.fromkeys(NAMES, partial(job, mark, trouble))
