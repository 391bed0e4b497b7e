"""Where to draw each location: on the map if it has a place there, else in a graph of the trips' hours.

A sketch is measured in pixels of the figure that it is meant for, so that marks and names can be kept apart.
"""

from collections.abc import Callable
from dataclasses import dataclass

import networkx as nx
import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from lrp_core.estimates.ground import ground_of
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.editing.made_up import has_made_up_land
from lrp_core.farm.farm import Farm

Points = NDArray[np.float64]
"""One row a point: x and y."""

MARK_SPACING = 46
LETTER_WIDTH = 5.8
NAME_LENGTH = 18
_MARGIN = 25
_NARROW_MARGIN = 14
_ROW_HEIGHT, _NARROW_ROW_HEIGHT = 68, 54
_MOST_IN_A_GRAPH = 8
"""More locations than this with no shape are drawn in rows, where each has room for its name."""
_WIDEST_GAP = 0.15
"""Empty land is squeezed to this share of the farm's size."""


@dataclass(frozen=True)
class Sketch:
    anchors: Points
    """Where each location's mark goes."""
    outlines: dict[int, list[Points]]
    """The rings of each location that is big enough to be drawn as a shape."""
    tracks: list[Points]
    mapped: NDArray[np.bool_]
    squeezed: bool
    """Whether outlying land is drawn closer than it is."""
    letters: NDArray[np.int64]
    """How much of each name there is room for."""
    made_up: bool = False
    narrow: bool = False
    """If so, the map has the whole width: names keep within it, and places with no shape go below it."""

    @property
    def caveat(self) -> str:
        notes = ["A made-up layout."] if self.made_up else []
        if self.squeezed:
            notes.append("Outlying land is drawn closer than it is.")
        if not self.mapped.all():
            where = "below" if self.narrow else "on the right"
            notes.append(f"Places with no shape are {where}." if self.mapped.any() else "A diagram, not a map.")
        return " ".join(notes)

    def corners(self) -> Points:
        """The bottom left and top right of the drawing, with its margin."""
        points = np.vstack([self.anchors, *(ring for rings in self.outlines.values() for ring in rings)])
        side = _NARROW_MARGIN if self.narrow else _MARGIN
        letters = np.where(self.mapped & self.narrow, 0, self.letters)
        overhang = np.outer(np.maximum(letters * LETTER_WIDTH / 2 + 6 - side, 0), (1, 0))
        points = np.vstack([points, self.anchors - overhang, self.anchors + overhang])
        points = points if len(points) else np.zeros((1, 2))
        return np.array([points.min(axis=0) - (side, 2.2 * _MARGIN), np.add(points.max(axis=0), (side, 1.3 * _MARGIN))])


