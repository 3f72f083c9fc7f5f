import warnings

import pytest
from threadpoolctl import threadpool_limits

from linksim.common.errors import LinksimWarning


@pytest.fixture(autouse=True)
def unexpected_warnings_fail():
    """A good file reads in silence: a test must ask for each warning that it expects."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", LinksimWarning)
        yield


@pytest.fixture
def any_warnings(unexpected_warnings_fail):
    """For a test of something else than the warnings that its files earn."""
    warnings.simplefilter("ignore", LinksimWarning)


@pytest.fixture(autouse=True, scope="module")
def one_thread():
    """The independent spectra solve thousands of tiny systems, which threads only slow."""
    with threadpool_limits(1):
        yield


@pytest.fixture
def write(tmp_path):
    def write(text, name="record.txt", encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode(encoding))
        return path

    return write
