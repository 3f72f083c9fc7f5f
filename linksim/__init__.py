"""Eccentrically braced steel frames in earthquakes.

The names listed in `__init__.pyi` and the functions in `linksim.codes` are the public API; everything else may change.
They load on first use, so that the command line starts quickly.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
