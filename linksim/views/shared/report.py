"""Reports as single HTML files that need nothing else to be read or printed."""

import base64
from pathlib import Path
from typing import TYPE_CHECKING, Any

import jinja2

from linksim.common.version import __version__
from linksim.views.shared.language import Phrases

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def render_report(template: str, say: Phrases, /, **context: Any) -> str:
    """Fill `templates/TEMPLATE`, which extends base.html. Every value is escaped.

    The template gets `say`, to call with a phrase's key, and the filter `data_uri`, for a figure.
    """
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates"), encoding="utf-8"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,  # a misspelt name must not become an empty cell
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals["say"] = say  # for imported macros too
    environment.filters["data_uri"] = data_uri
    return environment.get_template(template).render(version=__version__, **context)


def data_uri(figure: "Figure") -> str:
    from linksim.views.shared.figures import render  # a report without figures does not wait for matplotlib

    return "data:image/png;base64," + base64.b64encode(render(figure, "png")).decode("ascii")
