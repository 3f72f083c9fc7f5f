"""Reading model files."""

import re
import tomllib
import unicodedata
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from linksim.common.errors import InputError, at, suggest
from linksim.common.shipped import shipped_folder
from linksim.common.text import read_text
from linksim.model.model import Model, build_model
from linksim.model.plausibility import warn_of_frame_slips, warn_of_likely_slips

MAX_MEGABYTES = 10

_STRINGS_AND_COMMENTS = re.compile(r'""".*?"""|\'\'\'.*?\'\'\'|"(?:\\.|[^"\\\n])*"|\'[^\'\n]*\'|#[^\n]*', re.DOTALL)
_COMMA_IN_NUMBER = re.compile(r"(?<![\w.])\d+,\d+(?![\w.])")
# The first whose pattern is in the parser's message or the line.
_HINTS = (
    (r"hex value|Unescaped|Unicode scalar", "In a Windows path, write / for each backslash."),
    (r"Cannot overwrite|Cannot declare|Duplicate", "It is given twice. Is a line such as [[bays]] missing above?"),
    (r"\b(True|TRUE|False|FALSE)\b", "Write true and false in small letters."),
    (r"[^\x00-\x7f]", 'A name with letters beyond A to Z goes in quotes: "Ç".'),
    (r"value|newline", "Text goes in quotes, and numbers carry no unit."),
)


def load_model(model: str | Path = "ebf8") -> Model:
    """A model from a TOML file, or a shipped one by name."""
    path = model_path(model)
    text = read_model_text(path)
    with at(str(model)):
        data = parse_model_text(text)
    return checked_model(data, path.stem, str(model), path.absolute().parent)


def make_model(data: Mapping[str, Any], name: str = "model") -> Model:
    """A model from a dictionary with the keys of a model file."""
    return checked_model(data, name, name, Path.cwd())


def shipped_models() -> dict[str, Path]:
    return {path.stem: path for path in sorted(shipped_folder("models").glob("*.toml"))}


def model_path(model: str | Path) -> Path:
    path, shipped = Path(model), shipped_models()
    if path.is_file():
        return path
    if str(model).lower() in shipped:
        return shipped[str(model).lower()]
    if path.is_dir():
        raise InputError(f"{model}: this is a folder, where a model file is expected.")
    # Notepad adds .txt behind the user's back.
    beside = [str(path.parent / near.name) for near in path.parent.glob("*.toml*")]
    raise InputError(f"{model}: there is no such file or shipped model. {suggest(str(model), [*shipped, *beside])}")


def read_model_text(path: Path) -> str:
    # A no-break space, pasted from a document, looks like a space but is not TOML's.
    text = read_text(path, max_megabytes=MAX_MEGABYTES).replace("\xa0", " ")
    return unicodedata.normalize("NFC", text)  # and a pasted ü may be a u with a separate accent


def checked_model(data: Mapping[str, Any], name: str, source: str, folder: Path) -> Model:
    """With warnings of what is valid, and yet likely to be a slip."""
    model = build_model(data, name, source, folder)
    warn_of_likely_slips(model.tables, source)
    if model.tables.nodes:
        warn_of_frame_slips(model.frame, source)
    return model


def parse_model_text(text: str) -> dict[str, Any]:
    bare = _STRINGS_AND_COMMENTS.sub(lambda found: re.sub(r"[^\n]", "_", found[0]), text)
    try:
        data = tomllib.loads(text)
    except RecursionError:
        raise InputError("lists or tables are nested too deeply.") from None
    except ValueError as error:
        raise InputError(_explain_syntax(str(error), bare.split("\n"))) from None
    _refuse_decimal_commas_in_lists(bare)
    return data


def _explain_syntax(message: str, bare_lines: list[str]) -> str:
    place = re.search(r" \(at line (\d+), column \d+\)", message)
    if not place:
        return f"this is not valid TOML: {message}."
    line = bare_lines[int(place[1]) - 1]
    if comma := _COMMA_IN_NUMBER.search(line):
        cause = f"{comma[0]} has a decimal comma. Write {comma[0].replace(',', '.')}."
    elif re.search("[“”‘’]", line):
        cause = 'it has curly quotes. Write straight ones: ".'
    else:
        hint = next((f" {hint}" for sign, hint in _HINTS if re.search(sign, f"{message}\n{line}")), "")
        cause = f"this is not valid TOML: {message[: place.start()]}.{hint}"
    return f"line {place[1]}: {cause}"


def _refuse_decimal_commas_in_lists(bare: str) -> None:
    """[4,5, 3,5] is valid TOML for four numbers, but its spacing shows that two were meant."""
    for found in re.finditer(r"\[[^\[\]{}]*\]", bare):
        comma = _COMMA_IN_NUMBER.search(found[0])
        if comma and re.search(r",\s+[-+\d]", found[0]):
            line = bare.count("\n", 0, found.start() + comma.start()) + 1
            raise InputError(
                f"line {line}: {comma[0]} looks like a decimal comma. Write {comma[0].replace(',', '.')}, "
                "or put a space after the comma if they are two numbers."
            )
