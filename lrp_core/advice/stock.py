"""Queries about who stands with whom: bulls and heifers, young and their mothers."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from lrp_core.advice.query import Query, adding
from lrp_core.advice.roles import Role
from lrp_core.farm.editing.edits import Edit, change_groups
from lrp_core.farm.farm import Farm
from lrp_core.formats.vocabulary.stock import CATTLE
from lrp_core.holding.calendar import Mask, runs
from lrp_core.holding.group import Group
from lrp_core.holding.holding import Holding
from lrp_core.policies import Pair, Policy, Separate, Together
from lrp_core.policies.easing import dates_of
from lrp_core.policies.lengths import steps_covering
from lrp_core.policies.rules import Rules

CALF_WEANING_DAYS, OTHER_WEANING_DAYS = 210, 100
"""Assumptions, counted from the young's first day on the farm."""


def bulls_with_heifers(farm: Farm, rules: Rules, roles: Sequence[Role], stands: Mask) -> Iterator[Query]:
    """`stands` is the plan's [group, step, location]."""
    holding = farm.holding()
    rules = _as_mobs_allow(holding, rules)
    maidens = np.array([role.heifer or role.young_stock for role in roles])
    maidens[[mothers for mothers, _ in holding.pairs]] = False
    bulls_by_risk: dict[bytes, Mask] = defaultdict(lambda: np.zeros_like(maidens))
    for bull in np.flatnonzero([role.bull for role in roles]).tolist():
        ruled, mob = _kept_apart(rules, bull), _run_with(holding, rules, bull)
        may_meet = (rules.allowed & rules.allowed[bull]).any(axis=2) & ~_nowhere_else(rules, bull)
        for member in np.flatnonzero(mob.any(axis=1)).tolist():
            may_meet &= ~(_kept_apart(rules, member) & mob[member])
        # A rule for some dates leaves the rest open on purpose, unless the plan makes use of it.
        unguarded = np.where(ruled.any(axis=1, keepdims=True), (stands & stands[bull]).any(axis=2), True)
        at_risk = maidens & (may_meet & unguarded).any(axis=1) & ~mob.any(axis=1)
        at_risk[bull] = False
        if at_risk.any():
            bulls_by_risk[at_risk.tobytes()][bull] = True
    for risk, bulls in bulls_by_risk.items():
        heifers = np.frombuffer(risk, dtype=bool) & ~bulls
        if heifers.any():
            unsexed = heifers & [role.young_stock for role in roles]
            yield _keep_apart(farm, holding, rules, stands, bulls, heifers, unsexed)


def _keep_apart(
    farm: Farm, holding: Holding, rules: Rules, stands: Mask, bulls: Mask, heifers: Mask, unsexed: Mask
) -> Query:
    calendar = farm.calendar
    forced = np.any([_nowhere_else(rules, bull)[heifers] for bull in np.flatnonzero(bulls).tolist()], axis=(0, 1))
    shared = np.any(stands[bulls].any(axis=0) & stands[heifers].any(axis=0), axis=1)
    what = f"Nothing keeps {holding.name_groups(bulls)} from {holding.name_groups(heifers)}"
    what += f", and this plan has them together for {calendar.name_length(int(shared.sum()))}." if shared.any() else "."
    if unsexed.any():
        what += f" There may be heifers among {holding.name_groups(unsexed)}."
    cure = "Add a rule that keeps them apart."
    if forced.any():
        cure += f" It leaves out {calendar.name_steps(forced)}, when they have only one place to be."
    during = dates_of(calendar, ~forced) if forced.any() and not forced.all() else None
    keys = {"groups": _names(farm, bulls), "from": _names(farm, heifers), "during": during}
    rule = Separate.model_validate({"name": "Bulls away from heifers"} | keys)
    about = _names(farm, bulls | heifers)
    return Query("Bulls may meet heifers", what, cure, "bulls", "Keep them apart", adding(farm, rule), about)


