"""The quick layout keeps everything on the page and apart, as matplotlib itself measures it."""

import io
import itertools

import pytest
from matplotlib.cm import ScalarMappable
from PIL import Image

from linksim.views.shared.figures import grid_figure, render


@pytest.mark.parametrize(
    ("rows", "columns", "shared", "size"), [(1, 1, False, 1e9), (2, 2, True, 0.003), (2, 3, False, -123456.0)]
)
def test_nothing_overlaps_or_leaves_the_page(rows, columns, shared, size):
    with grid_figure(6) as figure:
        for axes in figure.subplots(rows, columns, sharex=shared, sharey=shared, squeeze=False).flat:
            axes.plot([0, 1000], [0, size], label="A line")
            axes.set(title="Two\nlines", xlabel="Along (m)", ylabel="Up (kN)", xlim=(0, 1000))
            if shared:
                axes.label_outer()
        figure.colorbar(ScalarMappable(), cax=figure.add_axes((0, 0, 1, 1)), orientation="horizontal", label="Ratio")
        figure.legend(handles=axes.get_lines(), loc="outside lower center")
        figure.suptitle("A title\nof three\nlines")
        figure.supxlabel("Below")
        figure.supylabel("Beside")
    assert Image.open(io.BytesIO(render(figure, "png"))).size == (1300, 1200)
    figure.draw_without_rendering()
    boxes = [each.get_tightbbox() for each in (*figure.axes, *figure.texts, *figure.legends)]
    assert all(figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max) for box in boxes)
    assert not any(first.overlaps(second) for first, second in itertools.combinations(boxes, 2))
