"""An imported model as a file to read and edit."""

from collections.abc import Mapping
from typing import Any

from linksim.model.toml_text import comment_lines, toml_text

_HEADINGS = {
    "left_out": "Left out of the source. While this list is here, no check or assessment gives a pass.",
    "nodes": "From the lowest up.",
    "members": 'From the lowest up. To overrule a link, change its role to "beam", or a beam\'s to "link".',
    "diaphragms": "Rigid floors. Their mass is the source's. If you change loads or sections, change it too.",
}
_STILL_TO_GIVE = """\
# The source does not give these. Remove the first # of each line below, and put in the site's own values.
# [site]
# soil = "ZC"
# DD-1 = { ss = 1.7, s1 = 0.48 }    # for run and assess
# DD-2 = { ss = 1.0, s1 = 0.27 }    # for check
# DD-3 = { ss = 0.4, s1 = 0.11 }    # for the drift check
#
# [design]
# importance = 1.0
# beam_bracing_m = 2.0              # the spacing of the beams' lateral supports
"""


def model_text(data: Mapping[str, Any], preamble: list[str], link_origins: Mapping[str, str]) -> str:
    comments = [line for paragraph in preamble for line in comment_lines(paragraph)]
    origins = {link: f"cut from {origin}" for link, origin in link_origins.items()}
    return "\n".join([*comments, toml_text(data, _HEADINGS, origins), _STILL_TO_GIVE])
