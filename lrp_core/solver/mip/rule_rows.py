"""One function for the rows of each rule shape. Allowed places and closed steps need none: they have no columns."""

import math
from collections import Counter, defaultdict

import numpy as np

from lrp_core.solver.mip.flows import Flows, Way
from lrp_core.solver.mip.programme import Sense, weighted
from lrp_core.solver.problem import SLACK


def add_rule_rows(model: Flows) -> None:
    model.programme.contradictory |= bool(model.problem.rules.broken)
    for add in (_grazed, _windows, _rests, _gaps, _conflicts, _ties, _mobs, _tallies, _sortings, _most_hours):
        add(model)


def _grazed(model: Flows) -> None:
    """Eq. 4: g is 1 exactly when some animal is there."""
    problem, programme = model.problem, model.programme
    watched = problem.patterned() | (problem.visit > 0) | (problem.sort_hours > 0)
    if problem.pasture:
        watched |= problem.pasture.may_cut.any(axis=0)
    for place in np.flatnonzero(watched).tolist():
        for index in range(problem.shape[1]):
            columns = [column for _, column in model.standing(index, place)]
            if not columns:
                continue
            if len(columns) == 1 and programme.uppers[columns[0]] == 1:
                model.grazed[index, place] = columns[0]
                programme.costs[columns[0]] += problem.visit[place]
                continue
            suffix = f"s{index + 1}_l{place + 1}"
            grazed = model.grazed[index, place] = programme.column(f"g_{suffix}", 1, problem.visit[place], integer=True)
            for number, column in enumerate(columns):
                programme.row(
                    f"grazed{number + 1}_{suffix}", [(column, 1), (grazed, -programme.uppers[column])], "<", 0
                )
            programme.row(f"bare_{suffix}", [*weighted(columns), (grazed, -1)], ">", 0)
            terms, room = model.unit_terms(index, place), model.usable_capacity(index, place)
            if model.most(terms) > room + SLACK:
                programme.row(f"stocked_{suffix}", [*terms, (grazed, -room)], "<", 0)


def grazed_columns(model: Flows, place: int, first: int, length: int = 1) -> list[int]:
    return [model.grazed[index, place] for index in range(first, first + length) if (index, place) in model.grazed]


def _windows(model: Flows) -> None:
    """Eq. 5."""
    for number, window in enumerate(model.problem.rules.windows):
        for place in np.flatnonzero(window.locations).tolist():
            for first in model.problem.openings(window):
                columns = grazed_columns(model, place, first, window.length)
                if len(columns) > window.most:
                    name = f"rotation{number + 1}_s{first + 1}_l{place + 1}"
                    model.programme.row(name, weighted(columns), "<", window.most)


def _rests(model: Flows) -> None:
    """g[s-1] - g[s] + g[s+j] <= 1 for each j within the rest."""
    for number, rest in enumerate(model.problem.rules.rests):
        for index, place in np.argwhere(rest.steps[:, None] & rest.locations).tolist():
            if (index - 1, place) in model.grazed:
                emptied = [(model.grazed[index - 1, place], 1.0), *weighted(grazed_columns(model, place, index), -1)]
                for count, later in enumerate(grazed_columns(model, place, index + 1, rest.length - 1)):
                    name = f"rest{number + 1}_s{index + 1}_l{place + 1}_{count + 1}"
                    model.programme.row(name, [*emptied, (later, 1)], "<", 1)


def _gaps(model: Flows) -> None:
    """One binary for each step at which the gap could begin."""
    programme = model.programme
    for number, gap in enumerate(model.problem.rules.gaps):
        for place in np.flatnonzero(gap.locations).tolist():
            name = f"gap{number + 1}_l{place + 1}"
            choices = {
                first: programme.column(f"{name}_s{first + 1}", 1, integer=True)
                for first in range(gap.first, gap.last - gap.length + 2)
            }
            programme.row(f"one_{name}", weighted(choices.values()), "=", 1)
            for first, column in choices.items():
                model.gaps[column] = (number, place), grazed_columns(model, place, first, gap.length)
            for index in range(gap.first, gap.last + 1):
                covering = [column for first, column in choices.items() if first <= index < first + gap.length]
                if gap.uncut:
                    model.uncut.append((index, place, covering))
                if grazed := grazed_columns(model, place, index):
                    programme.row(f"empty_{name}_s{index + 1}", weighted(covering + grazed), "<", 1)


def _conflicts(model: Flows) -> None:
    """Eq. 10, made linear: a binary gives each location to one side."""
    programme = model.programme
    for number, (one, other, steps) in enumerate(model.problem.rules.conflicts):
        for index in np.flatnonzero(steps).tolist():
            ours, theirs = (
                [model.stands[cohort] for cohort in model.cohorts.at[index] if side[cohort.groups[0]]]
                for side in (one, other)
            )
            for place in sorted(set().union(*ours) & set().union(*theirs)):
                name = f"apart{number + 1}_s{index + 1}_l{place + 1}"
                side = programme.column(name, 1, integer=True)
                model.sides[side] = [stands[place] for stands in ours if place in stands]
                for column in model.sides[side]:
                    programme.row(f"{name}_{column}", [(column, 1), (side, -programme.uppers[column])], "<", 0)
                for column in (stands[place] for stands in theirs if place in stands):
                    most = programme.uppers[column]
                    programme.row(f"{name}_{column}", [(column, 1), (side, most)], "<", most)


