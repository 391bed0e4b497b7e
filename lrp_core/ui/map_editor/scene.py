"""The farm as the browser draws it."""

import zlib
from typing import Any

import numpy as np

from lrp_core.estimates.capacities import capacities
from lrp_core.farm.farm import Farm
from lrp_core.holding.layout import Picture


def scene_of(farm: Farm, picture_held: int | None = None) -> dict[str, Any]:
    """The picture is large, so it is left out if it is the one that the browser holds."""
    layout = farm.layout
    return {
        "has_grass": farm.grass is not None,
        "units": {metric: farm.measures.unit(metric)._asdict() for metric in ("ha", "m²", "m", "metres", "km")},
        "locations": [
            {key: getattr(location, key) for key in ("name", "kind", "shape", "position", "area_ha", "capacity")}
            | {"carries": (float(units.min()), float(units.max())) if np.isfinite(units).all() else ()}
            for location, units in zip(farm.locations, capacities(farm).T, strict=True)
        ],
        "gates": [gate.model_dump() for gate in layout.gates],
        "tracks": [track.model_dump() for track in layout.tracks],
        "picture": layout.picture and _picture(layout.picture, picture_held),
    }


def _picture(picture: Picture, held: int | None) -> dict[str, Any]:
    stamp = zlib.crc32(picture.data.encode())
    return picture.model_dump(exclude={"data"} if stamp == held else None) | {"stamp": stamp}
