"""The notebooks run from top to bottom, on the public API alone."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from traitlets.config import Config

import linksim

FOLDER = Path(__file__).parents[1] / "notebooks"
every_notebook = pytest.mark.parametrize("name", ["1-single-link", "2-kocaeli-and-kobe", "3-tbdy-assessment"])


@every_notebook
def test_a_notebook_is_stored_with_small_pictures_and_no_path(name):
    path = FOLDER / f"{name}.ipynb"
    cells = [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]
    outputs = [output for cell in cells for output in cell.outputs]
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1)), "run scripts/store_notebooks.py"
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert path.stat().st_size < 400_000
    texts = [output.get("text") or output["data"]["text/plain"] for output in outputs]
    assert [text for text in texts if re.search(r"(?<![\w.])/\w+/|\b[A-Z]:\\", text)] == []


@every_notebook
def test_a_notebook_runs(name, tmp_path):
    notebook = nbformat.read(FOLDER / f"{name}.ipynb", as_version=4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    source = "\n".join(cell.source for cell in cells)
    assert set(re.findall(r"linksim\.(\w+)", source)) <= set(linksim.__all__)

    config = Config(KernelManager={"ip": "127.0.0.1"})
    NotebookClient(notebook, timeout=600, config=config, resources={"metadata": {"path": str(tmp_path)}}).execute()
    outputs = [output for cell in cells for output in cell.outputs]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert not any("<Figure" in str(out.get("data")) and "image/png" not in out["data"] for out in outputs)
    assert not any("LinksimWarning" in output.get("text", "") for output in outputs)
