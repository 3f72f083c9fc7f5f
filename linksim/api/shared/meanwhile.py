"""What the second process does while the first loads and runs the solver. It imports only what it comes to need."""

from linksim.kernels import cache


def prepare_for_run() -> None:
    if not cache.holds("widen_envelopes"):
        _compile_for_recovery()
    from linksim.views.plots import get_ready

    get_ready()


def _compile_for_recovery() -> None:
    """The first process needs these after the time loop, which takes longer to compile. It then finds them cached."""
    import numpy as np

    from linksim.analysis.extremes import find_extremes, sampled
    from linksim.kernels.envelope import MEMBER_ROWS
    from linksim.kernels.fatigue import summed_cubes

    find_extremes(np.ones((1, 6, 1)), sampled(np.ones((1, 1))), np.ones((MEMBER_ROWS, 1)))
    summed_cubes(np.zeros((1, 1)))
