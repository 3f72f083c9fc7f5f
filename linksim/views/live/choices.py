"""The live page's words, and what its controls offer."""

from typing import Any

import xarray as xr

from linksim.model.catalogue import rolled_sections
from linksim.model.editing import BILINEAR
from linksim.model.model import Model
from linksim.model.tables.laws import presets
from linksim.model.tables.settings import LINK_MODELS
from linksim.model.tables.settings import SHORT_LINK_MODELS as SHORT_LINK_MODELS
from linksim.studies.demands import names
from linksim.views.shared.language import LANGUAGES, load_phrases


def page_words() -> dict[str, dict[str, str]]:
    return {language: dict(load_phrases(language, "plots", "live").by_key) for language in LANGUAGES}


def link_choices() -> dict[str, Any]:
    return {"linkModels": LINK_MODELS, "laws": [BILINEAR, *presets()], "sections": list(rolled_sections())}


def record_choices(catalogue: xr.Dataset) -> list[tuple[str, str]]:
    """Each record's name and label, by earthquake."""
    rows = sorted(zip(*(names(catalogue, key) for key in ("earthquake", "station", "record")), strict=True))
    return [(name, f"{earthquake}: {station} ({name})") for earthquake, station, name in rows]


def has_spectrum(model: Model) -> bool:
    return model.tables.site is not None and "DD-1" in model.tables.site.levels


def settings_of(model: Model) -> dict[str, Any]:
    """`law` is "" where no one name describes every link's."""
    laws = [model.frame.settings_of(link).law for link in model.frame.links]
    named = {_law_name(law.model_dump(mode="json", exclude_unset=True) if law else None) for law in laws}
    return {
        "linkModel": model.tables.links.model,
        "law": named.pop() if len(named) == 1 else "",
        "hasSpectrum": has_spectrum(model),
        "ownSections": list(model.tables.sections),
    }


def _law_name(keys: dict[str, Any] | None) -> str:
    return next((name for name, preset in presets().items() if preset == keys), "") if keys else BILINEAR
