"""Rows that every real plan meets, but that cut off fractional ones. None changes the optimum."""

from collections import defaultdict
from collections.abc import Callable
from typing import TypeVar

import numpy as np

from lrp_core.solver.mip.cohorts import Cohort, Stream
from lrp_core.solver.mip.flows import Flows, Way
from lrp_core.solver.mip.mob_flows import whole_mobs_flow
from lrp_core.solver.mip.programme import Terms, negated, weighted
from lrp_core.solver.mip.rule_rows import grazed_columns
from lrp_core.solver.problem import SLACK, Problem

Key = TypeVar("Key")
_OUT, _IN = 0, 1
"""Which end of a way a location is at."""


def enough_fields(model: Flows) -> None:
    """At least as many watched locations are occupied as it takes to hold what the others cannot."""
    problem = model.problem
    for index in range(problem.shape[1]):
        need = float(problem.present[:, index] @ (problem.counts * problem.units))
        rooms = {}
        for place in range(problem.shape[2]):
            room = min(model.usable_capacity(index, place), model.most(model.unit_terms(index, place)))
            if (index, place) in model.grazed:
                rooms[model.grazed[index, place]] = room
            else:
                need -= room
        if need > 10 * SLACK and rooms:
            held = np.cumsum(sorted(rooms.values(), reverse=True))
            fewest = int(np.searchsorted(held, need - 10 * SLACK)) + 1
            model.programme.row(f"fields_s{index + 1}", weighted(rooms), ">", fewest)


def changes_need_trips(model: Flows) -> None:
    """A location that empties has a trip out, one that fills has a trip in, and a stay has both nearby."""
    problem = model.problem
    longest = longest_stays(problem)
    trips = [_by_end(ways) for ways in model.trips]
    for (index, place), grazed in model.grazed.items():
        for end, sign in ((_OUT, 1), (_IN, -1)):
            name = f"{'out' if end == _OUT else 'in'}_s{index + 1}_l{place + 1}"
            if changes := _changes(problem, index, sign, 1):
                terms = [*trips[changes[0]][end][place], *grazed_columns(model, place, index + sign)]
                model.programme.row(f"change_{name}", [*weighted(terms), (grazed, -1)], ">", 0)
            if changes := _changes(problem, index, sign, longest[end, index, place]):
                terms = [column for step in changes for column in trips[step][end][place]]
                model.programme.row(f"trip_{name}", [*weighted(terms), (grazed, -1)], ">", 0)


def stays_end(model: Flows) -> None:
    """Whoever stands in a rotated location leaves within the longest stay, and came within it."""
    problem = model.problem
    longest = longest_stays(problem)
    ends = {stream: _by_end(ways) for flows in model.flows for stream, ways in flows.items()}
    onward: dict[tuple[int, Cohort], tuple[Stream, tuple[Cohort, ...]]] = {}
    for stream in ends:
        onward.update({(_OUT, cohort): (stream, stream.after) for cohort in stream.before})
        onward.update({(_IN, cohort): (stream, stream.before) for cohort in stream.after if stream.before})
    for cohort, stands in model.stands.items():
        for place, column in stands.items():
            for end in (_OUT, _IN):
                reached, terms = [cohort], []
                for _ in range(longest[end, cohort.index, place]):
                    if any((end, each) not in onward for each in reached):
                        break
                    streams = dict(onward[end, each] for each in reached)
                    terms += [moving for stream in streams for moving in ends[stream][end][place]]
                    reached = [each for cohorts in streams.values() for each in cohorts]
                else:
                    if longest[end, cohort.index, place]:
                        model.programme.row(f"stay{end}_{column}", [*weighted(terms), (column, -1)], ">", 0)


def stays_are_short(model: Flows) -> None:
    """Whoever stays put for the whole of a longest stay finds the location empty before it, and leaves it so."""
    longest = longest_stays(model.problem)
    for index, streams in enumerate(model.flows):
        for stream, ways in streams.items():
            for (place, destination), column in ways.items():
                if place == destination and stream.before:
                    most = model.programme.uppers[column]
                    for end, since, beyond in ((_OUT, index - 1, index + 1), (_IN, index, index - 2)):
                        if longest[end, since, place] == 2 and (beyond, place) in model.grazed:
                            terms = [(column, 1.0), (model.grazed[beyond, place], most)]
                            model.programme.row(f"short{end}_{column}", terms, "<", most)


def apart_means_two(model: Flows) -> None:
    """Groups that are kept apart cannot share a grazed location or a trip, so each pays for its own."""
    for number, (one, other, steps) in enumerate(model.problem.rules.conflicts):
        for index in np.flatnonzero(steps).tolist():
            stands = [
                [model.stands[each] for each in model.cohorts.at[index] if side[each.groups[0]]]
                for side in (one, other)
            ]
            grazed = {
                place: model.grazed[index, place]
                for place in range(model.problem.shape[2])
                if (index, place) in model.grazed
            }
            ways = [
                [
                    ways
                    for stream, ways in model.flows[index].items()
                    if all(side[each.groups[0]] for each in stream.after)
                ]
                for side in (one, other)
            ]
            _one_side_each(model, f"graze_apart{number + 1}", grazed, *stands)
            _one_side_each(model, f"trip_apart{number + 1}", model.trips[index], *ways)


