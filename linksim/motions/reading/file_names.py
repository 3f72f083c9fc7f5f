"""What a record file's name says of its recording and direction, where its header does not."""

import re
import unicodedata
from dataclasses import replace
from pathlib import PurePath

from linksim.motions.formats.parts.directions import is_direction, is_vertical
from linksim.motions.reading.components import Component

_CHANNEL = r"[bhe][hnlg][enz12]"
# These mean nothing else, so they count anywhere in a name.
_ANYWHERE = re.compile(
    rf"(?:^|[-_. ])({_CHANNEL}|e-?w|n-?s|u-?d[12]?|up-?down|dwn|vrt|vert|vertical|d[uü][sş]ey|d[iİ]key|(?-i:UP))"
    r"(?=[-_. ]|$)",
    re.IGNORECASE,
)
_AT_THE_END = re.compile(
    r"(.*?)(?:(?:^|[-_. ]+)(x|y|z|e|n|u|v|h1|h2|fn|fp|ver|down)"
    # Run on to a name, a direction is in capitals or follows a digit: "Athens" and "backup" have none.
    r"|[-_. ]*((?<![a-z])(?:ew|ns|ud|up|dwn)|(?<![0-9])[0-3][0-9][0-9]"
    rf"|(?-i:EW|NS|UD|UP|DWN|DOWN|VRT|Vertical|{_CHANNEL.upper()}|(?<=[0-9a-z])[ENVZ])))",
    re.IGNORECASE,
)


def split_name(name: str) -> tuple[str, str]:
    """The recording and the direction in a file's name, such as "bolu_EW.txt". The direction may be empty."""
    name = unicodedata.normalize("NFC", name)  # macOS keeps accents apart from their letters
    stem = PurePath(name).stem
    for text in (stem, name):
        if found := list(_ANYWHERE.finditer(text)):
            return (text[: found[-1].start()] + text[found[-1].end() :]).strip("-_. "), found[-1][1]
    named = _AT_THE_END.fullmatch(name) or _AT_THE_END.fullmatch(stem)
    return (named[1], named[2] or named[3]) if named else (stem, "")


def with_named_direction(component: Component) -> Component:
    """For a file of one component. A direction that its header gives comes first."""
    stated, named = component.label.direction, split_name(PurePath(component.source).name)[1]
    if not stated or (is_vertical(named) and not is_direction(stated)):
        return replace(component, label=replace(component.label, direction=named))
    return component
