import json

import pytest

from lrp_core.basics import json_file, schema_errors
from lrp_core.basics.errors import InputError
from lrp_core.bench.suites.limits import OVERSIZED
from lrp_core.farm.file import parse_farm
from lrp_core.plan.plan import parse_plan
from tests.plan.small_plan import small_farm

TERM = {"group": "Cows", "step": 1, "location": "Shed"}


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("Farm, bytes", "over 50 MB"),
        ("Farm, items", "2,500,000 keys and values"),
        ("Farm, nesting", "nested too deeply"),
        ("Farm, steps", "2,000 or less"),
        ("Farm, days", "732,000 days, over the limit of 36,600"),
        ("Farm, placings", "2000 groups x 2000 steps x 100 locations"),
        ("Farm, trips", "52 steps x 1000 locations x 1000 locations"),
        ("Farm, tags", "100,001 tags"),
    ],
)
def test_a_file_past_a_limit_is_refused(name, words):
    with pytest.raises(InputError, match=words):
        parse_farm(OVERSIZED[name]())


@pytest.mark.parametrize(
    ("limit", "changes"),
    [
        ("CORNERS", {"locations": [{"name": "Shed", "shape": [[[(0, 0), (9, 0), (9, 9), (0, 9)]]]}]}),
        ("RANGES", {"policies": [{"type": "no_moves", "during": [[1, 1], [2, 2]]}] * 2}),
        ("TERMS", {"policies": [{"type": "linear", "max": 99, "terms": [TERM] * 2}] * 2}),
    ],
)
def test_totals_are_allowed_up_to_their_limit(monkeypatch, limit, changes):
    shed = {"locations": [{"name": "Shed", "capacity": 9}], "herd": [{"name": "Cows", "count": 1}]}
    farm = small_farm().replace(work={}, policies=(), **shed)
    monkeypatch.setattr(f"lrp_core.farm.limits.MAX_{limit}", 4)
    farm.replace(**changes)
    monkeypatch.setattr(f"lrp_core.farm.limits.MAX_{limit}", 3)
    with pytest.raises(InputError, match=f"There are 4 .*{limit.lower()}, over the limit of 3"):
        farm.replace(**changes)


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        ({"occupancy": [0] * (json_file.MAX_LIST_ITEMS + 1)}, "items in one list"),
        (dict.fromkeys(range(json_file.MAX_OBJECT_KEYS + 1)), "keys in one object"),
        ({"occupancy": [], "reasons": [0] * (schema_errors.MAX_ERRORS_READ + 1)}, "too many to list"),
    ],
)
def test_a_plan_past_a_limit_is_refused(plan, words):
    with pytest.raises(InputError, match=words):
        parse_plan(json.dumps(plan))


def test_only_the_first_mistakes_are_reported():
    with pytest.raises(InputError) as refusal:
        small_farm().replace(work={f"Nowhere {number}": {} for number in range(1000)})
    assert len(refusal.value.mistakes) == schema_errors.MAX_MISTAKES
