"""From a site's coordinates to its Ss and S1."""

from pathlib import Path

from linksim.common.errors import InputError, at, warn
from linksim.model.site.grid import LEVELS
from linksim.model.site.grid_file import read_grid
from linksim.model.site.remembered import no_grid, remember, remembered_grid
from linksim.model.site.table import Interpolated, Place, SiteTable
from linksim.model.tables.file import validated

_SAME_SITE = 0.04  # other ways to interpolate the grid differ from AFAD's by up to 3.3 %


def interpolate(latitude: float, longitude: float, grid_file: Path | None = None) -> Interpolated | None:
    """From this file, which is then remembered, or from the remembered grid. None if there is neither."""
    place = validated(Place, {"latitude": latitude, "longitude": longitude})
    grid = remembered_grid() if grid_file is None else read_grid(grid_file)
    if grid is None:
        return None
    found = validated(Interpolated, dict(place) | grid.at(place.latitude, place.longitude))
    if grid_file is not None:
        remember(grid)
    return found


def located(site: SiteTable, source: str) -> SiteTable:
    """With `interpolated` filled for its coordinates. A site that has it already needs no grid."""
    if site.latitude is None or site.longitude is None or site.interpolated:
        return site
    by_hand = {level: hazard for level, hazard in site.given.items() if hazard.ss}
    if len(by_hand) == len(LEVELS) or site.soil == "ZF":
        return site
    with at("site"):
        found = interpolate(site.latitude, site.longitude)
        if found is None and not site.given:
            raise InputError(no_grid())
        if found is None:
            warn(
                f"{source}: site: only the levels given by hand are known ({', '.join(site.given)}). {no_grid()}",
                "no-grid",
            )
            return site
        for level, own in by_hand.items():
            for key in ("ss", "s1"):
                given, mapped = getattr(own, key), getattr(found.levels[level], key)
                if abs(given - mapped) > max(_SAME_SITE * mapped, 0.002):
                    warn(
                        f"{source}: site.{level}: {key} = {given:g} is used as given, but the hazard grid has "
                        f"{mapped:g} at these coordinates. Delete site.{level} to use the grid's.",
                        "unlike-grid",
                        level,
                    )
        data = site.model_dump(by_alias=True, exclude_unset=True, exclude_none=True)
        return validated(SiteTable, data | {"interpolated": found})
