"""Every command is a function, whose signature editors see, and whose messages name arguments."""

import ast
import inspect
import re
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import pytest
import typer.main

import linksim
from linksim.cli import flags
from linksim.cli.app import build_app
from linksim.common.naming import naming_flags, option

PACKAGE = Path(linksim.__file__).parent
FLAG = re.compile(r"(?<![-\w])--[a-z]")
FUNCTIONS = {"export": "export_opensees", "import": "import_model"}
COMMANDS = typer.main.get_command(build_app()).commands
ONLY_PRINTING = {"--json", "--lang", "--all", "--no-plots"}
SPELLED_OTHERWISE = {("modes", "--count"), ("ida", "--suite")}  # the table's length; ida's `records`


@pytest.mark.parametrize("name", COMMANDS)
def test_every_flag_is_an_argument_of_the_command_s_function(name):
    command = COMMANDS[name].commands["opensees"] if name == "export" else COMMANDS[name]
    arguments = inspect.signature(getattr(linksim, FUNCTIONS.get(name, name))).parameters
    with naming_flags():
        offered = {option(argument) for argument in arguments}
    given = {parameter.opts[0] for parameter in command.params if parameter.opts[0].startswith("--")}
    asked = {flag.replace("--no-", "--") for flag in given - ONLY_PRINTING if (name, flag) not in SPELLED_OTHERWISE}
    assert asked - offered == set()


@pytest.mark.parametrize(("function", "groups"), [("run", flags.ONE_RUN), ("assess", flags.ASSESSMENT)])
def test_shared_flags_have_the_function_s_defaults(function, groups):
    parameters = inspect.signature(getattr(linksim, function)).parameters
    defaults = {name: value for group in groups for name, value in group().items()}
    assert defaults == {name: parameters[name].default for name in defaults}


def test_no_text_below_the_command_line_spells_a_flag():
    found = []
    for file in PACKAGE.rglob("*.py"):
        if "cli" not in file.relative_to(PACKAGE).parts and file.name != "naming.py":
            nodes = ast.walk(ast.parse(file.read_text(encoding="utf-8")))
            texts = [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
            found += [(file.name, text) for text in texts if FLAG.search(text)]
    for file in (PACKAGE / "views").rglob("*.toml"):
        found += [(file.name, line) for line in file.read_text(encoding="utf-8").splitlines() if FLAG.search(line)]
    assert found == []


def test_one_fault_names_the_flag_or_the_argument_and_leaves_a_file_s_name_alone(cli):
    Path("a --units b.txt").write_text("0.1\n0.2\n-0.1\n" * 20)
    assert "--free-vibration: -1 is outside" in cli("run", "--free-vibration", -1).err
    with pytest.raises(linksim.InputError, match=r"^free_vibration_s: -1 is outside"):
        linksim.run(free_vibration_s=-1)
    assert "Give it with --units g," in cli("record", "a --units b.txt", "--dt", 0.01).err
    with pytest.raises(linksim.InputError, match=r"^a --units b\.txt: .* Give it with units='g',"):
        linksim.record("a --units b.txt", dt=0.01)


def test_what_a_result_stores_names_arguments():
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        result = linksim.pushover("ebf8", roof_displacement_m=0.05)
    assert "give tbdy_gravity=True" in result["condition_finding"].values
    assert not any(FLAG.search(str(each.message)) for each in told)


def test_the_help_loads_no_numerical_library():
    code = "import sys; from linksim.cli.app import build_app; build_app(); print('numpy' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], cwd=PACKAGE.parent, capture_output=True, text=True)
    assert done.stdout.strip() == "False", done.stderr


def test_mypy_sees_the_signatures(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "mypy.ini").write_text("[mypy]\n[mypy-linksim.*]\nignore_errors = True\n")
    code = "import linksim\nreveal_type(linksim.run)\nlinksim.modes(p_detla=False)"
    # Without the libraries' own types it takes seconds, not a minute.
    settings = ["--config-file", tmp_path / "mypy.ini", "--cache-dir", tmp_path / "cache", "--no-site-packages"]
    command = [sys.executable, "-m", "mypy", *settings, "-c", code]
    shutil.copytree(PACKAGE, tmp_path / "linksim")  # mypy refuses to start among installed packages
    said = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert "substeps: int =" in said.replace("builtins.", "")
    assert 'Unexpected keyword argument "p_detla"' in said
