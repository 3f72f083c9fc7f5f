"""Draws docs/images/braces.png, and prints the law's errors. Give it the folder of the measured loops."""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))

from struts import measured_loop  # noqa: E402

TITLES = {
    "Black_Strut-2": "W6x25, KL/r = 40\nBlack, Wenger and Popov (1980), strut 2",
    "Black_Strut-1": "W8x21, KL/r = 120\nBlack, Wenger and Popov (1980), strut 1",
    "TCBF3_W8X28": "W8x28 on gussets, KL/r = 100\nTCBF3, from NHERI SimCenter",
    "NCBF1_HSS6x6": "Thin tube, outside the law's range\nNCBF1, from NHERI SimCenter",
}

figure = Figure(figsize=(9, 7), layout="constrained")
for axes, (name, title) in zip(figure.subplots(2, 2).flat, TITLES.items(), strict=True):
    deformations, measured, forces = measured_loop(Path(sys.argv[1]), name)
    axes.plot(1000 * deformations, measured, color="#7d8591", linewidth=1, label="Measured")
    axes.plot(1000 * deformations, forces, color="#d55e00", linewidth=0.7, label="The law")
    axes.set(xlabel="Elongation (mm)", ylabel="Tension (kN)")
    axes.set_title(title, fontsize=10)
    energy = np.trapezoid(forces, deformations) / np.trapezoid(measured, deformations)
    print(f"{name}: peak compression {forces.min() / measured.min() - 1:+.0%}, energy {energy - 1:+.0%}")
figure.axes[0].legend()
figure.savefig(ROOT / "docs" / "images" / "braces.png", dpi=100)
