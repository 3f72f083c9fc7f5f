"""Draws docs/images/measured-loop.png and calibrate.png. Give it the folder that fit_tested_law.py takes."""

import csv
import runpy
import sys
import tempfile
from pathlib import Path

import numpy as np
from draw_manual import save, written
from fit_tested_law import Loop
from matplotlib.figure import Figure
from PIL import Image

import linksim
from linksim.kernels.laws.tested import FITTED

PICTURE = Path(__file__).resolve().parents[1] / "docs" / "images" / "measured-loop.png"
SPECIMEN = "4A-RLP"

folder = Path(sys.argv[1])
with (folder / "links" / "index.tsv").open(encoding="utf-8", newline="") as file:
    row = next(row for row in csv.DictReader(file, delimiter="\t") if row["specimen"] == SPECIMEN)
loop = Loop.read(folder / "links", row, runpy.run_path(str(folder / "score-links")))
samples = np.arange(len(loop.rotation))
smooth = np.interp(np.arange(0, samples[-1], 0.1), samples, loop.rotation)

figure = Figure(figsize=(3.6, 3.84), layout="constrained")
axes = figure.subplots()
axes.plot(loop.rotation, loop.shear, color="0.2", linewidth=0.7, label="Measured")
axes.plot(smooth, loop.link.shears(FITTED, smooth), color="#d55e00", linewidth=0.7, label="linksim")
axes.set(xlabel="Link rotation (rad)", ylabel="Shear (kN)")
axes.set_title(f"{row['investigator']}, {row['year']}: {SPECIMEN}", fontsize=9)
axes.locator_params(nbins=5)
figure.legend(loc="outside upper right", ncols=2, frameon=False)
figure.supxlabel("Data: RESSLab hub, EPFL (ODC PDDL)", fontsize=8)
figure.savefig(PICTURE, dpi=160)
Image.open(PICTURE).convert("RGB").quantize(32, Image.Quantize.FASTOCTREE).save(PICTURE, optimize=True)

with tempfile.TemporaryDirectory() as scratch:
    table = Path(scratch) / "test.csv"
    np.savetxt(table, np.c_[loop.rotation, loop.shear], delimiter=",", header="rotation (rad),shear (kN)", comments="")
    link = {"section": "W10x33", "length_m": float(row["e_mm"]) / 1000, "fy_mpa": float(row["fy_web_mpa"])}
    save(written(linksim.calibrate, "", table, **link, law="tested"), "calibrate")
