import runpy

import pytest
from frames import strong_part
from peer import opensees

from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.options import RunOptions
from linksim.analysis.dynamic.time_history import run_time_history
from linksim.export.opensees import opensees_script
from linksim.export.verification import differences, own_peaks


@pytest.fixture
def script(tmp_path):
    def load(dynamics, motion, scale):
        (tmp_path / "script.py").write_text(opensees_script(dynamics, motion, scale), encoding="utf-8")
        return runpy.run_path(str(tmp_path / "script.py"))

    opensees().logFile(str(tmp_path / "opensees.log"), "-noEcho")
    return load


@pytest.fixture
def shake_both(script):
    """The largest difference of any peak, and linksim's result."""

    def shake(model, scale=2.0, end=9.0, **options):
        motion = strong_part(start=6.5, end=end)
        motion = motion.alone(0) if model.frame.planar else motion
        dynamics = Dynamics(model, RunOptions(**{"p_delta": False, **options}))
        result, peer = run_time_history(dynamics, motion, scale), script(dynamics, motion, scale)["run"]()
        assert result.attrs["status"] == peer["status"] == "completed"
        return max(differences(own_peaks(result), peer).values()), result

    return shake
