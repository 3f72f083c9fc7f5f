"""What a header's words say about a component's direction."""

import re

from linksim.parsing.words import plain

# A whole name, without its punctuation. A channel's code may be followed by its location's, as in BHZ00.
_VERTICAL = re.compile(r"(u|ud|du|z|v|ver|vt|dn|upd|updo)\d?|(?:[a-z][hnlgp]z|[bhe][hnlg][uv])(\d\d?|[a-z]\d)?")
_VERTICAL_WORD = re.compile(r"(up|down|dwn|updown|upwards?|downwards?|vrt|vert|vertical[e]?|vertikal|dusey|dikey)\d?")
_CHANNEL_Z = r"(?<![A-Za-z])([BHES][HNLG]Z)(?![A-Za-z])"
_AZIMUTHS = {"n": 0, "ns": 0, "sn": 0, "s": 0, "kg": 0, "e": 90, "ew": 90, "we": 90, "w": 90, "db": 90}
_SKEW = 5.0  # degrees by which a pair may miss a right angle
_QUANTITY_PREFIX = re.compile(r"^(?:acc(?:el(?:eration)?)?|[iıİ]vme|a(?=[xyzv]$))[-.]?", re.IGNORECASE)
_IN_TITLE = (
    r"(?i)\b(?:comp(?:onent)?|direction|orientation|channel|bile[sş]en|y[oö]n)\.? ?[:=;] ?([\w-]+)",
    r"(?i)^(?!.*(?:horizontal|yatay)).*\b(vertical|vert|up-down|d[uü][sş]ey|d[iİ]key)"
    r"(?= ?(?:$|[,;.()\[]|comp|acc|ground|motion|direction|record|bile[sş]en|ivme|y[oö]n))",
    r"[-,; ](UP|DWN|DOWN|U-?D|VRT)[ ,]*(?:\(.*)?$",
    r"(?i)[,;] ?(v|z|up|down|ver)[ ,]*(?:\(.*)?$",
    r"(?i)^(?!.*(?:horizontal|yatay)).*\b(z|v|u-?d|up)[- ](?:comp|direction|axis|bile[sş]en|y[oö]n)",
    _CHANNEL_Z,
)


def is_vertical(direction: str) -> bool:
    words = re.findall(r"[a-z0-9]+", plain(direction))
    first_word = "".join(re.findall(r"[a-z0-9]+", plain(direction).strip(" -_.").partition(" ")[0]))
    names = (first_word, "".join(words), *words[:1])
    return any(map(_VERTICAL.fullmatch, names)) or any(map(_VERTICAL_WORD.fullmatch, words))


def may_be_square(one: str, other: str) -> bool:
    """False where the two directions' names show that they are not at right angles."""
    first, second = _azimuth(one), _azimuth(other)
    return first is None or second is None or abs(abs(first - second) - 90) <= _SKEW


def in_heading(heading: str) -> str:
    """The direction in "NS (g)", "Acc-UD", "Acc (UD)" or "az"; empty where there is none."""
    name = re.split(r"[(\[]", heading)[0].replace("_", " ").split()
    bracketed = [word for word in re.findall(r"[(\[]([\w-]+)[)\]]", heading) if word.lower() != "s"]
    words = [_QUANTITY_PREFIX.sub("", word) for word in (*(name if len(name) <= 3 else []), *bracketed)]
    return next(filter(is_direction, words), "") or in_titles([heading])


def in_titles(titles: list[str]) -> str:
    """The direction in "Component: 090", "Kobe, vertical" or "Takatori, UP"; empty where there is none."""
    found = (re.search(pattern, title) for pattern in _IN_TITLE for title in titles)
    return next((match[1] for match in found if match and is_direction(match[1])), "")


def is_direction(word: str) -> bool:
    return is_vertical(word) or _azimuth(word) is not None or word.lower() in ("x", "y")


def _azimuth(direction: str) -> float | None:
    """Degrees from north, less any half turn, where a component's name gives them."""
    name = re.sub(r"^[bhe][hnlg]([ne])(?:\.?\d\d)?$|[- ]|deg$", r"\1", direction.lower())
    if re.fullmatch(r"[0-9]{2,3}|0", name):  # 1, 2 and 3 are channel numbers
        return float(name) % 180
    if bearing := re.fullmatch(r"([ns])([0-9]{1,2})([ew])", name):
        return (1 if bearing[1] + bearing[3] in ("ne", "sw") else -1) * float(bearing[2]) % 180
    return _AZIMUTHS.get(name)
