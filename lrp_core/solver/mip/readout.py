"""Turn the model's answer, which is by cohort, into routes by group."""

from collections import defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lrp_core.holding.routes import Routes
from lrp_core.solver.mip.cohorts import Stream
from lrp_core.solver.mip.flows import Flows, Way


def routes_from(model: Flows, values: NDArray[np.int64]) -> Routes:
    """Place each group at its pivot, then follow the flows back through its past and on through its future."""
    problem, pivots = model.problem, model.cohorts.pivots
    head = np.zeros(problem.shape, dtype=np.int64)
    for cohort, columns in model.stands.items():
        if pivots[cohort.groups[0]] == cohort.index:
            places = {place: int(values[column]) * cohort.size for place, column in columns.items()}
            for group, place, count in _share({group: int(problem.counts[group]) for group in cohort.groups}, places):
                head[group, cohort.index, place] += count
    streams = [(index, stream, ways) for index, step in enumerate(model.flows) for stream, ways in step.items()]
    moves = []
    for known_end, ordered in ((1, streams[::-1]), (0, streams)):
        for index, stream, ways in ordered:
            if (index <= pivots[stream.after[0].groups[0]]) == bool(known_end):
                size = stream.after[0].size
                flows = {way: int(values[column]) * size for way, column in ways.items() if values[column]}
                moves += _follow(head, index, stream, flows, known_end)
    cuts = [cell for cell, column in model.cuts.items() if values[column]]
    return Routes(head, np.array(moves, dtype=np.int64).reshape(-1, 5), np.array(cuts, dtype=np.int64).reshape(-1, 2))


def _follow(
    head: NDArray[np.int64], index: int, stream: Stream, flows: dict[Way, int], known_end: int
) -> list[tuple[int, int, int, int, int]]:
    """Fill in the groups at one end of a stream from those at the other, and return their moves."""
    known_index, other_index = (index, index - 1) if known_end else (index - 1, index)
    groups = [group for cohort in stream.after for group in cohort.groups]
    by_place: dict[int, dict[Way, int]] = defaultdict(dict)
    for way, count in flows.items():
        by_place[way[known_end]][way] = count
    moves = []
    for place, ways in by_place.items():
        for group, way, count in _share({group: int(head[group, known_index, place]) for group in groups}, ways):
            if stream.before:
                head[group, other_index, way[1 - known_end]] += count
            if way[0] != way[1]:
                moves.append((group, index, way[0], way[1], count))
    return moves


def _share(supplies: dict[int, int], demands: dict[Any, int]) -> list[tuple[int, Any, int]]:
    """Match two lists of head in order, splitting as little as that allows."""
    shares, left = [], dict(demands)
    for group, supply in supplies.items():
        for key in left:
            if count := min(supply, left[key]):
                shares.append((group, key, count))
                supply -= count
                left[key] -= count
    return shares
