"""Lay a scheme's rules on one farm, which may have none of the land or animals that they name."""

from collections.abc import Sequence
from datetime import date
from typing import Any

import numpy as np

from lrp_core.analysis.schemes.scheme import Scheme
from lrp_core.basics.errors import InputError
from lrp_core.estimates.areas import area_of
from lrp_core.farm.farm import Farm
from lrp_core.farm.quantities import with_estimates_fixed
from lrp_core.holding.calendar import Calendar, Mask, Range
from lrp_core.holding.group import Group
from lrp_core.holding.holding import Holding, names_and_tags
from lrp_core.holding.location import Location
from lrp_core.policies import Policy
from lrp_core.policies.linear import Linear
from lrp_core.policies.pair import Pair


def rules_for(farm: Farm, scheme: Scheme) -> list[Policy]:
    """The rules that touch this farm, cut down to what it has. None at all means that it is not affected."""
    holding = farm.holding()
    fitted = (_fitted(policy, holding) for policy in scheme.active_policies())
    rules = [policy for policy in fitted if policy]
    if mistakes := [mistake.within(rule.label) for rule in rules for mistake in rule.mistakes(holding)]:
        raise InputError(*mistakes)
    return rules


def under_scheme(farm: Farm, scheme: Scheme) -> Farm:
    """The farm with the scheme's rules after its own, and with the same grass as before."""
    return with_estimates_fixed(farm).with_policies(*rules_for(farm, scheme))


def paid_hectares(farm: Farm, scheme: Scheme) -> float | None:
    """None if some of that land has no area."""
    holding = farm.holding()
    fields = holding.select_locations(None, "field")
    if scheme.payment.locations:
        return _hectares(farm, holding.select_locations(scheme.payment.locations))
    if not any(getattr(policy, "locations", None) for policy in scheme.active_policies()):
        return _hectares(farm, fields)
    named = [word for rule in rules_for(farm, scheme) for word in getattr(rule, "locations", None) or ()]
    return _hectares(farm, fields & holding.select_locations(named))


def _hectares(farm: Farm, chosen: Mask) -> float | None:
    areas = [area_of(farm.locations[index]) for index in np.flatnonzero(chosen)]
    return None if None in areas else float(sum(filter(None, areas)))


def _fitted(policy: Policy, holding: Holding) -> Policy | None:
    changes: dict[str, Any] = {}
    for key, things in (("groups", holding.herd), ("from_", holding.herd), ("locations", holding.locations)):
        if words := getattr(policy, key, None):
            changes[key] = _known(words, things)
    if during := getattr(policy, "during", None):
        changes["during"] = tuple(filter(None, (_within(span, holding.calendar) for span in during)))
    if not all(changes.values()) or not _has_the_names(policy, holding):
        return None
    policy = policy.model_copy(update=changes)
    animals = holding.present[holding.select_groups(getattr(policy, "groups", None))].any(axis=0)
    return policy if (policy.steps(holding) & animals).any() else None


def _known(words: Sequence[str], things: Sequence[Group] | Sequence[Location]) -> tuple[str, ...]:
    known = names_and_tags(things)
    return tuple(word for word in words if word in known)


def _within(span: Range, calendar: Calendar) -> Range | None:
    """Step numbers past the end of the calendar are errors in a farm file, though not in a scheme."""
    first, last = span
    if isinstance(first, int) and first > calendar.steps:
        return None
    if isinstance(last, int) and last > calendar.steps:
        return None if isinstance(first, date) and first > calendar.end else (first, calendar.steps)
    return span


def _has_the_names(policy: Policy, holding: Holding) -> bool:
    if isinstance(policy, Pair):
        return {policy.mothers, policy.young} <= holding.group_index.keys()
    if isinstance(policy, Linear):
        return all(
            term.group in holding.group_index and term.location in holding.location_index for term in policy.terms
        )
    return True
