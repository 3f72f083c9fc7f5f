"""What an import has to tell: what it leaves out, which stops it, and what the user should merely know."""

from dataclasses import dataclass, field

_NAMES_SHOWN = 5


@dataclass
class _Remark:
    line: int | None
    advice: str = ""
    names: dict[str, None] = field(default_factory=dict)

    def sentence(self, wording: str) -> str:
        names = list(self.names)
        more = f" and {len(names) - _NAMES_SHOWN} more" if len(names) > _NAMES_SHOWN else ""
        return wording.replace("{}", ", ".join(names[:_NAMES_SHOWN]) + more)


class Remarks:
    """One sentence for each wording, with the names of all that it concerns in place of its {}."""

    def __init__(self) -> None:
        self._left_out: dict[str, _Remark] = {}
        self._notes: dict[str, _Remark] = {}

    def leave_out(self, wording: str, name: str = "", line: int | None = None, advice: str = "") -> None:
        """The line and the advice are for the message that stops the import, and not for the model."""
        self._left_out.setdefault(wording, _Remark(line, advice)).names[name] = None

    def note(self, wording: str, name: str = "") -> None:
        self._notes.setdefault(wording, _Remark(None)).names[name] = None

    @property
    def left_out(self) -> list[str]:
        return [remark.sentence(wording) for wording, remark in self._left_out.items()]

    @property
    def left_out_by_line(self) -> list[str]:
        return [
            f"{remark.sentence(wording)}{f' (line {remark.line})' if remark.line else ''} {remark.advice}".strip()
            for wording, remark in self._left_out.items()
        ]

    @property
    def notes(self) -> list[str]:
        return [remark.sentence(wording) for wording, remark in self._notes.items()]
