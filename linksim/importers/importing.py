"""From another program's file to a model, and to what its user must be told."""

import re
from dataclasses import dataclass
from pathlib import Path

from linksim.common.errors import InputError, at
from linksim.common.naming import option
from linksim.importers.conversion.convert import Choices, Converted, PatternSum, convert
from linksim.importers.formats import read_description
from linksim.importers.model_text import model_text
from linksim.model.model import Model, build_model
from linksim.model.plausibility import warn_of_frame_slips


@dataclass(frozen=True)
class Imported:
    model: Model
    text: str  # its model file
    program: str
    left_out: list[str]
    notes: list[str]
    link_origins: dict[str, str]
    mass: float  # with what stands on the supports, as the source counts it
    patterns: list[PatternSum]


def import_file(path: Path, choices: Choices, *, leave_out: bool) -> Imported:
    description = read_description(path)
    remarks = description.remarks
    with at(str(path)):
        converted = convert(description, choices)
        if remarks.left_out and not leave_out:
            listed = "".join(f"\n- {sentence}" for sentence in remarks.left_out_by_line)
            raise InputError(
                f"some of it cannot be carried over, so nothing was imported. With {option('leave_out', True)} the "
                f"import goes on as follows, the model says so, and no check or assessment gives it a pass.{listed}"
            )
    preamble = [f"Imported from {description.program} text in {description.units}."]
    model = _built(converted, path)
    warn_of_frame_slips(model.frame, str(path))
    return Imported(
        model=model,
        text=model_text(converted.data, [*preamble, *(f"- {note}" for note in remarks.notes)], converted.link_origins),
        program=description.program,
        left_out=remarks.left_out,
        notes=remarks.notes,
        link_origins=converted.link_origins,
        mass=converted.mass,
        patterns=converted.patterns,
    )


def _built(converted: Converted, path: Path) -> Model:
    """What the model refuses in a member is traced back to its line."""
    try:
        return build_model(converted.data, path.stem, str(path), path.absolute().parent)
    except InputError as error:
        cause, lines = str(error).removeprefix(f"{path}: "), converted.member_lines
        if place := re.match(r"(members|member_loads)\[(\d+)\]\.?", cause):
            table = converted.data[place[1]][int(place[2]) - 1]
            cause = f"member '{table.get('member') or table['name']}': {cause[place.end() :].lstrip(': ')}"
        line = next((line for name, line in lines.items() if cause.startswith(f"member '{name}':")), None)
        raise InputError(f"{path}: line {line}: {cause}" if line else f"{path}: {cause}") from None
