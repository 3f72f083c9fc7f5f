"""A fitted law over the loop that it was fitted to."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from linksim.studies.calibration.study import Calibration
from linksim.views.calibration.tables import fit_quality
from linksim.views.shared.captions import add_title
from linksim.views.shared.figures import COLOURS, new_figure
from linksim.views.shared.language import load_phrases
from linksim.views.shared.stored import retold

_MEASURED = "#B8B8B8"


def calibration_figure(result: Calibration, language: str) -> Figure:
    say, loop = load_phrases(language, "one_link"), result.loop
    rows = np.arange(1, len(loop.rotation) + 1)
    with new_figure(6.2) as figure:
        loops, work = figure.subplots(2, 1, height_ratios=(2.3, 1))
        loops.plot(loop.rotation, loop.shear, color=_MEASURED, linewidth=2, label=say("measured"))
        loops.plot(
            loop.rotation, result.shear, color=COLOURS[1], linewidth=0.9, label=say("fit", law=retold(result.law, say))
        )
        loops.set(xlabel=say("total_rotation"), ylabel=say("link_shear"))
        for curve, line in zip(result.work, loops.get_lines(), strict=True):
            work.plot(rows, curve, color=line.get_color(), linewidth=line.get_linewidth())
        work.set(xlabel=say("data_row"), ylabel=say("work"))
        figure.legend(loc="outside lower center", ncols=2)
        add_title(figure, f"{Path(loop.source).name}: {result.title}", fit_quality(result, say))
    return figure