def _ties(model: Flows) -> None:
    """Eq. 12: young never outnumber their mothers, at a location or on a way."""
    programme, ties = model.programme, model.problem.rules.ties
    times_tied = Counter(group for tie in ties for group in tie[:2])
    for number, (mothers, young, steps) in enumerate(ties):
        for index in np.flatnonzero(steps).tolist():
            leaders, followers = model.cohorts.of[mothers, index], model.cohorts.of[young, index]
            head = followers.blocks * followers.size
            share = min(leaders.size, head)
            sense: Sense = "=" if share * leaders.blocks == head else "<"
            pairs: list[tuple[dict[int, int], dict[int, int]] | tuple[dict[Way, int], dict[Way, int]]]
            pairs = [(model.stands[leaders], model.stands[followers])]
            if index > 0 and steps[index - 1] and model.flows[index]:
                ways = {stream.after[0]: ways for stream, ways in model.flows[index].items()}
                pairs.append((ways[leaders], ways[followers]))
                if times_tied[mothers] > 1 or times_tied[young] > 1:
                    # Flows are whole for free only while each group has one tie.
                    for column in (*ways[leaders].values(), *ways[followers].values()):
                        programme.integer[column] = True
            for leading, following in pairs:
                for key, column in following.items():
                    led = [(leading[key], -share)] if key in leading else []  # type: ignore[index]
                    programme.row(f"pair{number + 1}_{column}", [(column, followers.size), *led], sense, 0)


def _mobs(model: Flows) -> None:
    """A binary chooses the mob's location, and each of its cohorts stands there whole."""
    programme = model.programme
    for number, (members, steps) in enumerate(model.problem.rules.mobs):
        for index in np.flatnonzero(steps).tolist():
            cohorts = [cohort for cohort in model.cohorts.at[index] if members[cohort.groups[0]]]
            if sum(cohort.blocks for cohort in cohorts) < 2:
                continue
            name, choices = f"mob{number + 1}_s{index + 1}", []
            for place in sorted(set.intersection(*(set(model.stands[cohort]) for cohort in cohorts))):
                choices.append(programme.column(f"{name}_l{place + 1}", 1, integer=True))
                for cohort in cohorts:
                    column = model.mobs[choices[-1]] = model.stands[cohort][place]
                    programme.row(
                        f"together{number + 1}_{column}", [(column, 1), (choices[-1], -cohort.blocks)], "=", 0
                    )
            programme.row(f"one_{name}", weighted(choices), "=", 1)


def _sortings(model: Flows) -> None:
    """Staying put gets a binary like a trip's, and all but one of the ways out of a location are sortings."""
    problem, programme = model.problem, model.programme
    for index, streams in enumerate(model.flows if problem.sort_hours else ()):
        trips, staying, blocks = defaultdict(list), defaultdict(list), Counter[int]()
        for (origin, _), column in model.trips[index].items():
            trips[origin].append(column)
        for stream, ways in streams.items():
            for origin in {origin for origin, _ in ways}:
                blocks[origin] += sum(cohort.blocks for cohort in stream.after)
                if (origin, origin) in ways:
                    staying[origin].append(ways[origin, origin])
        started = {problem.starts[stream.after[0].groups[0]] for stream in streams if not stream.before}
        for origin, ways_out in trips.items():
            if (most := min(len(ways_out) + bool(staying[origin]), blocks[origin]) - 1) < 1:
                continue
            suffix = f"s{index + 1}_l{origin + 1}"
            if staying[origin]:
                stay = model.stays[index, origin] = programme.column(f"stay_{suffix}", 1, integer=True)
                ways_out.append(stay)
                for column in staying[origin]:
                    programme.row(f"staying_{column}", [(column, 1), (stay, -programme.uppers[column])], "<", 0)
            model.sortings[index].append(programme.column(f"sort_{suffix}", most, problem.sort_hours))
            # The free way out is as much as the location was occupied, which is far tighter than a whole one.
            occupied = [] if origin in started else grazed_columns(model, origin, index - 1)
            terms = weighted(ways_out) + weighted([model.sortings[index][-1], *occupied], -1)
            programme.row(f"sorting_{suffix}", terms, "<", 0 if occupied else 1)


def _tallies(model: Flows) -> None:
    """Eqs. 1d and 1e."""
    for number, tally in enumerate(model.problem.rules.tallies):
        terms = {}
        for (group, index, place), weight in zip(tally.cells.tolist(), tally.weights.tolist(), strict=True):
            cohort = model.cohorts.of.get((group, index))
            if cohort and place in model.stands[cohort]:
                terms[model.stands[cohort][place]] = weight * cohort.size
        if math.isfinite(tally.low):
            model.programme.row(f"least{number + 1}", terms.items(), ">", tally.low)
        if math.isfinite(tally.high):
            model.programme.row(f"most{number + 1}", terms.items(), "<", tally.high)


def _most_hours(model: Flows) -> None:
    problem = model.problem
    for index in np.flatnonzero(np.isfinite(problem.rules.most_hours)).tolist():
        terms = [(column, problem.hours[way]) for way, column in model.trips[index].items()]
        terms += weighted(model.sortings[index], problem.sort_hours)
        model.programme.row(f"hours_s{index + 1}", terms, "<", problem.rules.most_hours[index])
