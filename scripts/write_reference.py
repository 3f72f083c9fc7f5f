"""Writes the manual's generated pages, from the code. Run it after changing a flag, function, key or variable."""

import importlib
import inspect
import pkgutil
import re
import tomllib
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, get_args

import tomlkit
import typer.main
from pydantic import BeforeValidator
from pydantic.fields import FieldInfo

import linksim
import linksim.codes
from linksim.cli.app import build_app
from linksim.common.schema import Table
from linksim.model.tables.file import ModelTables
from linksim.results.variables import VARIABLES

REFERENCE = Path(__file__).parents[1] / "docs" / "reference"
MEANINGS = Path(__file__).with_name("model_keys.toml")
MARK = "<!-- Written by scripts/write_reference.py. Change the code, not this page. -->"
MANY_COMMANDS = 4  # a flag that this many commands share is described once


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", " / ") for cell in line) + " |" for line in lines)


def listed(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def every_command(name: str, command: Any) -> Iterator[tuple[str, Any]]:
    if not hasattr(command, "commands"):
        yield name, command
    for word, below in sorted(getattr(command, "commands", {}).items()):
        yield from every_command(f"{name} {word}", below)


def flag_name(flag: Any) -> str:
    return max(flag.opts, key=len) if flag.opts[0].startswith("-") else flag.metavar or flag.name.upper()


def flag_row(flag: Any) -> tuple[str, str, str]:
    usage = flag_name(flag)
    if usage.startswith("-") and not flag.is_flag:
        usage += f" {flag.metavar or 'VALUE'}"
    default = "required" if flag.required else "" if flag.default is None or flag.default is False else flag.default
    return f"`{usage}`", str(default), flag.help or ""


def described_flags(command: Any) -> dict[tuple[str, str, str], str]:
    """Without the flags that a command accepts only so that scripts can give them to all."""
    useful = [
        flag for flag in command.params if not flag.hidden and not (flag.help or "").startswith("Changes nothing")
    ]
    return {flag_row(flag): flag_name(flag) for flag in useful}


def usage(name: str, command: Any) -> str:
    arguments = [each for each in command.params if not each.opts[0].startswith("-")]
    needed = [flag_row(each)[0].strip("`") for each in command.params if each.required and each not in arguments]
    return " ".join(
        [name, *(flag_name(each) if each.required else f"[{flag_name(each)}]" for each in arguments), *needed]
    )


def commands_page() -> Iterator[str]:
    commands = dict(every_command("linksim", typer.main.get_command(build_app())))
    flags = {name: described_flags(command) for name, command in commands.items()}
    uses = [row for rows in flags.values() for row in rows]
    shared = {row for row in uses if uses.count(row) >= MANY_COMMANDS}
    yield "# Commands"
    yield (
        "`MODEL` is a model file, or the name of a [shipped model](model-file.md#shipped-models): `ebf8` by default. "
        "A command never writes over an earlier file. [JSON and exit status](json.md) have their own page."
    )
    links = {name: f"[`{name}`](#{name.replace(' ', '-')})" for name in commands}
    yield table(["Command", "What it does"], ([links[name], paragraphs(commands[name].help)[0]] for name in commands))
    yield "## Shared flags"
    yield table(["Flag", "Default", "Meaning"], sorted(row for row in shared if row[0].startswith("`-")))
    for name, rows in flags.items():
        yield f"## {name}"
        yield f"`{usage(name, commands[name])}`"
        yield from paragraphs(commands[name].help)[1:]
        if own := [row for row in rows if row not in shared]:
            yield table(["Argument or flag", "Default", "Meaning"], own)
        common = [flag for row, flag in rows.items() if row in shared and flag.startswith("-")]
        yield f"[Shared flags](#shared-flags): {listed(common)}."


def paragraphs(text: str | None) -> list[str]:
    return [" ".join(paragraph.split()) for paragraph in (text or "").split("\n\n")]


def call(name: str, function: Callable[..., Any]) -> str:
    """The signature without its types, wrapped between the arguments."""
    signature = inspect.signature(function)
    bare = [each.replace(annotation=each.empty) for each in signature.parameters.values() if each.name != "self"]
    lines = [name]
    for part in re.split(r"(?<=, )", str(inspect.Signature(bare))):
        if len(lines[-1] + part) > 100:
            lines.append("    ")
        lines[-1] += part
    return "\n".join(line.rstrip() for line in lines)


def python_page() -> Iterator[str]:
    yield "# Python API"
    yield "The public names of `linksim`. [Use linksim from Python](../how-to/python.md) has examples."
    public = {name: getattr(linksim, name) for name in linksim.__all__ if name[0] != "_"}
    public |= {f"Model.{name}": getattr(linksim.Model, name) for name in ("changed", "to_toml")}
    for name, thing in sorted(public.items(), key=lambda item: item[0].lower()):
        yield f"## {name}"
        if name.removeprefix("Model.") != thing.__name__:
            yield f"Another name of `{thing.__name__}`."
            continue
        if inspect.isfunction(thing):
            yield f"```\n{call(name, thing)}\n```"
        yield from filter(None, paragraphs(thing.__doc__)[: None if inspect.isfunction(thing) else 1])
    yield "## Code clauses"
    yield "Each clause is a function in `linksim.codes`, in kN and m. `help()` gives its arguments and its number."
    yield table(["Module", "Functions"], clause_rows())


def clause_rows() -> Iterator[tuple[str, str]]:
    for found in pkgutil.walk_packages(linksim.codes.__path__, "linksim.codes."):
        functions = inspect.getmembers(importlib.import_module(found.name), inspect.isfunction)
        if names := [name for name, function in functions if function.__module__ == found.name and name[0] != "_"]:
            yield f"`{found.name.removeprefix('linksim.codes.')}`", listed(names)


def parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    for part in get_args(annotation):
        yield from parts(part)


def fields_at(path: str) -> dict[str, FieldInfo]:
    found: type[Table] = ModelTables
    for step in path.removesuffix(".NAME").split(".") if path != "top" else ():
        inside = parts(found.model_fields[step].annotation)
        found = next(part for part in inside if type(part) is type(Table))
    return {field.alias or name: field for name, field in found.model_fields.items()}


def accepted(field: FieldInfo) -> str:
    """The range of `within`, or the words of `one_of`."""
    if any(type(part) is type(Table) for part in parts(field.annotation)):
        return ""
    for part in (*field.metadata, *parts(field.annotation)):
        if isinstance(part, BeforeValidator):
            rule = inspect.getclosurevars(part.func).nonlocals
            if "choices" in rule:
                return listed(rule["choices"])
            if "low" in rule:
                return f"{rule['low']:g} to {rule['high']:g}"
    return ""


def default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    if field.default_factory or field.default in (None, (), ""):
        return ""
    value = field.default
    return f"`{tomlkit.item(value[0] if isinstance(value, tuple) and len(value) == 1 else value).as_string()}`"


def stacked(cells: Sequence[str]) -> str:
    """A line for each key of a row, unless all are the same."""
    return cells[0] if len(set(cells)) == 1 else "<br>".join(cell or "–" for cell in cells)


def key_rows(meanings: dict[str, str], fields: dict[str, FieldInfo]) -> Iterator[list[str]]:
    for keys, meaning in meanings.items():
        own = [fields[key] for key in keys.split()]
        names = [f"`{key}`" for key in keys.split()]
        yield [stacked(names), stacked([*map(default, own)]), stacked([*map(accepted, own)]), meaning]


def keys_page() -> Iterator[str]:
    yield "# Model keys"
    yield "Every key of a [model file](model-file.md). Names end in their unit. A value out of range is refused."
    tables = tomllib.loads(MEANINGS.read_text(encoding="utf-8"))
    described = {path.removesuffix(".NAME") for path in tables}
    for path, meanings in tables.items():
        fields, opening = fields_at(path), meanings.pop("_", None)
        prefix = "" if path == "top" else f"{path}."
        explained = " ".join(meanings).split()
        if lacking := [key for key in fields if key not in explained and prefix + key not in described]:
            raise SystemExit(f"Add {', '.join(lacking)} to [{path}] in {MEANINGS}.")
        is_repeated = path in ModelTables.model_fields and ModelTables.model_fields[path].default == ()
        yield "## Top of the file" if path == "top" else f"## `[[{path}]]`" if is_repeated else f"## `[{path}]`"
        yield from filter(None, [opening])
        yield table(["Key", "Default", "Accepts", "Meaning"], key_rows(meanings, fields))


def variables_page() -> Iterator[str]:
    yield "# Result variables"
    yield (
        "The variables of a time history, a pushover and the modes, in a [result file](results.md). "
        "`step` is `time` in a time history. In every file, each variable also carries its own unit."
    )
    rows = (
        [f"`{name}`", dimensions.replace(" ", ", "), "" if units in (None, "1") else units, meaning]
        for name, (dimensions, units, meaning) in VARIABLES.items()
        if dimensions != name
    )
    yield table(["Variable", "Dimensions", "Unit", "Meaning"], rows)


def pages() -> dict[Path, str]:
    made = {"commands": commands_page, "python": python_page, "model-keys": keys_page, "variables": variables_page}
    return {REFERENCE / f"{name}.md": "\n\n".join([*page(), MARK]) + "\n" for name, page in made.items()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
