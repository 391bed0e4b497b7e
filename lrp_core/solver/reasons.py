"""Say why a farm has no plan, naming only the rules that it takes to prove it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from lrp_core.farm.farm import Farm
from lrp_core.parts.holding import Holding
from lrp_core.parts.words import amount, listed
from lrp_core.policies.base import Policy
from lrp_core.solver.counting import Shortfall, first_shortfall
from lrp_core.solver.problem import Problem, problem_of


class Diagnosis(NamedTuple):
    """A proof that there is no plan, as far as a person needs it."""

    sentences: tuple[str, ...]
    policies: tuple[int, ...]
    """Positions in `farm.policies` of the rules in conflict."""
    first: int
    last: int
    """The indexes of the steps between which the trouble lies."""


def fewest_policies(farm: Farm, still_impossible: Callable[[Problem], bool]) -> list[int]:
    """Drop every rule that the proof can do without: by halves, and in the end one at a time."""
    needed = [position for position, policy in enumerate(farm.policies) if policy.enabled]
    size = len(needed)
    while size:
        for chunk in [needed[at : at + size] for at in range(0, len(needed), size)]:
            rest = [position for position in needed if position not in chunk]
            if still_impossible(problem_of(farm, policies_at(farm, rest))):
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
    facts = problem.rules.broken or [_count_sentence(farm.holding(), problem, shortfall)]
    return Diagnosis((*facts, *_rule_sentences(farm, needed)), tuple(needed), shortfall.first, shortfall.last)


def diagnose_span(farm: Farm, needed: Sequence[int], first: int, last: int) -> Diagnosis:
    """For a span of steps that the solver proved impossible under the `needed` rules."""
    holding, problem = farm.holding(), problem_of(farm, policies_at(farm, needed))
    steps = slice(first, last + 1)
    groups, places = problem.present[:, steps].any(axis=1), problem.rules.allowed[:, steps].any(axis=(0, 1))
    units = (problem.counts * problem.units) @ problem.present[:, steps]
    limits = ["the capacities"]
    if (problem.whole & groups).any():
        limits.append(f"keeping each of {holding.name_groups(problem.whole & groups)} in one mob")
    if first < last or (problem.starts >= 0).any():
        barred = np.isinf(problem.hours) & places
        if barred.any():
            worst = barred.sum(axis=0) + barred.sum(axis=1)
            limits.append(f"the impossible trips to or from {holding.name_locations(worst == worst.max())}")
    if needed:
        limits.append("the rule below" if len(needed) == 1 else f"the {len(needed)} rules below")
    fact = (
        f"{_when(holding, first, last)}, {holding.name_groups(groups)} ({amount(units.max())} livestock units) "
        f"cannot be fitted into {holding.name_locations(places)}, given {listed(limits)}."
    )
    return Diagnosis((fact, *_rule_sentences(farm, needed)), tuple(needed), first, last)


def _rule_sentences(farm: Farm, needed: Sequence[int]) -> list[str]:
    holding = farm.holding()
    return [f'The rule "{policy.label}": {policy.sentence(holding)}' for policy in policies_at(farm, needed)]


def _when(holding: Holding, first: int, last: int) -> str:
    calendar = holding.calendar
    if first == last:
        return f"From {calendar.name_step(first)}"
    return f"From {calendar.name_step(first)} to {calendar.name_day(calendar.last_day(last))}"


def _count_sentence(holding: Holding, problem: Problem, shortfall: Shortfall) -> str:
    kind, first, last, groups, locations, need, have = shortfall
    when, who, where = _when(holding, first, last), holding.name_groups(groups), holding.name_locations(locations)
    herd = "the herd is" if (groups == problem.present[:, first]).all() and groups.sum() > 1 else f"{who} come to"
    if kind == "no room":
        return f"{when} there is room for {amount(have)} livestock units in {where}, and {herd} {amount(need)}."
    if kind == "no grazing":
        return (
            f"{when}, with the rest that {where} must have, the farm carries {have:,.1f} livestock units "
            f"on average, and {herd} {need:,.1f}."
        )
    if kind == "no way":
        why = (
            "no move may be made then" if problem.rules.closed[first] else "no trip to a place open to them is possible"
        )
        return f"On {holding.calendar.name_step(first)}, {who} must leave {holding.name_locations(locations, 'or')}, but {why}."
    mobs = np.flatnonzero(groups & problem.whole)
    if mobs.size:
        group = holding.herd[mobs[0]]
        size = amount(group.count * group.units)
        return f"{when} no place open to {group.name} can hold them as one mob of {size} livestock units."
    return f"{when} there is no place that is open to {who} and has room for even one of them."
