"""Reading a site-specific spectrum from a file."""

import re
from pathlib import Path

import numpy as np

from linksim.common.errors import InputError, warn
from linksim.common.naming import option
from linksim.motions.formats.parts.quantities import quantity_of_unit, stated_unit, unit_in_g
from linksim.motions.target import SiteTarget
from linksim.parsing.column_headings import heading_words, name_and_unit
from linksim.parsing.table import Table, Vocabulary, read_table
from linksim.parsing.words import plain

_PLAUSIBLE_PEAK = (0.02, 10.0)  # g
_LAYOUT = "A spectrum is two columns under a line that names them and the unit, such as: T (s), Sa (g)"
_SECONDS = ("s", "sec", "secs", "second", "seconds", "sn", "saniye")
# These are searched in a text's plain words, with a space between them.
_PERIOD = re.compile(r"^t[n1]?\b|\bperi[oy]+[dt]")
_NOT_PERIOD = re.compile(r"hz|fre[qk]|^f\b|omega|time(?! period)|zaman|\b(ms|msec|milli\w*|log\w*|ln)\b")
_ACCELERATION = re.compile(r"\b(p?s ?a ?e? ?[dhv]?|acc\w*|ivme\w*)\b")
_NOT_ACCELERATION = re.compile(r"\b(p?s ?[dv]e?|vel\w*|hiz|displ\w*|deplasman|yer ?degistirme|log\w*|ln)\b")
_VERTICAL = re.compile(r"\b(s ?a ?e ?[dv]|p?s ?a ?[vz]|s ?ve|vert(ical)?|dusey|dikey|u ?d|[vz]$)\b")
_HORIZONTAL = re.compile(r"\b(s ?ae(?! ?[dv]\b)|horizontal|yatay)\b")
_REDUCED = re.compile(r"\b(s ?a ?r|s ?ae?( t)? ra?|sd|reduced|inelastic|azaltilmis)\b")
_REDUCED_BY_WORD = re.compile(r"\b(reduced|inelastic|azaltilmis)\b")
_ELASTIC = re.compile(r"\b(s ?ae|elasti[ck])\b")
# This one is searched in plain text, with its marks: "damping = 0.02", "2 % damped" or "%2 sönümlü".
_RATIO = r"(\d{1,3}(?:[.,]\d+)?)"
_DAMPING = re.compile(
    rf"(?:damping|sonum|[ξζ])(?: ratio| orani)?\W{{0,8}}{_RATIO}|(?:{_RATIO} ?%|% ?{_RATIO})[ -]?(?=damp|sonum)"
)
_BY_WORD = re.compile(r"\b(horizontal|yatay)\b")


def read_target(path: Path, units: str | None = None) -> SiteTarget:
    """Periods in s and horizontal accelerations. The file's own unit comes before `units`."""
    if units is not None and unit_in_g(units) is None:
        raise InputError(f"{path}: '{units}' is not a unit of acceleration. Use g, m/s2 or cm/s2.")
    words = Vocabulary(_is_wanted, lambda cell: cell.lower() in (*_SECONDS, "ms", "hz") or bool(unit_in_g(cell)))
    table = read_table(Path(path), words, max_megabytes=1, if_empty="The spectrum is a straight line across it.")
    period_column, column = _columns(table)
    headings = table.headings or ["", ""]
    _check_period_heading(table, headings[period_column])
    _refuse_vertical(table, headings[column], Path(path).stem)
    periods = table.values[:, period_column]
    accelerations = _unit_size(table, headings[column], units) * table.values[:, column]
    _refuse_unless_elastic(table, headings[column])
    rising = np.concatenate([[periods[0] >= 0], periods[1:] > periods[:-1]])
    for row in np.flatnonzero(~rising | (accelerations <= 0))[:1]:
        cause = "the acceleration must be above 0" if rising[row] else "the periods must rise, from 0 s or more"
        raise table.document.fault(f"{cause}.", int(table.lines[row]))
    if not _PLAUSIBLE_PEAK[0] <= accelerations.max() <= _PLAUSIBLE_PEAK[1]:
        warn(f"{path}: a peak of {accelerations.max():.3g} g is implausible. Check the spectrum's unit.")
    return SiteTarget(Path(path).name, periods, accelerations)


def units_without_file() -> InputError:
    return InputError(
        f"{option('spectrum_units')} is the unit of a spectrum's file, but there is none. Add "
        f"{option('spectrum', 'FILE')}."
    )


def _says(pattern: re.Pattern[str], text: str) -> bool:
    return bool(pattern.search(" ".join(heading_words(text))))


def _unit_in(heading: str) -> str | None:
    return stated_unit(plain(heading))


def _is_acceleration(heading: str) -> bool:
    return _says(_ACCELERATION, heading) or bool(unit_in_g(_unit_in(heading) or ""))