def _one_side_each(model: Flows, name: str, shared: dict[Key, int], *sides: list[dict[Key, int]]) -> None:
    """Each side's share of the most that it could put there adds up to no more than the shared binary."""
    if not all(sides):
        return
    for key, binary in shared.items():
        columns = [[each[key] for each in side if key in each] for side in sides]
        if all(columns):
            shares = [term for side in columns for term in weighted(side, 1 / model.most(weighted(side)))]
            model.programme.row(f"{name}_{binary}", [*shares, (binary, -1)], "<", 0)


def full_farm_flows(model: Flows) -> None:
    """On a nearly full farm few animals need to move, so a fraction of a trip cannot carry them.

    Cancel the cycles in a step's total flow between roomy locations. What remains, the net flow, has the
    same balance at each, uses only open trips, and is no more than the free room plus what cramped
    locations take in.
    """
    problem, programme = model.problem, model.programme
    for index in range(1, problem.shape[1]):
        if (problem.present[:, index] != problem.present[:, index - 1]).any():
            continue
        before, after = _room_in_head(model, index - 1), _room_in_head(model, index)
        room = np.maximum(before, after)
        roomy = room * 4 > room.max()
        head = int(problem.counts @ problem.present[:, index])
        most = int(room[roomy].sum() - head + before[~roomy].sum() + after[~roomy].sum())
        totals: dict[Way, list[tuple[int, float]]] = defaultdict(list)
        for stream, ways in model.flows[index].items():
            for way, column in ways.items():
                if way[0] != way[1] and roomy[way[0]] and roomy[way[1]]:
                    totals[way].append((column, stream.after[0].size))
        widest = max(
            (programme.uppers[column] * size for terms in totals.values() for column, size in terms), default=0
        )
        if not 0 <= most <= widest / 2 or any(cohort.size > 1 for cohort in model.cohorts.at[index]):
            continue
        balance: dict[int, list[tuple[int, float]]] = defaultdict(list)
        for (origin, destination), terms in totals.items():
            name = f"s{index + 1}_l{origin + 1}_l{destination + 1}"
            net = programme.column(f"net_{name}", most)
            programme.row(f"net_trip_{name}", [(net, 1), (model.trips[index][origin, destination], -most)], "<", 0)
            balance[origin] += [*terms, (net, -1)]
            balance[destination] += [*negated(terms), (net, 1)]
        for place, terms in balance.items():
            programme.row(f"net_s{index + 1}_l{place + 1}", terms, "=", 0)


VALID_INEQUALITIES: tuple[Callable[[Flows], None], ...] = (
    enough_fields,
    changes_need_trips,
    stays_end,
    stays_are_short,
    apart_means_two,
    full_farm_flows,
    whole_mobs_flow,
)


def _room_in_head(model: Flows, index: int) -> np.ndarray:
    room = np.zeros(model.problem.shape[2], dtype=np.int64)
    for place in range(len(room)):
        if standing := model.standing(index, place):
            terms: Terms = [(column, cohort.size) for cohort, column in standing]
            lightest = min(model.problem.units[cohort.groups[0]] for cohort, _ in standing)
            fits = (model.problem.rules.capacity[index, place] + SLACK) / max(lightest, 1e-12)
            room[place] = min(model.most(terms), fits)
    return room


def _by_end(ways: dict[Way, int]) -> tuple[dict[int, list[int]], dict[int, list[int]]]:
    """The columns of the ways out of, and into, each location."""
    ends: tuple[dict[int, list[int]], dict[int, list[int]]] = defaultdict(list), defaultdict(list)
    for way, column in ways.items():
        if way[0] != way[1]:
            ends[_OUT][way[0]].append(column)
            ends[_IN][way[1]].append(column)
    return ends


def longest_stays(problem: Problem) -> np.ndarray:
    """[end, step, location]: it cannot be occupied for this many further steps on (_OUT) or back (_IN); 0 if it can."""
    _, steps, locations = problem.shape
    longest = np.full((2, steps, locations), steps)
    for window in problem.rules.windows:
        covered = np.zeros(steps, dtype=bool)
        for first in problem.openings(window):
            covered[first : first + window.length - window.most] = True
        for end, offset in ((_OUT, 0), (_IN, window.most)):
            cells = np.ix_(np.flatnonzero(covered) + offset, np.flatnonzero(window.locations))
            longest[end][cells] = np.minimum(longest[end][cells], window.most)
    return np.where(longest == steps, 0, longest)


def _changes(problem: Problem, index: int, sign: int, length: int) -> range:
    """The next `length` changes of step, forward or back; none if animals can vanish or appear in them."""
    far = index + sign * length
    if not 0 <= far < problem.shape[1] or (problem.present[:, index] & ~problem.present[:, far]).any():
        return range(0)
    return range(min(index, far) + 1, max(index, far) + 1)
