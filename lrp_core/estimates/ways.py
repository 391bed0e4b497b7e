"""Estimate trips from the map: the quickest walk through gates and along tracks, or else a trailer."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import combinations, pairwise, product
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse.csgraph import dijkstra
from shapely.ops import substring

from lrp_core.estimates.facts import FarmFacts
from lrp_core.estimates.openings import Pieces, Site
from lrp_core.holding.assumptions import Assumptions
from lrp_core.holding.layout import Gate, Track
from lrp_core.holding.location import Location, Point

ROAD_DETOUR = 1.3
"""A trailer's distance, as a multiple of the straight line."""
MANY_OPENINGS = 30
"""A site with more is crossed by way of its middle, which keeps a heap of overlapping shapes quick."""


class Trip(NamedTuple):
    hours: float
    metres: float
    road_crossings: int
    by_trailer: bool
    points: tuple[Point, ...]


class _Map(NamedTuple):
    """All that the ways depend on, so that other edits leave them cached."""

    sites: tuple[Site, ...]
    gates: tuple[Gate, ...]
    tracks: tuple[Track, ...]
    road_walk_km: float


def mapped_hours(farm: FarmFacts) -> NDArray[np.float64]:
    """[origin, destination], over the locations that are on the map."""
    return _hours_table(_map_of(farm), farm.assumptions)


def estimated_trip(farm: FarmFacts, origin: str, destination: str) -> Trip | None:
    """The way behind one estimate; None unless both ends are on the map."""
    names = [location.name for location in farm.locations if location.on_map]
    if origin not in names or destination not in names:
        return None
    farm_map, assumed = _map_of(farm), farm.assumptions
    ways, ends = _ways(farm_map), (names.index(origin), names.index(destination))
    hours = float(_hours_table(farm_map, assumed)[ends])
    straight = tuple(ways.nodes[end]["at"] for end in ends)
    minutes = _walking_minutes(assumed)
    try:
        walk, nodes = nx.single_source_dijkstra(ways, *ends, weight=lambda _from, _to, leg: minutes(leg))
    except nx.NetworkXNoPath:
        walk, nodes = math.inf, []
    if walk > _trailer_minutes(math.dist(*straight), assumed):
        return Trip(hours, math.dist(*straight) * ROAD_DETOUR, 0, True, straight)
    legs = [ways.edges[pair] for pair in pairwise(nodes)]
    points = [straight[0]]
    for (one, other), leg in zip(pairwise(nodes), legs, strict=True):
        bends = (
            substring(leg["track"], *(ways.nodes[n]["along"] for n in (one, other))).coords if "track" in leg else ()
        )
        points += [*bends, ways.nodes[other]["at"]]
    crossings = round(sum(leg["crossings"] for leg in legs))
    return Trip(hours, sum(leg["metres"] for leg in legs), crossings, False, tuple(points))


def _map_of(farm: FarmFacts) -> _Map:
    return _Map(_sites(farm.locations), farm.layout.gates, farm.layout.tracks, farm.assumptions.road_walk_km)


def _sites(locations: Sequence[Location]) -> tuple[Site, ...]:
    return tuple(
        Site(outline, location.kind == "building")
        for location in locations
        if (outline := location.shape or location.position)
    )


def _walking_minutes(assumed: Assumptions) -> Callable[[dict[str, Any]], float]:
    return lambda leg: leg["metres"] * 0.06 / assumed.walking_kmh + leg["crossings"] * assumed.road_minutes


def _trailer_minutes(straight_m: Any, assumed: Assumptions) -> Any:
    return assumed.trailer_minutes + straight_m * ROAD_DETOUR * 0.06 / assumed.trailer_kmh


@lru_cache(maxsize=16)
def _hours_table(farm_map: _Map, assumed: Assumptions) -> NDArray[np.float64]:
    ways, count, minutes = _ways(farm_map).copy(), len(farm_map.sites), _walking_minutes(assumed)
    for *_, leg in ways.edges(data=True):
        leg["weight"] = minutes(leg) + 1e-9  # A sparse matrix would lose a leg of no length.
    walks = dijkstra(nx.to_scipy_sparse_array(ways).tocsr(), indices=range(count))[:, :count]
    centres = np.array([ways.nodes[site]["at"] for site in range(count)])
    drives = _trailer_minutes(np.linalg.norm(centres[:, None] - centres, axis=2), assumed)
    hours = np.round(assumed.people * (assumed.gather_minutes + np.minimum(walks, drives)) / 60, 2)
    np.fill_diagonal(hours, 0.0)
    hours.setflags(write=False)
    return hours


@lru_cache(maxsize=16)
def _ways(farm_map: _Map) -> nx.Graph:
    """Everywhere that stock can walk. The first nodes are the middles of the sites.

    Stepping on to a road, or off it, is half a crossing.
    """
    pieces = Pieces(farm_map.sites, farm_map.tracks)
    pieces.add_drawn(farm_map.gates)
    pieces.add_neighbours()
    pieces.add_roads(farm_map.road_walk_km * 1000)
    ways = nx.Graph()
    ways.add_nodes_from((site, {"at": centre, "road": False}) for site, centre in enumerate(pieces.centres))
    entrances = defaultdict(list)
    for opening in pieces.openings:
        if opening.passage != "trailer":
            node = len(ways)
            ways.add_node(node, at=opening.at, road=opening.passage == "road")
            for piece in opening.pieces:
                entrances[piece].append(node)
    for site in range(len(farm_map.sites)):
        _cross_site(ways, [site, *entrances[site]])
    for piece, track in enumerate(farm_map.tracks, start=len(farm_map.sites)):
        if track.passage != "trailer":
            _follow_track(ways, pieces.shapes[piece], track.passage == "road", entrances[piece])
    return ways


def _cross_site(ways: nx.Graph, nodes: list[int]) -> None:
    stops = [(node, ways.nodes[node]) for node in nodes]
    legs = combinations(stops, 2) if len(stops) <= MANY_OPENINGS else product(stops[:1], stops[1:])
    for (one, here), (other, there) in legs:
        metres = math.dist(here["at"], there["at"])
        ways.add_edge(one, other, metres=metres, crossings=(here["road"] + there["road"]) / 2)


def _follow_track(ways: nx.Graph, line: shapely.LineString, is_road: bool, entrances: list[int]) -> None:
    stops = []
    for entrance in entrances:
        opening, stop = ways.nodes[entrance], len(ways)
        along = line.project(shapely.Point(opening["at"])) if line.length else 0.0
        at = line.interpolate(along).coords[0]
        ways.add_node(stop, at=at, along=along)
        ways.add_edge(entrance, stop, metres=math.dist(at, opening["at"]), crossings=(opening["road"] != is_road) / 2)
        stops.append((along, stop))
    for (start, one), (end, other) in pairwise(sorted(stops)):
        ways.add_edge(one, other, metres=end - start, crossings=0.0, track=line)
