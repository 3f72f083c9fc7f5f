"""Each `kernel(add)` starts as a new process would: with nothing but the disk."""

import errno
import logging
import os
import shutil

import pytest
from numba.core import event

from linksim.kernels import cache
from linksim.kernels.jit import kernel


def add(first, second):
    return first + second


def compilations():
    with event.install_recorder("numba:compile") as recorder:
        assert kernel(add)(2.0, 3.0) == 5.0
    return sum(each.is_start for _, each in recorder.buffer)


@pytest.fixture
def home(tmp_path, monkeypatch, caplog):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    caplog.set_level(logging.INFO, "linksim")
    cache.tell_unwritable.cache_clear()
    return tmp_path / "cache"


def flip_a_bit(file):
    content = bytearray(file.read_bytes())
    content[len(content) // 8] ^= 1
    file.write_bytes(content)


def put_a_folder(file):
    file.unlink()
    (file / "inner").mkdir(parents=True)


DAMAGE = {
    "emptied": lambda file: file.write_bytes(b""),
    "cut": lambda file: file.write_bytes(file.read_bytes()[:40]),
    "garbage": lambda file: file.write_bytes(bytes(range(256))),
    "one bit": flip_a_bit,
    "deleted": lambda file: file.unlink(),
    "a folder": put_a_folder,
}


@pytest.mark.parametrize("damage", DAMAGE)
@pytest.mark.parametrize("name", ["*.nbi", "*.nbc", "sha256"])
def test_damage_costs_one_compilation(home, name, damage):
    assert compilations() == 1
    (file,) = home.rglob(name)
    DAMAGE[damage](file)
    assert [compilations(), compilations()] == [1, 0]


@pytest.mark.parametrize("depth", range(3))
def test_a_file_in_place_of_a_folder_costs_one_compilation(home, depth):
    compilations()
    folder = next(home.rglob("*.nbi")).parents[depth]
    shutil.rmtree(folder)
    folder.touch()
    assert [compilations(), compilations()] == [1, 0]


def test_damage_in_the_life_of_a_process_costs_a_compilation(home):
    compiled = kernel(add)
    compiled(1.0, 1.0)
    next(home.rglob("*.nbi")).write_bytes(b"")
    assert compiled(2, 3) == 5
    assert [compilations(), compilations()] == [1, 0]


@pytest.mark.parametrize("ending", [".nbi", ".nbc"])
def test_a_disk_that_fills_while_saving_is_told_and_heals(home, monkeypatch, caplog, ending):
    replace = os.replace

    def until_full(source, target):
        if str(target).endswith(ending):
            raise OSError(errno.ENOSPC, "No space left on device")
        replace(source, target)

    with monkeypatch.context() as full:
        full.setattr(os, "replace", until_full)
        assert [compilations(), compilations()] == [1, 1]
    assert caplog.text.count("is full or cannot be written") == 1
    assert [compilations(), compilations()] == [1, 0]


def test_a_cache_that_cannot_be_made_is_told_and_left_alone(home, caplog):
    home.write_text("mine")
    assert [compilations(), compilations()] == [1, 1]
    assert ("NUMBA_CACHE_DIR" in caplog.text, home.read_text()) == (True, "mine")
