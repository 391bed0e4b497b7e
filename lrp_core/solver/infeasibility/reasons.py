"""Say why a farm has no plan, naming only what it takes to prove it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Mask
from lrp_core.holding.holding import Holding
from lrp_core.policies.base import Policy
from lrp_core.solver.infeasibility.counting import first_shortfall
from lrp_core.solver.infeasibility.reason_words import Culprits, name_span, shortfall_sentences, span_sentences
from lrp_core.solver.problem import Problem, problem_of

Proof = Callable[[Problem], bool]
"""True only where a problem is proven to have no plan."""
MOST_GROUPS_TRIED = 12


class Diagnosis(NamedTuple):
    """A proof that there is no plan, as far as a person needs it."""

    sentences: tuple[str, ...]
    policies: tuple[int, ...]
    """Positions in `farm.policies` of the rules in conflict."""
    first: int
    last: int
    """The indexes of the steps between which the trouble lies."""


def fewest_policies(farm: Farm, still_impossible: Proof) -> list[int]:
    enabled = [position for position, policy in enumerate(farm.policies) if policy.enabled]
    return _fewest(enabled, lambda rest: still_impossible(problem_of(farm, policies_at(farm, rest))))


def _fewest(needed: list[int], are_enough: Callable[[list[int]], bool]) -> list[int]:
    """Drop all that the proof can do without: by halves, and in the end one at a time."""
    size = len(needed)
    while size:
        for chunk in [needed[at : at + size] for at in range(0, len(needed), size)]:
            rest = [position for position in needed if position not in chunk]
            if are_enough(rest):
                needed = rest
        size = size // 2 if size < 2 else (size + 1) // 2
    return needed


def policies_at(farm: Farm, positions: Sequence[int]) -> list[Policy]:
    return [farm.policies[position] for position in positions]


def diagnose_by_counting(farm: Farm) -> Diagnosis:
    needed = fewest_policies(farm, lambda problem: first_shortfall(problem) is not None)
    problem = problem_of(farm, policies_at(farm, needed))
    shortfall = first_shortfall(problem)
    assert shortfall is not None
    facts = problem.rules.broken or shortfall_sentences(farm.holding(), problem, shortfall)
    return Diagnosis((*facts, *_rule_sentences(farm, needed)), tuple(needed), shortfall.first, shortfall.last)


def diagnose_span(
    farm: Farm, needed: Sequence[int], first: int, last: int, still_impossible: Proof | None = None
) -> Diagnosis:
    """For a span of steps that the solver proved impossible under the `needed` rules.

    With `still_impossible`, the groups, trips, mobs, capacities and sorting that play no part are left out too.
    """
    problem = problem_of(farm, policies_at(farm, needed))
    groups = np.asarray(problem.present[:, first : last + 1].any(axis=1))
    culprits = Culprits(groups, trips=True, mobs=True, room=True, sorting=True)
    if still_impossible:
        culprits = _culprits(farm, policies_at(farm, needed), groups, still_impossible)
    facts = span_sentences(farm.holding(), problem, first, last, culprits, len(needed))
    return Diagnosis((*facts, *_rule_sentences(farm, needed)), tuple(needed), first, last)


def read_diagnosis(farm: Farm, reasons: Sequence[str]) -> Diagnosis:
    """The rules and dates that a plan's reasons name, since a saved plan keeps only the sentences."""
    holding, steps = farm.holding(), range(farm.calendar.steps)
    blamed = tuple(
        position
        for position, policy in enumerate(farm.policies)
        if policy.enabled and _rule_sentence(policy, holding) in reasons
    )
    spans = (
        (first, last)
        for first in steps
        if reasons and reasons[0].startswith(f"From {farm.calendar.name_step(first)} ")
        for last in steps[first:]
        if reasons[0].startswith(f"{name_span(holding, first, last)} ")
    )
    return Diagnosis(tuple(reasons), blamed, *next(spans, (0, steps[-1])))


def _culprits(farm: Farm, policies: list[Policy], groups: Mask, still_impossible: Proof) -> Culprits:
    """Lift each limit in turn, and leave it lifted if the proof stands without it."""
    problem = problem_of(farm, policies)
    everyone = min(float(problem.counts @ problem.units), 1e9)
    lifts: dict[str, dict[str, object]] = {
        "trips": {"work": {a: {b: hours or 0 for b, hours in row.items()} for a, row in farm.work.items()}},
        "mobs": {"herd": [dict(group) | {"keep_together": False} for group in farm.herd]},
        "room": {"locations": [dict(location) | {"capacity": everyone} for location in farm.locations]},
        "sorting": {"sort_hours": 0},
    }
    at_fault = {}
    for limit, changes in lifts.items():
        lifted = farm.replace(**changes)
        at_fault[limit] = lifted != farm and not still_impossible(problem_of(lifted, policies))
        farm = farm if at_fault[limit] else lifted
    problem = problem_of(farm, policies)
    # A floor on head, or a rest that stock put off by staying, can be harder to meet with fewer animals.
    if groups.sum() <= MOST_GROUPS_TRIED and not (problem.rules.tallies or problem.rules.rests):
        kept = _fewest(
            np.flatnonzero(groups).tolist(), lambda rest: bool(rest) and still_impossible(_only(problem, rest))
        )
        groups = np.isin(np.arange(len(groups)), kept)
    return Culprits(groups, **at_fault)


def _only(problem: Problem, groups: list[int]) -> Problem:
    kept, rules = np.isin(np.arange(problem.shape[0]), groups), problem.rules
    ties = [tie for tie in rules.ties if kept[tie.mothers] and kept[tie.young]]
    rules = replace(rules, allowed=rules.allowed & kept[:, None, None], ties=ties)
    return replace(problem, present=problem.present & kept[:, None], rules=rules)


def _rule_sentences(farm: Farm, needed: Sequence[int]) -> list[str]:
    holding = farm.holding()
    return [_rule_sentence(policy, holding) for policy in policies_at(farm, needed)]


def _rule_sentence(policy: Policy, holding: Holding) -> str:
    return f'The rule "{policy.label}": {policy.sentence(holding)}'
