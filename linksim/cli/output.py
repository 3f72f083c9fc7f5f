"""Standard output carries the answer; progress and warnings go to standard error."""

import json
import math
import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from typer import Exit

from linksim.common.progress import Progress
from linksim.views.shared.language import Phrases, check_language, load_phrases
from linksim.views.shared.stored import notice_retold, retold

if TYPE_CHECKING:
    import xarray as xr
    from rich.console import RenderableType

BAD_INPUT = 2
NOT_CONVERGED = 3
_MOST_FILES_NAMED = 2

_language = "en"  # of warnings and notices, which come from code that knows no language


def use_language(language: str) -> str:
    """For the rest of the command. Returns the language's code."""
    global _language
    _language = check_language(language)
    return _language


def tell(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def tell_notice(message: object) -> None:
    tell(notice_retold(message, phrases(_language)))


def tell_warning(message: object) -> None:
    say = phrases(_language)
    tell(say("warning", text=notice_retold(message, say)))


def tell_error(message: object) -> None:
    tell(phrases(_language)("error", text=message))


def phrases(language: str) -> Phrases:
    """The terminal's words."""
    return load_phrases(language, "terminal")


def tell_files(result: "xr.Dataset", language: str) -> None:
    """What the function wrote, as its result's attributes name it. Many files of one kind take one line."""
    say = phrases(language)
    for key in ("report", "file", "tables", "plots"):
        written = result.attrs.get(key, [])
        paths = [written] if isinstance(written, str) else written
        if len(paths) > _MOST_FILES_NAMED:
            pattern = f"{os.path.commonprefix(paths)}*{Path(paths[0]).suffix}"  # noqa: RUF071 - by letters
            tell(say(f"many_{key}", count=len(paths), pattern=pattern))
        else:
            for path in paths:
                tell(f"{say(f'label_{key}')}: {path}")


def exit_if_unconverged(result: "xr.Dataset", language: str) -> None:
    from linksim.views.endings import is_unconverged

    if is_unconverged(result):
        if result.attrs.get("message"):
            tell(retold(result.attrs["message"], phrases(language)))
        raise Exit(NOT_CONVERGED)


def show(*parts: "RenderableType") -> None:
    """Print text and tables. Markup is off, so that users' text stays text."""
    from rich.console import Console

    console = Console(markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = max(console.width, 160)  # a file has no edge to cut a table at
    for part in parts:
        console.print(part, soft_wrap=isinstance(part, str) and not console.is_terminal)


def print_json(answer: Mapping[str, Any]) -> None:
    """One JSON object in ASCII, which every code page can carry. NaN and infinity become null."""
    print(json.dumps(_plain(answer), indent=1, allow_nan=False))


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn(label, markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
    )
    bar = progress.Progress(*columns, console=Console(stderr=True), redirect_stdout=False)
    task = bar.add_task(label, total=None)

    def report(done: int, total: int) -> None:
        bar.start()  # only now, so that an error in the input is not preceded by an empty bar
        bar.update(task, completed=done, total=total)

    try:
        yield report
    finally:
        if bar.live.is_started:
            bar.stop()


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    return value if isinstance(value, int | str | None) else str(value)
