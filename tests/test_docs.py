"""Every command, code sample and link in the docs."""

import re
import runpy
import shlex
from pathlib import Path

import pytest
import typer.main
from peer import opensees

from linksim.cli.app import build_app

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
PROGRAM = typer.main.get_command(build_app())


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def command_of(words):
    """The command that the first words name, and the other words."""
    command = PROGRAM
    while hasattr(command, "commands"):
        command, words = command.commands[words[0]], words[1:]
    return command, words


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "(?:console|python)")], ids=name_of)
def test_samples_run(page, cli):
    for line in "".join(blocks(page, "console")).splitlines():
        prompt, program, *arguments = shlex.split(line)
        if arguments[0] == "verify":
            opensees()
        command, _ = command_of(arguments)
        if any("--no-plots" in flag.opts for flag in command.params):
            arguments.append("--no-plots")
        outcome = cli(*arguments)
        assert (prompt, program, outcome.status) == ("$", "linksim", 0), (line, outcome.err)
    for code in blocks(page, "python"):
        exec(compile(code, page.name, "exec"), {})


def test_commands_that_need_the_reader_s_own_files_are_well_formed():
    lines = [
        line for page in PAGES for line in "".join(blocks(page, "text")).splitlines() if line.startswith("linksim ")
    ]
    assert lines
    for line in lines:
        command, arguments = command_of(shlex.split(line)[1:])
        assert command.make_context(command.name, arguments).params, line


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings], anchor


def test_the_generated_pages_are_current():
    pages = runpy.run_path(str(ROOT / "scripts" / "write_reference.py"))["pages"]()
    stale = [path.name for path, text in pages.items() if path.read_text(encoding="utf-8") != text]
    assert not stale, "run python scripts/write_reference.py"


def test_every_picture_is_shown():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    assert [path.name for path in (ROOT / "docs").rglob("*.png") if path.name not in text] == []
