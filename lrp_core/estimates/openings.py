"""Where stock can pass between locations and tracks: the gates drawn, and the openings assumed."""

from dataclasses import dataclass
from typing import NamedTuple

import networkx as nx
import numpy as np
import shapely

from lrp_core.estimates.ground import ground_of
from lrp_core.holding.layout import Gate, Passage, Track
from lrp_core.holding.location import Point, Polygon

GATE_REACH_M = 10.0
"""A gate or the end of a track joins whatever is this near."""
NEIGHBOUR_GAP_M = 20.0
"""Fields this near are neighbours: mapped boundaries often leave out the hedge or ditch."""
YARD_M = 30.0
"""A building reaches this much further, across its yard."""


class Site(NamedTuple):
    """All that routes need to know of a location."""

    outline: tuple[Polygon, ...] | Point
    is_building: bool


@dataclass(frozen=True)
class Opening:
    at: Point
    passage: Passage
    pieces: tuple[int, ...]
    """What it joins. The pieces of a map are its sites, then its tracks."""


class Pieces:
    """The sites and tracks of a map, and which of them are joined so far."""

    def __init__(self, sites: tuple[Site, ...], tracks: tuple[Track, ...]) -> None:
        grounds = [ground_of(site.outline) for site in sites]
        self.sites, self.tracks = sites, tracks
        self.shapes = np.array([*shapely.simplify(grounds, 1.0), *(shapely.LineString(t.points) for t in tracks)])
        self.centres = [_centre(ground) for ground in grounds]
        self.openings: list[Opening] = []
        self._joined = nx.utils.UnionFind(range(len(self.shapes)))
        self._roads = shapely.MultiLineString([track.points for track in tracks if track.passage == "road"])

    def add_drawn(self, gates: tuple[Gate, ...]) -> None:
        ends = [(end, track.passage) for track in self.tracks for end in (track.points[0], track.points[-1])]
        # Without an outline, a location is somewhere around its point.
        reach = GATE_REACH_M + YARD_M * (shapely.get_dimensions(self.shapes) == 0)
        for at, passage in [*((gate.at, gate.passage) for gate in gates), *ends]:
            touched = np.flatnonzero(shapely.dwithin(self.shapes, shapely.Point(at), reach))
            self._open(at, passage, *touched.tolist())

    def add_neighbours(self) -> None:
        """Neighbours are assumed to connect, unless gates and tracks already lead from one to the other."""
        reach = np.full(len(self.shapes), NEIGHBOUR_GAP_M / 2)
        reach[: len(self.sites)] += [YARD_M * site.is_building for site in self.sites]
        margins = shapely.buffer(self.shapes, reach, quad_segs=2)
        blocks = self._blocks()
        pairs = shapely.STRtree(margins).query(margins, predicate="intersects")
        ones, others = pairs[:, blocks[pairs[0]] < blocks[pairs[1]]]
        middles = shapely.point_on_surface(shapely.intersection(margins[ones], margins[others]))
        for one, other, middle in zip(ones.tolist(), others.tolist(), middles, strict=True):
            if not middle.is_empty:
                self._open((middle.x, middle.y), "walk", one, other)

    def add_roads(self, longest_m: float) -> None:
        """Blocks of land that are still apart are assumed to have a road between their nearest points."""
        blocks = self._blocks()
        members = [np.flatnonzero(blocks == block) for block in np.unique(blocks)]
        lands = np.array([shapely.GeometryCollection(list(self.shapes[pieces])) for pieces in members])
        pairs = shapely.STRtree(lands).query(lands, predicate="dwithin", distance=longest_m)
        ones, others = pairs[:, pairs[0] < pairs[1]]
        roads = shapely.shortest_line(lands[ones], lands[others])
        gaps = np.full((len(lands), len(lands)), np.inf)
        gaps[ones, others] = gaps[others, ones] = shapely.length(roads)
        for one, other, road in zip(ones, others, roads, strict=True):
            # Where a third block is nearer to both, the way leads past it.
            if not (np.maximum(gaps[one], gaps[other]) < gaps[one, other]).any():
                ends = zip((members[one], members[other]), shapely.points(road.coords), strict=True)
                nearest = [int(pieces[shapely.distance(self.shapes[pieces], end).argmin()]) for pieces, end in ends]
                x, y = np.mean(road.coords, axis=0).tolist()
                self._open((x, y), "road", *nearest)

    def _blocks(self) -> np.ndarray:
        return np.array([self._joined[piece] for piece in range(len(self.shapes))])

    def _open(self, at: Point, passage: Passage, *pieces: int) -> None:
        if len(pieces) > 1:
            if passage == "walk" and shapely.dwithin(self._roads, shapely.Point(at), GATE_REACH_M):
                passage = "road"
            self.openings.append(Opening(at, passage, pieces))
            self._joined.union(*pieces)


def _centre(ground: shapely.Geometry) -> Point:
    centre = ground.centroid if ground.contains(ground.centroid) else ground.representative_point()
    return centre.x, centre.y
