"""Runs the notebooks and stores their outputs, so that a git host shows the pictures.

python scripts/store_notebooks.py [NOTEBOOK ...]
"""

import base64
import io
import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image
from traitlets.config import Config

WIDEST = 900  # pixels


def smaller(png: str) -> str:
    picture = Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB")
    picture.thumbnail((WIDEST, picture.height), Image.Resampling.LANCZOS)
    stored = io.BytesIO()
    picture.quantize(128, Image.Quantize.FASTOCTREE).save(stored, "png", optimize=True)
    return base64.b64encode(stored.getvalue()).decode()


def store(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as folder:
        config, resources = Config(KernelManager={"ip": "127.0.0.1"}), {"metadata": {"path": folder}}
        NotebookClient(notebook, config=config, resources=resources, record_timing=False).execute()
    notebook.metadata["language_info"] = {"name": "python"}  # without this computer's versions
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            if "image/png" in output.get("data", {}):
                output.data["image/png"] = smaller(output.data["image/png"])
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for name in sys.argv[1:] or sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb")):
        store(Path(name))
