"""The notebooks run from top to bottom, on the public API alone."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from traitlets.config import Config

import linksim

FOLDER = Path(__file__).parents[1] / "notebooks"


@pytest.mark.parametrize("name", ["1-single-link", "2-kocaeli-and-kobe", "3-tbdy-assessment"])
def test_a_notebook_is_stored_clean_and_runs(name, tmp_path):
    notebook = nbformat.read(FOLDER / f"{name}.ipynb", as_version=4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    source = "\n".join(cell.source for cell in cells)
    assert not any(cell.outputs or cell.execution_count for cell in cells)
    assert set(re.findall(r"linksim\.(\w+)", source)) <= set(linksim.__all__)

    config = Config(KernelManager={"ip": "127.0.0.1"})
    NotebookClient(notebook, timeout=600, config=config, resources={"metadata": {"path": str(tmp_path)}}).execute()
    outputs = [output for cell in cells for output in cell.outputs]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert not any("<Figure" in str(out.get("data")) and "image/png" not in out["data"] for out in outputs)
    assert not any("LinksimWarning" in output.get("text", "") for output in outputs)