def young_without_mothers(farm: Farm, rules: Rules, roles: Sequence[Role]) -> Iterator[Query]:
    """One query for each species."""
    holding = farm.holding()
    tied = {tie.young for tie in rules.ties}
    for species in dict.fromkeys(role.species for role in roles if role.suckling):
        mothers = np.array([role.mother and role.species == species for role in roles])
        sucklers = mothers & [not role.dairy for role in roles]
        if mothers.any() and not sucklers.any():
            continue  # A dairy rears its calves apart.
        loose = np.array([role.suckling and role.species == species for role in roles])
        for young in np.flatnonzero(loose).tolist():
            loose[young] = young not in tied and not _run_with(holding, rules, young)[mothers].any()
        if sucklers.any():
            yield from _put_at_foot(farm, holding, rules, loose, sucklers, species == CATTLE)
        elif loose.any() and species == CATTLE:
            names = _names(farm, loose)
            what = f"The herd has no cows for {holding.name_groups(loose)}, so the plan moves them as if weaned."
            cure = 'If they are, tag them "weaned". If not, add their mothers on the Herd page.'
            mend = partial(_tag_weaned, farm, [farm.herd[index] for index in np.flatnonzero(loose)])
            yield Query("Calves with no mothers", what, cure, "young", "Tag them as weaned", mend, names)


def _put_at_foot(
    farm: Farm, holding: Holding, rules: Rules, loose: Mask, mothers: Mask, calves: bool
) -> Iterator[Query]:
    calendar, dates = farm.calendar, np.zeros(farm.calendar.steps, dtype=bool)
    found, chosen = np.zeros_like(loose), np.zeros_like(loose)
    suckling = steps_covering(CALF_WEANING_DAYS if calves else OTHER_WEANING_DAYS, calendar)
    without_young, policies = holding.counts * mothers, list[Policy]()
    for tie in rules.ties:
        without_young[tie.mothers] -= holding.counts[tie.young]
    for young in np.flatnonzero(loose).tolist():
        may_join = (rules.allowed & rules.allowed[young]).any(axis=2) & ~_kept_apart(rules, young)
        born = int(holding.present[young].argmax())
        # Young that the rules part from every mother from their first day are reared apart on purpose.
        if not (dams := np.flatnonzero(mothers & may_join[:, born])).size:
            continue
        dam = int(dams[without_young[dams].argmax()])
        steps = np.zeros_like(dates)
        steps[born : born + min(next(runs(may_join[dam, born:]))[1] + 1, suckling)] = True
        name, during = farm.herd[young].name, dates_of(calendar, steps)
        label = f"{name[:150]} at foot"
        if holding.counts[young] <= without_young[dam]:
            policies.append(Pair(name=label, mothers=farm.herd[dam].name, young=name, during=during))
        else:
            policies.append(Together(name=label, groups=(farm.herd[dam].name, name), during=during))
        without_young[dam] -= holding.counts[young]
        found[young] = chosen[dam] = True
        dates |= steps
    if policies:
        what = f"Nothing keeps {holding.name_groups(found)} with their mothers, so a plan may part them at any age."
        cure = f"Add a rule that keeps them with {holding.name_groups(chosen)}, {calendar.name_steps(dates)}."
        heading = f"{'Calves' if calves else 'Young'} may leave their mothers"
        yield Query(heading, what, cure, "young", "Keep them together", adding(farm, *policies), _names(farm, found))


def _tag_weaned(farm: Farm, groups: Sequence[Group]) -> Edit:
    edit = change_groups(farm, {group.name: {"tags": (*group.tags, "weaned")} for group in groups})
    return Edit(edit.farm, ('They now have the tag "weaned".',))


def _as_mobs_allow(holding: Holding, rules: Rules) -> Rules:
    """A bull that runs with the milkers goes only where they may."""
    allowed = rules.allowed.copy()
    for groups, steps in rules.mobs:
        allowed[groups] &= (allowed[groups] | ~(holding.present[groups] & steps)[:, :, None]).all(axis=0)
    return replace(rules, allowed=allowed)


def _kept_apart(rules: Rules, group: int) -> Mask:
    """[group, step]"""
    apart = np.zeros(rules.allowed.shape[:2], dtype=bool)
    for one, other, steps in rules.conflicts:
        if one[group] or other[group]:
            apart[np.ix_(other if one[group] else one, steps)] = True
    return apart


def _nowhere_else(rules: Rules, group: int) -> Mask:
    """[group, step]: the two have one location between them."""
    own = rules.allowed[group]
    return np.asarray((own.sum(axis=1) == 1) & (rules.allowed == own).all(axis=2))


def _run_with(holding: Holding, rules: Rules, group: int) -> Mask:
    """[group, step]: in one mob with this group by rule, directly or through others."""
    joined = np.zeros_like(holding.present)
    joined[group] = holding.present[group]
    while True:
        before = joined.sum()
        for groups, steps in rules.mobs:
            joined[groups] |= holding.present[groups] & steps & joined[groups].any(axis=0)
        if joined.sum() == before:
            return joined


def _names(farm: Farm, groups: Mask) -> tuple[str, ...]:
    return tuple(farm.herd[index].name for index in np.flatnonzero(groups))
