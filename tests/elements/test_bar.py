"""The beam-column against closed forms, in any direction in space."""

import numpy as np
import pytest
from bars import AREA, LENGTH, SHEAR_AREA, STRONG, TORSION, WEAK, E, G, loaded_bar
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation


@given(seed=st.integers(0, 10_000), shear_deformation=st.booleans())
def test_a_cantilever_under_six_loads(seed, shear_deformation):
    axes = Rotation.from_rotvec(np.random.default_rng(seed).normal(size=3)).as_matrix()
    (n, vy, vz), (t, my, mz) = force, moment = np.random.default_rng(seed).normal(0, 10, (2, 3))
    loads = {"node_loads": [{"node": "b", "force_kn": list(force @ axes), "moment_knm": list(moment @ axes)}]}
    loaded = loaded_bar(LENGTH * axes[0], [], loads, web=list(axes[1]), shear_deformation=shear_deformation)
    in_shear = shear_deformation * vy * LENGTH / (G * SHEAR_AREA)
    expected = [
        n * LENGTH / (E * AREA),
        (vy * LENGTH**3 / 3 + mz * LENGTH**2 / 2) / (E * STRONG) + in_shear,
        (vz * LENGTH**3 / 3 - my * LENGTH**2 / 2) / (E * WEAK),
        t * LENGTH / (G * TORSION),
        (my * LENGTH - vz * LENGTH**2 / 2) / (E * WEAK),
        (mz * LENGTH + vy * LENGTH**2 / 2) / (E * STRONG),
    ]
    assert (loaded.displacements[6:].reshape(2, 3) @ axes.T).ravel() == pytest.approx(expected, rel=1e-8, abs=1e-11)


@pytest.mark.parametrize(("web", "rows", "sign"), [([0, 0, 1], [1, 2], 1), ([0, 1, 0], [3, 4], -1)])
@pytest.mark.parametrize(
    ("pins", "moments"),
    [([], [1 / 12, -1 / 12]), (["end"], [1 / 8, 0]), (["start"], [0, -1 / 8]), (["start", "end"], [0, 0])],
)
def test_fixed_end_moments_with_each_release(pins, moments, web, rows, sign):
    loaded = loaded_bar(
        [LENGTH, 0, 0], "fixed", {"member_loads": [{"member": "m", "down_kn_per_m": 8}]}, pins=pins, web=web
    )
    assert loaded.forces[rows] == pytest.approx(sign * 8 * LENGTH**2 * np.array(moments))


def test_a_pin_keeps_torsion():
    loaded = loaded_bar(
        [LENGTH, 0, 0], "pinned", {"node_loads": [{"node": "b", "moment_knm": [3, 0, 0]}]}, pins=["end"]
    )
    assert loaded.displacements[9] == pytest.approx(3 * LENGTH / (G * TORSION))