def _is_wanted(heading: str) -> bool:
    return _says(_PERIOD, heading) or _is_acceleration(heading)


def _is_vertical(text: str) -> bool:
    name = re.sub(r"[(\[][^()\[\]]*[)\]]\W*$", "", text)  # without its unit
    return _says(_VERTICAL, text) or _says(_VERTICAL, name)


def _columns(table: Table) -> tuple[int, int]:
    """Those of the period and of the horizontal acceleration. Of more than two, the headings must tell."""
    named = list(enumerate(table.headings))
    periods = [k for k, heading in named if _says(_PERIOD, heading) and not _is_acceleration(heading)]
    horizontals = [k for k, heading in named if _is_acceleration(heading) and not _is_vertical(heading)]
    horizontals = [k for k in horizontals if not _says(_REDUCED, table.headings[k])] or horizontals
    if len(table.values) > 1 and len(periods) == len(horizontals) == 1:
        return periods[0], horizontals[0]
    if len(table.values) > 1 and table.width == 2:
        return 0, 1
    raise table.document.fault(f"there are {len(table.values)} rows of {table.width} numbers. {_LAYOUT}")


def _check_period_heading(table: Table, heading: str) -> None:
    unit = name_and_unit(heading, _SECONDS)[1]
    is_other_unit = _says(_PERIOD, heading) and unit not in ("", "t", *_SECONDS)
    if is_other_unit or _says(_NOT_PERIOD, heading) or _unit_in(heading):
        raise table.document.fault(f"the first column is {heading!r}, not the period in seconds. {_LAYOUT}")


def _refuse_vertical(table: Table, heading: str, file_name: str) -> None:
    """The heading speaks first, then the titles, then the file's name."""
    titles = [title for _, title in table.titles[: -1 if table.headings else None]]
    evidence = ""
    if _is_vertical(heading):
        evidence = f"its heading, {plain(heading).strip()!r}"
    elif not any(_says(_BY_WORD, text) for text in (heading, *titles)):
        if any(map(_is_vertical, titles)):
            evidence = "its title"
        elif _is_vertical(file_name) and not _says(_HORIZONTAL, heading):
            evidence = "its name"
    if evidence:
        raise table.document.fault(
            f"by {evidence}, this is a vertical spectrum. Give the horizontal one (Sae). "
            "If it is horizontal, head its column: horizontal Sa (g)"
        )


def _refuse_unless_elastic(table: Table, heading: str) -> None:
    """A target is the elastic spectrum for 5 % damping: linksim divides it by Ra itself."""
    titles = [title for _, title in table.titles[: -1 if table.headings else None]]
    by_title = any(_says(_REDUCED_BY_WORD, title) for title in titles) and not _says(_ELASTIC, heading)
    if by_title or _says(_REDUCED, heading):
        raise table.document.fault(
            f"by its {'title' if by_title else 'heading'}, this spectrum is reduced for ductility (SaR). Give the "
            "elastic one. If it is elastic, head its column: Sae (g)"
        )
    stated = ["".join(found) for text in (heading, *titles) for found in _DAMPING.findall(plain(text))]
    if stated and not any(float(ratio.replace(",", ".")) in (5, 0.05) for ratio in stated):
        raise table.document.fault(f"its damping is stated as {stated[0]}. Give the spectrum for 5 % damping.")


def _unit_size(table: Table, heading: str, units: str | None) -> float:
    in_titles = {_unit_in(title) for _, title in table.titles if re.search(r"(?i)\bunit|birim|\bin \S+$", title)}
    if not table.headings:  # a line that does not split into headings may still state the unit
        in_titles |= {_unit_in(title) for _, title in table.titles[-1:]}
    stated = _unit_in(heading) or " or ".join(sorted(filter(None, in_titles)))
    size, given = unit_in_g(stated), unit_in_g(units or "")
    if quantity_of_unit(stated) or (not size and _says(_NOT_ACCELERATION, heading)):
        raise table.document.fault(f"{heading or stated!r} states no unit of acceleration. {_LAYOUT}")
    bracketed = name_and_unit(heading, ())[1]
    if not size and (stated or not re.fullmatch(r"-?|t\b.*|sae?|.*%( \w+)?", bracketed)):
        raise table.document.fault(f"its unit, {stated or bracketed!r}, is not known. Convert to g, m/s2 or cm/s2.")
    if size and given and size != given:
        warn(f"{table.document.source}: its own unit, {stated}, is used, not {units}.")
    if not (size := size or given):
        raise table.document.fault(
            "no unit of acceleration is stated over the second column. Give it with "
            f"{option('spectrum_units', 'g')}, m/s2 or cm/s2 (in a model, spectrum_units), "
            "or head the columns like: T (s), Sa (g)"
        )
    return size
