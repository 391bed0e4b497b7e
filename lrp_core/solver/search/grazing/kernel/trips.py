"""Price the trips and sortings with which one step begins."""

import math

from lrp_core.solver.search.grazing.kernel.arrays import BREACHES, PENALTY, TOLERANCE, WORK, Herd, Land, Ledger, Scratch
from lrp_core.solver.search.jit import NOWHERE, inlined


@inlined
def price_step(herd: Herd, land: Land, ledger: Ledger, scratch: Scratch, step: int) -> None:
    """Into `scratch.new_step_costs`."""
    hours, novelty, breaches = 0.0, 0.0, 0.0
    scratch.seen[-1] += 1
    stamp = scratch.seen[-1]
    for part in range(len(herd.head)):
        place = ledger.where[part, step]
        origin = herd.start[part] if step <= herd.first[part] else ledger.where[part, step - 1]
        if place == NOWHERE or origin == NOWHERE:
            scratch.origins[part] = NOWHERE
            continue
        scratch.origins[part] = origin
        if scratch.seen[origin] != stamp:
            scratch.seen[origin], scratch.way[origin] = stamp, place
        elif scratch.way[origin] == place or _follows_another(ledger, scratch, part, step):
            continue
        else:
            hours += land.sort_hours
        if place == origin:
            continue
        if land.closed[step] or math.isinf(land.hours[origin, place]):
            breaches += 1
        else:
            hours += land.hours[origin, place]
        if land.novelty:
            novelty += land.novelty
            for trip in range(land.familiar_from[step], land.familiar_from[step + 1]):
                if land.familiar[trip] == origin * len(land.care) + place:
                    novelty -= land.novelty
    if hours > land.most_hours[step] + TOLERANCE:
        breaches += 1.5 - land.most_hours[step] / hours
    if breaches:
        ledger.blame[step] += breaches
    scratch.new_step_costs[step, WORK] = hours + novelty
    scratch.new_step_costs[step, PENALTY] = breaches * ledger.weight[step]
    scratch.new_step_costs[step, BREACHES] = breaches


@inlined
def _follows_another(ledger: Ledger, scratch: Scratch, part: int, step: int) -> bool:
    for other in range(part):
        if scratch.origins[other] == scratch.origins[part] and ledger.where[other, step] == ledger.where[part, step]:
            return True
    return False
