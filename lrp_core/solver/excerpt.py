"""A span of a problem's steps, with free ends.

Every plan for the whole gives a plan for the span. So a span with no plan proves that the whole has
none, and the least costs of spans that do not overlap add up to a lower bound.
"""

from dataclasses import replace

import numpy as np

from lrp_core.policies.rules import Rules, Window
from lrp_core.solver.problem import Problem


def excerpt(problem: Problem, first: int, last: int) -> Problem:
    """Groups that are away for the whole span keep their numbers, but are never present.

    Grass is left out: it only adds to the cost, and never makes a plan invalid.
    """
    rules, steps = problem.rules, slice(first, last + 1)
    offset = np.array([0, first, 0])
    familiar = problem.familiar[(problem.familiar[:, 0] >= first) & (problem.familiar[:, 0] <= last)]
    return replace(
        problem,
        starts=np.where(problem.present[:, :first].any(axis=1), -1, problem.starts),
        present=problem.present[:, steps],
        pasture=None,
        familiar=familiar - np.array([first, 0, 0]),
        rules=Rules(
            allowed=rules.allowed[:, steps],
            capacity=rules.capacity[steps],
            closed=rules.closed[steps],
            most_hours=rules.most_hours[steps],
            windows=[_window_within(window, problem.shape[1], first, last) for window in rules.windows],
            rests=[rest._replace(steps=rest.steps[steps]) for rest in rules.rests],
            gaps=[
                gap._replace(first=gap.first - first, last=gap.last - first)
                for gap in rules.gaps
                if first <= gap.first and gap.last <= last
            ],
            conflicts=[conflict._replace(steps=conflict.steps[steps]) for conflict in rules.conflicts],
            ties=[tie._replace(steps=tie.steps[steps]) for tie in rules.ties],
            mobs=[mob._replace(steps=mob.steps[steps]) for mob in rules.mobs],
            tallies=[
                tally._replace(cells=tally.cells - offset)
                for tally in rules.tallies
                if ((tally.cells[:, 1] >= first) & (tally.cells[:, 1] <= last)).all()
            ],
            broken=rules.broken,
        ),
    )


def _window_within(window: Window, steps: int, first: int, last: int) -> Window:
    """A span that is shorter than the window is still bound by any window that holds it."""
    span = last - first + 1
    if span >= window.length:
        return window._replace(openings=window.openings[first : last + 1])
    held = window.openings[max(last - window.length + 1, 0) : max(min(first, steps - window.length) + 1, 0)].any()
    return window._replace(length=span, openings=np.full(span, held and span > window.most))
