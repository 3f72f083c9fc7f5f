"""docs/reference/json.md names every key that the commands print, and no others."""

import re
import shutil
from itertools import product
from pathlib import Path

import pytest
import typer.main
from exports import DATA
from frames import planar_frame
from peer import opensees

import linksim
from linksim.cli.app import build_app

PAGE = (Path(__file__).parents[1] / "docs" / "reference" / "json.md").read_text(encoding="utf-8")
KEY = r"[a-z][a-z0-9_]*"  # unlike the name of a link, a member or a level

FEW = "frame.toml --magnitude 6.5,6.6 --count 2"
ONE = "frame.toml --record RSN1111"
SITE = "--ss 1 --s1 0.3 --soil ZC"
LINK = "HEB200 --length 0.6 --fy 355"
# The flags bring out the keys that are not always there.
ARGUMENTS = {
    "new": "",
    "show": "frame.toml",
    "import": "ebf.e2k",
    "site": "40.3 29.4 --grid grid.csv",
    "spectrum": f"{SITE} --spectrum site.csv",
    "record": "RSN1111 --periods 1",
    "records": "--magnitude 7.7,",
    "select": f"{SITE} --period 0.5 --magnitude 6.5,6.6 --count 2",
    "modes": "frame.toml",
    "run": ONE,
    "compare": ONE,
    "pushover": "frame.toml",
    "verify": "single-link --record RSN1111",
    "link": f"{LINK} --amplitudes 0.02",
    "calibrate": f"loop.csv --section {LINK} --law bilinear",
    "ida": "frame.toml --adaptive --levels 10 --workers 1",
    "sweep": f"{ONE} --vary hardening=0,0.02 --workers 1",
    "plot": "link.h5",
    "export csv": "link.h5",
    "export excel": "link.h5",
    "export opensees": ONE,
    "check": "frame.toml",
    "stability": "frame.toml",
    "assess": f"{FEW} --collapse-drift 0.01",
    "design": f"{FEW} --fix columns --fix links",
    "size": f"{FEW} --target 0.06",
    "report": FEW,
}
# Objects whose entries are named by the data: by direction, status, symbol, limit state or model key.
BY_NAME = {"status_counts", "inputs", "figures", "fragility", "links", "peak_plastic_rotation", "peak_link_shear"}
BY_NAME |= {"peak_roof_displacement", "final_roof_displacement", "peak_base_shear"}
NOT_IN_THESE_RUNS = {"import": {"snow"}, "assess": {"refused"}}


def every_command(words, command):
    if not hasattr(command, "commands"):
        return {" ".join(words): command}
    return {
        name: end
        for word, below in command.commands.items()
        for name, end in every_command([*words, word], below).items()
    }


COMMANDS = every_command([], typer.main.get_command(build_app()))


def takes(name, flag):
    return any(flag in each.opts for each in COMMANDS[name].params)


def keys_in(value, by_name=False):
    if isinstance(value, list):
        for item in value:
            yield from keys_in(item)
    elif isinstance(value, dict):
        for key, item in value.items():
            if not by_name and re.fullmatch(KEY, key):
                yield key
            yield from keys_in(item, key in BY_NAME)


def documented(name):
    rows = re.findall(r"^\| (`.*?) \| (.*) \|$", PAGE, re.MULTILINE)
    return {key for commands, text in rows if f"`{name}`" in commands for key in re.findall(f"`({KEY})`", text)}


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    levels = {"site.DD-2": {"ss": 1.2, "s1": 0.35}, "site.DD-3": {"ss": 0.5, "s1": 0.13}}
    hazard = [f"{name}-DD{level}" for name in ("Ss", "S1") for level in "1234"]
    places = [f"{29.05 + i / 10:.2f},{40.05 + j / 10:.2f}" for i, j in product(range(7), repeat=2)]
    files = {
        "frame.toml": [planar_frame().changed({**levels, "design.beam_bracing_m": 1}).to_toml()],
        "site.csv": ["T (s), Sa (g)", "0, 0.5", "0.1, 1.4", "0.5, 1.4", "6, 0.1"],
        "loop.csv": ["rotation (rad), shear (kN)", *(f"{k / 1000}, {min(100 * k, 380 + k)}" for k in range(50))],
        "grid.csv": [",".join(["LON", "LAT", *hazard]), *(f"{at},2,1,0.4,0.3,0.5,0.3,0.1,0.08" for at in places)],
    }
    for name, lines in files.items():
        (folder / name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    shutil.copy(DATA / "ebf.e2k", folder)
    linksim.save_result(linksim.link("HEB200", length_m=0.6, fy_mpa=355, amplitudes=[0.02]), folder / "link.h5")
    return folder


@pytest.mark.parametrize("name", [name for name in COMMANDS if takes(name, "--json")])
def test_the_page_has_the_keys_that_a_command_prints(name, inputs, cli, tmp_path, monkeypatch):
    if name == "verify":
        opensees()
    monkeypatch.setenv("LINKSIM_DATA_DIR", str(tmp_path / "data"))
    shutil.copytree(inputs, tmp_path, dirs_exist_ok=True)
    no_plots = ["--no-plots"] if takes(name, "--no-plots") else []
    printed = set(keys_in(cli(*name.split(), *ARGUMENTS[name].split(), *no_plots, "--json").json))
    assert printed | NOT_IN_THESE_RUNS.get(name, set()) == documented(name), "update docs/reference/json.md"
