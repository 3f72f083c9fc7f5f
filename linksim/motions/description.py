"""What is listed of a motion."""

from typing import Any

from linksim.motions.motion import Motion


def describe(motion: Motion) -> dict[str, Any]:
    """A motion's name and metadata, as JSON and CSV give them."""
    info = motion.info
    return {
        "record": motion.name,
        "components": [name for name in motion.components if name],
        "earthquake": info.earthquake,
        "year": info.year,
        "station": info.station,
        "magnitude": info.magnitude,
        "distance_km": info.distance_km,
        "vs30": info.vs30,
        "mechanism": info.mechanism,
    }
