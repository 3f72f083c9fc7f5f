import shutil
from pathlib import Path

import pytest

import linksim

MODELS = Path(__file__).parents[2] / "models"


@pytest.fixture(scope="session")
def served(tmp_path_factory):
    """One server for all the tests, since its workers take seconds to start."""
    file = Path(shutil.copy(MODELS / "ebf3.toml", tmp_path_factory.mktemp("Bağ kirişi")))
    with linksim.serve(file, browser=False, wait=False) as page:
        yield page.address, file


@pytest.fixture
def address(served):
    return served[0]


@pytest.fixture
def model_file(served):
    """Each test finds it as it was shipped, alone in its folder."""
    file = served[1]
    for other in set(file.parent.iterdir()) - {file}:
        other.unlink()
    shutil.copy(MODELS / "ebf3.toml", file)
    return file
