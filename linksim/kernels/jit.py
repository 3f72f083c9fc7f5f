"""Compiling kernels. Whatever goes wrong with their disk cache costs a compilation, and nothing more."""

import functools
import logging
import pickle
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from linksim.kernels import cache

Function = TypeVar("Function", bound=Callable[..., Any])

_log = logging.getLogger("linksim")
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "error_model": "numpy",
    "fastmath": {"contract"},  # fused multiply-add only: sums keep their order, and NaN stays NaN
    "_nrt": False,  # no allocation or reference counting; the documentation of register_jitable gives this option
    "no_cfunc_wrapper": True,  # or every function is compiled a second time, for callers in C
}
_OPENING = threading.Lock()


def kernel(function: Function) -> Function:
    """An entry point from Python, cached on disk. It allocates and raises nothing, and no kernel can call it."""
    if numba.config.DISABLE_JIT:
        return function
    return cast(Function, functools.update_wrapper(_Kernel(function), function))


def subroutine(function: Function) -> Function:
    """A function that kernels call. Without reference counting, passing arrays costs nothing."""
    return cast(Function, numba.extending.register_jitable(**_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """A subroutine on the hot path, which is compiled into its caller."""
    return cast(Function, numba.extending.register_jitable(forceinline=True, **_OPTIONS)(function))


class _Kernel:
    """Numba reads and writes its cache inside a call, before the kernel starts. So a failed call can be repeated."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._compiled: Any = None
        self._folder: Path | None = None

    def __call__(self, *arguments: Any) -> Any:
        compiled = self._compiled or self._open()
        known = len(compiled.overloads)
        try:
            answer = compiled(*arguments)
        except (OSError, EOFError, pickle.UnpicklingError):
            self._folder = None  # left unsealed, so the next process clears it
            if len(compiled.overloads) > known:
                cache.tell_unwritable()
            else:
                self._compiled = compiled = _compile(self._function, None)
            return compiled(*arguments)
        if self._folder and len(compiled.overloads) > known:
            cache.seal(self._folder)
        return answer

    def _open(self) -> Any:
        with _OPENING:
            if self._compiled is None:
                self._folder = cache.sound_folder(self._function.__name__)
                self._compiled = _compile(self._function, self._folder)
        return self._compiled


def _compile(function: Callable[..., Any], folder: Path | None) -> Any:
    if folder is None:
        return numba.njit(**_OPTIONS)(function)
    # Numba takes the folder only from this setting, as it decorates. It is put back, for other packages' sake.
    before, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        return numba.njit(cache=True, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = before


class _AnnounceCompiling(event.Listener):
    announced = False

    def on_start(self, started: Any) -> None:
        if not self.announced and started.data["dispatcher"].py_func.__module__.startswith("linksim."):
            self.announced = True
            _log.info("Compiling the solver for this machine. Each kind of analysis needs this only once.")

    def on_end(self, ended: Any) -> None:
        """Numba requires this method."""


event.register("numba:compile", _AnnounceCompiling())
