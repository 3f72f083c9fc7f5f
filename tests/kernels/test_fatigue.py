import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linksim.kernels.fatigue import DEPTH, summed_cubes


def cubes(points):
    return summed_cubes(np.array([0.0, *points])[:, None]).item()


def test_the_rainflow_example_of_astm_e1049():
    history = np.array([-2, 1, -3, 5, -1, 3, -4, 4, -2])
    cycles = {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}
    assert cubes(history + 2) == pytest.approx(sum(2 * count * size**3 for size, count in cycles.items()))


def test_a_tremor_does_not_split_a_long_push():
    assert cubes([0.1, 0.099, 0.2]) == pytest.approx(0.2**3 + 2 * 0.001**3)


@given(points=st.lists(st.floats(-1, 1), min_size=1, max_size=20), pieces=st.integers(2, 9))
def test_the_sum_depends_on_the_turning_points_alone(points, pieces):
    finely = np.interp(np.arange(pieces * len(points) + 1) / pieces, range(len(points) + 1), [0, *points])
    assert cubes(finely) == pytest.approx(cubes(points), abs=1e-9)


def test_a_vibration_that_dies_away_may_nest_deeper_than_the_memory():
    points = (-0.9) ** np.arange(4 * DEPTH)
    assert cubes(points) == pytest.approx((np.abs(np.diff(points, prepend=0)) ** 3).sum(), rel=1e-3)