def sketch_of(farm: Farm, width: int, height: int, narrow: bool = False) -> Sketch:
    places = {
        number: ground_of(outline)
        for number, each in enumerate(farm.locations)
        if (outline := each.shape or each.position)
    }
    mapped = np.isin(np.arange(len(farm.locations)), list(places))
    room = np.array([width, height], dtype=float) - 2 * (_NARROW_MARGIN if narrow else _MARGIN)
    map_share = 0.0 if not places else 1.0 if mapped.all() else float(np.clip(mapped.mean(), 0.4, 0.85))
    map_share, graph_share = (1.0, 1.0) if narrow else (map_share, 1 - map_share)
    anchors = np.zeros((len(mapped), 2))
    outlines, tracks, squeezed, graph_left = {}, [], False, 0.0
    letters = np.array([min(len(each.name), NAME_LENGTH) for each in farm.locations], dtype=np.int64)
    if places:
        to_pixels, squeezed = _projection(shapely.bounds(list(places.values())), room * (map_share, 1))
        for number, place in places.items():
            drawn = shapely.transform(place, to_pixels)
            anchors[number] = _middle(drawn)
            if drawn.area > (MARK_SPACING if farm.locations[number].kind == "building" else 4 if narrow else 12) ** 2:
                rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(drawn.simplify(0.7))))
                outlines[number] = [shapely.get_coordinates(ring) for ring in rings]
            graph_left = max(graph_left, drawn.bounds[2] + 1.5 * MARK_SPACING)
        tracks = [to_pixels(np.array(track.points)) for track in farm.layout.tracks]
    if not mapped.all():
        row_height = _NARROW_ROW_HEIGHT if narrow else _ROW_HEIGHT
        hours = work_matrix(farm)[np.ix_(~mapped, ~mapped)]
        if len(hours) > _MOST_IN_A_GRAPH:
            column = min(max(letters[~mapped].max() * LETTER_WIDTH + 14, 64), max(width / 4.1, 64))
            letters[~mapped] = np.minimum(letters[~mapped], (column - 12) // LETTER_WIDTH)
            points = _in_rows(hours, max(int(width * graph_share / column), 2)) * (column, -row_height)
            if narrow:
                ends = max(letters[~mapped].max() * LETTER_WIDTH + 13, 2 * _NARROW_MARGIN)
                points[:, 0] *= (width - ends) / np.ptp(points[:, 0])
        else:
            size = np.minimum(
                room * (graph_share, 1) - (70 * narrow, 0), 140 * np.sqrt(len(hours) - 1) * np.array([1.8, 1])
            )
            points = _graph_layout(hours) * size
        middle = anchors[mapped, 1].mean() if places else 0.0
        below = (room[0] - np.ptp(points[:, 0])) / 2, -row_height - points[:, 1].max()
        anchors[~mapped] = points + (below if narrow else (graph_left, middle - points[:, 1].mean()))
    movable = ~np.isin(np.arange(len(mapped)), list(outlines))
    anchors = spread_apart(anchors, movable, min(MARK_SPACING, width / 15))
    return Sketch(anchors, outlines, tracks, mapped, squeezed, letters, has_made_up_land(farm), narrow)


def _middle(drawn: shapely.Geometry) -> Points:
    centre = drawn.centroid
    return shapely.get_coordinates(centre if drawn.contains(centre) else drawn.representative_point())[0]


def _projection(bounds: NDArray[np.float64], room: Points) -> tuple[Callable[[Points], Points], bool]:
    """From metres to pixels, closing up wide strips that hold no location, as between a farm and its out-farm."""
    spans = [bounds[:, [axis, axis + 2]] for axis in (0, 1)]
    gaps = [_gaps(span) for span in spans]
    extents = [np.ptp(span) for span in spans]
    covered = max(extent - np.diff(gap).sum() for extent, gap in zip(extents, gaps, strict=True))
    # Among mere points every strip is empty, so there is no farm's size to go by.
    widest = _WIDEST_GAP * covered if covered > 0.02 * max(extents) or covered > 100 else np.inf
    wide = [gap[gap[:, 1] - gap[:, 0] > 2 * widest] for gap in gaps]

    def closed_up(points: Points) -> Points:
        moved = points.astype(float)
        for axis, strips in enumerate(wide):
            for low, high in strips:
                moved[:, axis] -= np.interp(points[:, axis], (low, high), (0, high - low - widest))
        return moved

    corners = closed_up(bounds.reshape(-1, 2))
    scale = (room / np.maximum(np.ptp(corners, axis=0), 1)).min()
    return lambda points: (closed_up(points) - corners.min(axis=0)) * scale, any(map(len, wide))


def _gaps(spans: NDArray[np.float64]) -> NDArray[np.float64]:
    lows, highs = spans[spans[:, 0].argsort()].T
    between = np.column_stack([np.maximum.accumulate(highs)[:-1], lows[1:]])
    return between[between[:, 1] > between[:, 0]]


def _graph_layout(hours: NDArray[np.float64]) -> Points:
    """Points in the unit square, with quick trips short."""
    both_ways = np.minimum(hours, hours.T)
    longest = both_ways[np.isfinite(both_ways)].max() or 1.0
    # The root keeps one far-off field from crushing the rest together.
    lengths = np.sqrt(np.clip(both_ways / longest, 0.05, 1.5))
    np.fill_diagonal(lengths, 0)
    distances = {origin: dict(enumerate(row)) for origin, row in enumerate(lengths.tolist())}
    points = np.array(list(nx.kamada_kawai_layout(nx.empty_graph(len(hours)), distances).values()))
    return (points - points.min(axis=0)) / np.maximum(np.ptp(points, axis=0), 1e-3)


def _in_rows(hours: NDArray[np.float64], most_columns: int) -> Points:
    """A column and row for each: near its place in the graph, or in the farm's order if all trips are alike."""
    columns = min(most_columns, int(np.ceil(np.sqrt(1.5 * len(hours)))))
    cells = np.column_stack(np.divmod(np.arange(len(hours)), columns)[::-1]).astype(float)
    if len(np.unique(hours[~np.eye(len(hours), dtype=bool)])) == 1:
        return cells
    return cells[linear_sum_assignment(cdist(_graph_layout(hours) * cells.max(axis=0), cells, "sqeuclidean"))[1]]


def spread_apart(anchors: Points, movable: NDArray[np.bool_], spacing: float) -> Points:
    """Push apart marks that would cover each other, such as the sheds of one yard."""
    turns = np.flatnonzero(movable)
    spread = anchors.copy()
    spread[movable] += 0.1 * np.column_stack([np.cos(turns), np.sin(turns)])  # parts marks that are on one spot
    for _ in range(40):
        offsets = spread[movable, None] - spread
        distances = np.linalg.norm(offsets, axis=2, keepdims=True)
        pushes = offsets / np.maximum(distances, 1e-9) * np.maximum(spacing - distances, 0)
        spread[movable] += 0.3 * pushes.sum(axis=1)
    return spread
