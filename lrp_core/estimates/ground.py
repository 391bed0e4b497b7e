"""Shapes as shapely geometry, mended where they cross themselves or have no area."""

from functools import lru_cache

import shapely

from lrp_core.holding.location import Point, Polygon


@lru_cache(maxsize=4096)
def ground_of(outline: tuple[Polygon, ...] | Point) -> shapely.Geometry:
    """A valid geometry for a location's shape or position; a point if the shape encloses nothing."""
    if not isinstance(outline[0], tuple):
        return shapely.Point(outline)
    drawn = shapely.MultiPolygon([(rings[0], rings[1:]) for rings in outline if isinstance(rings, tuple)])
    if drawn.is_valid:
        return drawn
    mended = shapely.make_valid(drawn, method="structure", keep_collapsed=False)
    return shapely.Point(outline[0][0][0]) if mended.is_empty else mended
