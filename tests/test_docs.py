"""Every command and code sample in the docs."""

import re
import shlex
from pathlib import Path

import pytest
import typer.main
from peer import opensees

from linksim.cli.app import build_app
from linksim.results.variables import VARIABLES

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "(?:console|python)")], ids=lambda page: page.name)
def test_samples_run(page, cli):
    for line in "".join(blocks(page, "console")).splitlines():
        prompt, program, *arguments = shlex.split(line)
        if arguments[0] == "verify":
            opensees()
        outcome = cli(*arguments)
        assert (prompt, program, outcome.status) == ("$", "linksim", 0), (line, outcome.err)
    for code in blocks(page, "python"):
        exec(compile(code, page.name, "exec"), {})


def test_commands_that_need_the_reader_s_own_files_are_well_formed():
    program = typer.main.get_command(build_app())
    lines = [
        line for page in PAGES for line in "".join(blocks(page, "text")).splitlines() if line.startswith("linksim ")
    ]
    assert lines
    for line in lines:
        _, name, *arguments = shlex.split(line)
        assert program.commands[name].make_context(name, arguments).params, line


@every_page
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings], anchor


def test_the_results_page_names_every_variable():
    text = (ROOT / "docs" / "results.md").read_text(encoding="utf-8")
    assert [
        name for name, variable in VARIABLES.items() if f"`{name}`" not in text and variable.dimensions != name
    ] == []
