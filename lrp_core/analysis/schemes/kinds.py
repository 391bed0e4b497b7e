"""Which kinds of farm a scheme costs most: the affected farms, parted in two by one trait at a time."""

from collections.abc import Callable, Sequence
from math import inf, sqrt
from statistics import fmean, median, variance
from typing import NamedTuple

import pandas as pd

from lrp_core.analysis.schemes.figures import able, covered
from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict
from lrp_core.analysis.schemes.yardstick import Yardstick
from lrp_core.holding.measures import METRIC, Measures

FEWEST_OF_A_KIND = 3
_STANDARD_ERRORS = 3.0
"""A gap must be this wide to be named. Seven traits are tried, so one would often pass the usual two by chance."""


class Trait(NamedTuple):
    name: str
    of: Callable[[SchemeEffect], float | None]
    low: str
    high: str
    """Each follows "farms that", and may hold the value at which they part."""
    parts_at: float | None = None
    """None is the median."""


def _share_entered(outcome: SchemeEffect) -> float | None:
    entered, hectares = outcome.paid_hectares, outcome.traits.hectares
    return entered / hectares if entered and hectares else None


_TRAITS = (
    Trait(
        "Feed",
        lambda each: each.feed_without.bought_t if each.feed_without else None,
        "feed themselves",
        "already buy feed",
        0.5,
    ),
    Trait(
        "Wintering",
        lambda each: each.traits.housed_days,
        "may keep stock out all winter",
        "house all stock in winter",
        30,
    ),
    Trait(
        "Stocking",
        lambda each: each.traits.stocking,
        "keep up to {:.1f} livestock units a hectare",
        "keep over {:.1f} livestock units a hectare",
    ),
    Trait(
        "Growth",
        lambda each: each.traits.growth_t_ha,
        "grow up to {:.1f} t of usable grass a hectare",
        "grow over {:.1f} t of usable grass a hectare",
    ),
    Trait(
        "Layout", lambda each: each.traits.trip_hours, "take up to {:.1f} hours a trip", "take over {:.1f} hours a trip"
    ),
    Trait("Size", lambda each: each.head, "keep up to {:,.0f} head", "keep over {:,.0f} head"),
    Trait("Land entered", _share_entered, "enter up to {:.0%} of their land", "enter over {:.0%} of their land"),
)


class Kind(NamedTuple):
    trait: str
    words: str
    farms: list[SchemeEffect]


def kinds(outcomes: Sequence[SchemeEffect], measures: Measures = METRIC) -> list[tuple[Kind, Kind]]:
    """For each trait that parts the affected farms into two kinds with enough farms in each."""
    pairs = []
    for trait in _TRAITS:
        known = [(value, each) for each in outcomes if each.affected and (value := trait.of(each)) is not None]
        if not known:
            continue
        line = median(value for value, _ in known) if trait.parts_at is None else trait.parts_at
        below, above = (unit.label.format(unit.shown(line)) for unit in map(measures.unit, (trait.low, trait.high)))
        low = Kind(trait.name, below, [each for value, each in known if value <= line])
        high = Kind(trait.name, above, [each for value, each in known if value > line])
        if min(len(low.farms), len(high.farms)) >= FEWEST_OF_A_KIND:
            pairs.append((low, high))
    return pairs


def kind_table(outcomes: Sequence[SchemeEffect], yardstick: Yardstick) -> pd.DataFrame:
    """The traits that matter most come first."""
    rows = []
    for pair in sorted(kinds(outcomes, yardstick.measures), key=lambda pair: -abs(_contrast(pair, yardstick))):
        for trait, words, farms in pair:
            complying = able(farms)
            row = {
                "By": trait,
                "Farms that": words,
                "Farms": len(farms),
                yardstick.title: round(yardstick.mean(complying), 0 if yardstick.in_money else 1)
                if complying
                else None,
                "With a clear cost": sum(each.verdict == Verdict.EXTRA_WORK for each in farms),
                "Cannot comply": len(farms) - len(complying),
            }
            if yardstick.payment.pays:
                priced = [each for each in complying if each.payment(yardstick.payment) is not None]
                row["Would lose money"] = len(priced) - covered(priced, yardstick.payment, yardstick.wage)
            rows.append(row)
    return pd.DataFrame(rows)


def kind_sentence(outcomes: Sequence[SchemeEffect], yardstick: Yardstick) -> str:
    """The widest gap between two kinds, if chance is unlikely to explain it; else nothing."""
    gap, low, high = max(
        ((_contrast(pair, yardstick), *pair) for pair in kinds(outcomes, yardstick.measures)),
        key=lambda found: abs(found[0]),
        default=(0.0, None, None),
    )
    if not (low and high) or abs(gap) < _STANDARD_ERRORS:
        return ""
    dearer, cheaper = (high, low) if gap > 0 else (low, high)
    if all(each.verdict != Verdict.EXTRA_WORK for each in dearer.farms):
        return ""
    more, less = (yardstick.say(yardstick.mean(able(kind.farms)), roughly=True) for kind in (dearer, cheaper))
    return f"It falls most on farms that {dearer.words}: {more}, against {less} on those that {cheaper.words}."


def _contrast(pair: tuple[Kind, Kind], yardstick: Yardstick) -> float:
    """Welch's t for the cost of the second kind over the first."""
    one, other = ([yardstick.of(each) for each in able(kind.farms)] for kind in pair)
    if min(len(one), len(other)) < FEWEST_OF_A_KIND:
        return 0.0
    gap, error = fmean(other) - fmean(one), sqrt(variance(one) / len(one) + variance(other) / len(other))
    return gap / error if error else gap and gap * inf
