"""A scheme's rules in words, with no farm at hand."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from lrp_core.analysis.schemes.scheme import Scheme
from lrp_core.basics.words import capitalised
from lrp_core.farm.farm import Farm
from lrp_core.holding.measures import METRIC, Measures
from lrp_core.policies import Policy

_YEAR = 2027


def rule_sentence(policy: Policy, measures: Measures = METRIC) -> str:
    if sentence := policy.general_sentence(measures):
        return sentence
    ends = [end for span in getattr(policy, "during", None) or () for end in span]
    if policy.counts_steps or any(isinstance(end, int) for end in ends):
        keys = policy.model_dump(mode="json", exclude_defaults=True, exclude={"name", "terms"})
        return f"{policy.title}, in each farm's own steps: {', '.join(f'{key} {keys[key]}' for key in keys)}."
    farm = stand_in_farm(land_tags([policy]), stock_tags([policy]), _opening_day(ends), as_phrases=True)
    return capitalised(policy.sentence(replace(farm.holding(), measures=measures)))


def scheme_sentences(scheme: Scheme, measures: Measures = METRIC) -> list[str]:
    return [*(rule_sentence(each, measures) for each in scheme.active_policies()), scheme.payment.sentence(measures)]


def land_tags(policies: Iterable[Policy]) -> list[str]:
    return _words(policies, "locations")


def stock_tags(policies: Iterable[Policy]) -> list[str]:
    return _words(policies, "groups", "from_")


def stand_in_farm(
    land: Iterable[str], stock: Iterable[str], start: date = date(_YEAR, 1, 1), as_phrases: bool = False
) -> Farm:
    """A field and a group for each tag, over a year of days: something for a rule's form and sentence to speak of."""

    def named(noun: str, tag: str) -> dict[str, object]:
        return {"name": f'{noun} tagged "{tag[:150]}"' if as_phrases else tag, "tags": [tag]}

    return Farm.model_validate(
        {
            "calendar": {"start": start, "step_days": 1, "steps": 365},
            "locations": [named("land", tag) | {"capacity": 1, "area_ha": 1} for tag in dict.fromkeys(land)],
            "herd": [named("stock", tag) | {"count": 1} for tag in dict.fromkeys(stock)],
            "assumptions": {"trip_hours": 1},
        }
    )


def _words(policies: Iterable[Policy], *keys: str) -> list[str]:
    return list(dict.fromkeys(word for each in policies for key in keys for word in getattr(each, key, None) or ()))


def _opening_day(ends: list[date | str]) -> date:
    """So that a winter reads as one period, and not as the two ends of a year."""
    if not ends or ends[0] == "02-29":
        return date(_YEAR, 1, 1)
    return ends[0] if isinstance(ends[0], date) else date.fromisoformat(f"{_YEAR - 2}-{ends[0]}")
