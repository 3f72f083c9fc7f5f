"""Comparing words however they were typed."""

import re
import unicodedata

# Letters that Unicode does not take apart. AFAD heads its vertical spectrum with the small capital.
_LOOKALIKES = str.maketrans({"ı": "i", "º": "°", "\N{LATIN LETTER SMALL CAPITAL D}": "d"})
_MARKUP = re.compile(r"</?(?:i|b|em|sub|sup)>")


def plain(text: str) -> str:
    """In lower case, without accents or markup: "DÜŞEY", "düşey" and "dusey" are one word."""
    letters = unicodedata.normalize("NFKD", text.translate(_LOOKALIKES)).casefold()
    return _MARKUP.sub("", "".join(letter for letter in letters if not unicodedata.combining(letter)))
