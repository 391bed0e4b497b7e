"""A neighbourhood of a valid plan as a small problem of its own, whose size does not depend on the farm's.

It holds the neighbourhood's steps with one more at each end, where the plan is pinned, and only the locations
in use. What the rest of the plan means for its rules and its grass is worked out beforehand.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from lrp_core.estimates.pasture import Pasture, Tonnes
from lrp_core.holding.calendar import Mask
from lrp_core.holding.routes import Routes
from lrp_core.plan.grass_budget import GrassBudget, replay
from lrp_core.policies.rules import Gap, Tally
from lrp_core.solver.budget import Budget
from lrp_core.solver.excerpt import excerpt
from lrp_core.solver.mip.cohort_model import Answer, build_model, solve_model
from lrp_core.solver.mip.flows import Flows
from lrp_core.solver.mip.grass_rows import Beyond
from lrp_core.solver.mip.neighbourhoods import Neighbourhood
from lrp_core.solver.mip.programme import weighted
from lrp_core.solver.mip.rule_rows import grazed_columns
from lrp_core.solver.problem import Problem

Rows = NDArray[np.int64]


class Cutout:
    def __init__(self, problem: Problem, routes: Routes, free: Neighbourhood) -> None:
        self.problem, self.routes, self.free = problem, routes, free
        self.first, self.stop = max(free.steps.start - 1, 0), min(free.steps.stop + 1, problem.shape[1])
        self.steps = slice(self.first, self.stop)
        self.first_move = self.first + (free.steps.start > 0)
        """The moves into a pinned first step stay as they are."""
        self.occupied: Mask = np.asarray(routes.head.any(axis=0))
        arrivals = problem.present.argmax(axis=1)
        self.starts = np.where((arrivals >= self.first_move) & (arrivals < self.stop), problem.starts, -1)
        used = free.places | self.occupied[self.steps].any(axis=0)
        used[self.starts[self.starts >= 0]] = True
        self.places = np.flatnonzero(used)
        self.numbers = np.where(used, np.cumsum(used) - 1, -1)
        """Each of the farm's locations as the cutout numbers it."""

    def solve(self, budget: Budget) -> Answer:
        """The whole plan, with the best that CBC finds for the neighbourhood."""
        pasture, beyond = self._grass(self.problem.pasture) if self.problem.pasture else (None, None)
        model = build_model(replace(self._small_problem(), pasture=pasture), beyond=beyond)
        self._add_rules_across_the_ends(model)
        moves = self._inward(self.routes.moves, 1, self.first_move)
        start = Routes(
            self.routes.head[:, self.steps, self.places], moves, self._inward(self.routes.cuts, 0, self.first)
        )
        found, proven, _ = solve_model(model, budget.seconds, start, nodes=budget.nodes)
        return Answer(found and self._spliced(found), proven)

    def _holds(self, rows: Rows, step_column: int, first: int) -> Mask:
        """Of rows that have a step and then one or two locations."""
        steps, places = rows[:, step_column], rows[:, step_column + 1 : step_column + 3]
        return np.asarray((steps >= first) & (steps < self.stop) & (self.numbers[places] >= 0).all(axis=1))

    def _inward(self, rows: Rows, step_column: int, first: int) -> Rows:
        return _renumbered(rows[self._holds(rows, step_column, first)], step_column, -self.first, self.numbers)

    def _spliced(self, part: Routes) -> Routes:
        def joined(rows: Rows, new: Rows, step_column: int, first: int) -> Rows:
            kept = rows[~self._holds(rows, step_column, first)]
            return np.vstack([kept, _renumbered(new, step_column, self.first, self.places)])

        head, moves, cuts = self.routes.head.copy(), self.routes.moves, self.routes.cuts
        head[:, self.steps, self.places] = part.head
        return Routes(head, joined(moves, part.moves, 1, self.first_move), joined(cuts, part.cuts, 0, self.first))

    def _small_problem(self) -> Problem:
        span, places = excerpt(self.problem, self.first, self.stop - 1), self.places
        head = self.routes.head[:, self.steps, places]
        loose = np.zeros(self.problem.present.shape, dtype=bool)
        loose[self.free.groups, self.free.steps] = True
        loose = loose[:, self.steps, None]
        reach = loose & (self.free.places & ~self._kept_empty()[self.steps])[:, places]
        divided = ~loose & (head > 0) & (head < self.problem.counts[:, None, None])
        pins = [Tally(cell[None], np.ones(1), *[float(head[tuple(cell)])] * 2) for cell in np.argwhere(divided)]
        rules = replace(
            span.rules,
            allowed=span.rules.allowed[:, :, places] & ((head > 0) | reach),
            capacity=span.rules.capacity[:, places],
            windows=[each._replace(locations=each.locations[places]) for each in span.rules.windows],
            rests=[each._replace(locations=each.locations[places]) for each in span.rules.rests],
            gaps=[each._replace(locations=each.locations[places]) for each in span.rules.gaps],
            tallies=[*pins, *filter(None, map(self._tally_within, self.problem.rules.tallies))],
        )
        return replace(
            span,
            starts=np.where(self.starts >= 0, self.numbers[self.starts], -1),
            care=span.care[places],
            visit=span.visit[places],
            hours=span.hours[np.ix_(places, places)],
            familiar=self._inward(self.problem.familiar, 0, self.first),
            rules=rules,
        )

    def _tally_within(self, tally: Tally) -> Tally | None:
        if not (inside := self._holds(tally.cells, 1, self.first)).any():
            return None
        rest = float(self.routes.head[tuple(tally.cells[~inside].T)] @ tally.weights[~inside])
        cells = self._inward(tally.cells, 1, self.first)
        return Tally(cells, tally.weights[inside], tally.low - rest, tally.high - rest)

    def _kept_empty(self) -> Mask:
        """[step, location]: rests that began before the cutout, and gaps that need not lie within it."""
        occupied, empty = self.occupied, np.zeros_like(self.occupied)
        emptied = np.argwhere(occupied[: self.first] & ~occupied[1 : self.first + 1]) + np.array([1, 0])
        for rest in self.problem.rules.rests:
            for index, place in emptied[rest.steps[emptied[:, 0]] & rest.locations[emptied[:, 1]]].tolist():
                empty[index : index + rest.length, place] = True
        return empty | self._closed_for(self.problem.rules.gaps)

    def _closed_for(self, gaps: Iterable[Gap]) -> Mask:
        """[step, location]: where those that need not lie within the cutout are held."""
        occupied, empty = self.occupied, np.zeros_like(self.occupied)
        cut = self.problem.pasture.must_cut if self.problem.pasture else np.zeros_like(occupied)
        cut[tuple(self.routes.cuts.T)] = True
        outside = np.ones(len(occupied), dtype=bool)
        outside[self.free.steps] = False
        for gap in gaps:
            if gap.first < self.first or gap.last >= self.stop:
                dates, used = slice(gap.first, gap.last + 1), occupied | (cut & gap.uncut)
                out_of_the_way = sliding_window_view(outside[dates], gap.length).sum(axis=1) + 1
                for place in self.places[gap.locations[self.places]]:
                    clear = ~sliding_window_view(used[dates, place], gap.length).any(axis=1)
                    index = gap.first + int((out_of_the_way * clear).argmax())
                    empty[index : index + gap.length, place] = True
        return empty

    def _add_rules_across_the_ends(self, model: Flows) -> None:
        """Rotation windows that the ends cut through, and rests that a later grazing would cut short."""
        problem, row = self.problem, model.programme.row
        outside = self.occupied[:, self.places]
        outside[self.steps] = False
        for window in problem.rules.windows:
            for first in problem.openings(window):
                if first < self.stop and first + window.length > self.first:
                    left = window.most - outside[first : first + window.length].sum(axis=0)
                    for place in np.flatnonzero(window.locations[self.places]).tolist():
                        columns = grazed_columns(model, place, first - self.first, window.length)
                        if len(columns) > left[place]:
                            row(f"across{len(model.programme.rows)}", weighted(columns), "<", int(left[place]))
        for rest in problem.rules.rests:
            for (index, place), grazed in model.grazed.items():
                begins = self.first + index + 1
                applies = begins < self.stop and rest.steps[begins] and rest.locations[self.places[place]]
                if applies and outside[begins : begins + rest.length, place].any():
                    staying_on = weighted(grazed_columns(model, place, index + 1), -1)
                    row(f"across{len(model.programme.rows)}", [(grazed, 1), *staying_on], "<", 0)

    def _grass(self, pasture: Pasture) -> tuple[Pasture, Beyond]:
        """The rest of the calendar is replayed twice: from bare fields, and from the most that they could hold."""
        whole, places, later = replay(pasture, self.routes), self.places, slice(self.stop, None)
        cuts = np.argwhere(whole.cuts[later, places])
        after = Routes(self.routes.head[:, later, places], self.routes.moves[:0], cuts)
        most = pasture.opening[places] + pasture.growth[:, : self.stop, places].sum(axis=1)
        bare, full = (replay(_part_of(pasture, later, places, opening), after) for opening in (0 * most, most))
        keep = pasture.terms.kept_percent / 100
        beyond = Beyond(
            must_cut=pasture.must_cut[self.steps, places],
            short=(_short(whole).sum(axis=(1, 2)) - _short(whole)[:, self.first :, places].sum(axis=(1, 2)))
            + _short(bare).sum(axis=(1, 2)),
            eaten=(full.grazed - bare.grazed).sum(axis=1).round(9),
            mown=((full.made - bare.made).sum(axis=1) / (keep or 1)).round(9),
        )
        opening = whole.on_offer[:, self.first - 1, places] if self.first else pasture.opening[places]
        uncut = self._closed_for(gap for gap in self.problem.rules.gaps if gap.uncut)
        return _part_of(replace(pasture, may_cut=pasture.may_cut & ~uncut), self.steps, places, opening), beyond


def _renumbered(rows: Rows, step_column: int, shift: int, numbers: Rows) -> Rows:
    rows, places = rows.copy(), slice(step_column + 1, step_column + 3)
    rows[:, step_column] += shift
    rows[:, places] = numbers[rows[:, places]]
    return rows


def _short(budget: GrassBudget) -> Tonnes:
    return budget.demand - budget.grazed - budget.made


def _part_of(pasture: Pasture, steps: slice, places: Rows, opening: Tonnes) -> Pasture:
    """Its `opening` may differ from year to year."""
    return replace(
        pasture,
        is_field=pasture.is_field[places],
        hectares=pasture.hectares[places],
        opening=opening,
        most=pasture.most[places],
        growth=pasture.growth[:, steps, places],
        intake=pasture.intake[:, steps],
        shut=pasture.shut[steps, places],
        may_cut=pasture.may_cut[steps, places],
    )
