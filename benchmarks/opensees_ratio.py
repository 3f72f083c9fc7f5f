"""linksim beside OpenSeesPy and xara on ebf8 under Kobe x 2, one thread each. It takes a few minutes.

python benchmarks/opensees_ratio.py [exact_model] [default_model]

xara is used if it is installed: pip install xara. The faster of the two is the peer. Without recorders a peer gives
only its last state, but that holds the whole history: the roof's offset and every link's plastic rotation.
"""

import importlib.util
import json
import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from measuring import command, report, run_parts
from run import stepping_seconds

import linksim
from linksim.analysis.dynamic.dynamics import Dynamics
from linksim.analysis.dynamic.options import RunOptions
from linksim.motions.library import shipped_pair

RECORD, SCALE = "RSN1111", 2.0
# The fastest algorithm found for each, with the script's Transformation constraints, AMD numbering and ProfileSPD.
PEERS = {
    "OpenSeesPy": ("openseespy.opensees", "ModifiedNewton -FactorOnce"),
    "xara": ("opensees.openseespy", "ModifiedNewton -initial"),
}
TOLERANCE = "1e-5"  # m; 1e-4 saves only 4 % of the time, and moves the answer by 0.3 %
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}


def exact_model(folder: Path) -> bool:
    """Both programs solve the same equations."""
    return compare(folder, "initial", p_delta=False, agreement=0.005)


def default_model(folder: Path) -> bool:
    """The peer has the nearest that it offers to `elastic` damping and to P-delta of gravity."""
    return compare(folder, "elastic", p_delta=True, agreement=0.02)


def compare(folder: Path, damping: str, *, p_delta: bool, agreement: float) -> bool:
    flags = ["--record", RECORD, "--scale", str(SCALE), "--damping", damping, *([] if p_delta else ["--no-p-delta"])]
    cache = {"NUMBA_CACHE_DIR": str(folder / f"cache-{damping}"), **ONE_THREAD}
    cold = command(folder, "run", *flags, "--no-plots", **cache)[1]
    answer, warm, _ = command(folder, "run", *flags, "--no-plots", **cache)
    result = linksim.open_result(folder / answer["runs"][0]["file"])
    script = folder / command(folder, "export", "opensees", *flags)[0]["file"]

    print(f"{damping} damping, {'with' if p_delta else 'without'} P-delta")
    peers = {}
    for name, (module, algorithm) in PEERS.items():
        if importlib.util.find_spec(module.split(".")[0]) is None:
            print(f"  {name} is not installed.")
            continue
        peer, whole = run_peer(script, module, algorithm)
        roof = (
            np.abs(result["floor_displacement"][-1, -1] - peer["roof"]).max() / result["peak_floor_displacement"].max()
        )
        last = result["link_plastic_rotation"][-1].sel(link=list(peer["rotations"]))
        links = np.abs(last - list(peer["rotations"].values())).max() / result["peak_plastic_rotation"].max()
        difference = float(max(roof, links))
        print(
            f"  {name}: {1e3 * peer['step']:.2f} ms a step, {whole:.1f} s in all; differs by {100 * difference:.2f} %"
        )
        assert not peer["failed"] and difference < agreement, f"{name} disagrees"
        peers[name] = peer["step"], whole
    step, whole = min(peers.values())

    dynamics = Dynamics(linksim.load_model().changed({"damping.form": damping}), RunOptions(p_delta=p_delta))
    full, peaks = (stepping_seconds(dynamics, shipped_pair(RECORD), SCALE, histories=kept) for kept in (True, False))
    print(f"  The whole command: {cold:.1f} s cold ({whole / cold:.1f} x), {warm:.1f} s warm ({whole / warm:.1f} x)")
    return all(
        [
            report("  One run", f"{1e6 * full:.2f} µs a step, {step / full:,.0f} x", "5,000 x", step / full >= 5000),
            report(
                "  Peaks only", f"{1e6 * peaks:.2f} µs a step, {step / peaks:,.0f} x", "10,000 x", step / peaks >= 1e4
            ),
        ]
    )


def run_peer(script: Path, module: str, algorithm: str) -> tuple[dict, float]:
    arguments = [sys.executable, Path(__file__).with_name("peer_process.py"), script, module, algorithm, TOLERANCE]
    started = time.perf_counter()
    done = subprocess.run(arguments, env=os.environ | ONE_THREAD, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.strip().splitlines()[-1]), time.perf_counter() - started


if __name__ == "__main__":
    run_parts(exact_model, default_model)
