import copy
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lrp_core.basics.errors import InputError
from lrp_core.estimates.capacities import capacities
from lrp_core.estimates.trips import work_matrix
from lrp_core.farm.file import farm_text, load_farm, parse_farm, save_farm
from tests.farm.sketches import farm_file, square


def mistakes_in(content):
    with pytest.raises(InputError) as refusal:
        parse_farm(content if isinstance(content, bytes | str) else json.dumps(content))
    assert all(mistake.place and mistake.what and mistake.cure for mistake in refusal.value.mistakes)
    return [str(mistake) for mistake in refusal.value.mistakes]


def mapped_file():
    return farm_file(
        locations=[square("Top", 0), {"name": "Shed", "kind": "building", "area_ha": 0.1, "position": [120, 50]}],
        work={"Top": {"Shed": 1}},
        layout={"gates": [{"at": [100, 50]}], "tracks": [{"points": [[0, 0], [120, 50]], "passage": "road"}]},
        assumptions={"people": 1, "trip_hours": 2, "growth_by_month": [3] * 12},
        herd=[{"name": "Cows", "count": 3, "arrives": 2}, {"name": "Calves", "count": 2, "leaves": "2027-05-01"}],
        policies=[
            {"type": "rotation", "window": 3, "max_grazed": 1},
            {"type": "separate", "from": ["Calves"], "during": [["11-01", 50]]},
            {"type": "pair", "mothers": "Cows", "young": "Calves"},
            {"type": "limit", "locations": ["Top"], "max": 2},
        ],
    )


@pytest.mark.parametrize("data", [farm_file(), mapped_file()])
def test_a_saved_farm_reads_back_as_it_was_written(data, tmp_path):
    farm = parse_farm(json.dumps(data))
    save_farm(farm, tmp_path / "farm.json")
    assert load_farm(tmp_path / "farm.json") == farm
    assert json.loads(farm_text(farm)) == data


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_every_unicode_encoding_gives_the_same_farm(encoding):
    text = json.dumps(farm_file(), ensure_ascii=False, indent=1).replace("\n", "\r\n")
    assert parse_farm(text.encode(encoding)) == parse_farm(text)


def test_text_may_keep_its_byte_order_mark():
    assert parse_farm("\ufeff" + json.dumps(farm_file())).herd[0].count == 30


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ('{\n"name": "Côch"}'.encode("cp1252"), "line 2: This is not UTF-8"),
        ('{\n"name": "A",,}', "line 2, column 13"),
        ('{"name": "A", "name": "B"}', '"name" appears twice'),
        ("[" * 100_000, "nested too deeply"),
        ("[]", "curly brackets"),
        ("", "not valid JSON"),
    ],
    ids=range(6),
)
def test_a_file_that_is_not_a_json_object_says_why(content, said):
    assert said in mistakes_in(content)[0]


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"absent\.json: It cannot be opened"):
        load_farm(tmp_path / "absent.json")


def test_every_mistake_is_reported_at_once_with_its_place_and_cure():
    found = mistakes_in(
        farm_file(
            locations=[{"name": "Top", "capacity": 4, "crae": 1}, {"name": "Shed", "capacity": [1, 2]}],
            work={"Top": {"Shed": -1}},
            herd=[{"name": "Cows", "count": "30", "start": "Sehd"}],
            policies=[{"type": "rotaton"}, {"type": "set_aside", "locations": ["Tpo"], "during": [[9, 3]]}],
            assumptions={"peple": 1},
        )
    )
    expected = [
        ('Location 1 "Top", crae', 'Did you mean "care"?'),
        ('Location 2 "Shed", capacity', "2 values for 52 steps"),
        ('work from "Top" to "Shed"', "Use 0 or more"),
        ('work from "Shed"', 'trip to "Top"'),
        ('Group 1 "Cows", count', "without quotes"),
        ('Group 1 "Cows", start', 'Did you mean "Shed"?'),
        ("Policy 1", 'Did you mean "rotation"?'),
        ('Policy 2 "set_aside", locations', 'Did you mean "Top"?'),
        ('Policy 2 "set_aside", during', "ends before it begins"),
        ("assumptions, peple", 'Did you mean "people"?'),
    ]
    assert [pair for pair in expected if not any(line.startswith(pair[0]) and pair[1] in line for line in found)] == []
    assert len(found) == len(expected)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"format": 2}, "upgrade"),
        ({"work": {"Top": {"Shed": 1}, "Shed": {"Top": 1}, "\ud800": {}}}, "\\ud800"),
        ({"name": "A\ud800"}, "name"),
        ({"description": "A\ud800"}, "description"),
        ({"calendar": {"start": "04/01/2027", "step_days": 7, "steps": 52}}, "year-month-day"),
        ({"herd": [{"name": "Cows", "count": 1}] * 2}, "used 2 times"),
        ({"herd": [{"name": "Cows", "count": 1.5}]}, "whole number"),
        ({"herd": [{"name": "Cows", "count": 1, "units": float("nan")}]}, "units"),
        ({"herd": [{"name": "Cows", "count": 1, "arrives": 9, "leaves": 3}]}, "leaves before it arrives"),
        ({"herd": [{"name": "Cows", "count": 1, "arrives": "2030-01-01"}]}, "after the calendar ends"),
        ({"locations": [{"name": "Top"}], "work": {}, "herd": []}, "or its area"),
        ({"policies": [{"type": "no_moves", "during": [["02-30", "03-01"]]}]}, "not a day of the year"),
        ({"policies": [{"type": "no_moves", "during": [[1, 53]]}]}, "past the end"),
        ({"work": {"Top": {"Shed": 1, "Top": 1}, "Shed": {"Top": 1}}}, "Staying put"),
    ],
)
def test_one_mistake_gives_one_message(changes, said):
    (message,) = mistakes_in(farm_file(**changes))
    assert said in message


def test_a_bad_shape_is_not_also_blamed_for_the_estimates_that_need_it():
    bad = {"name": "Top", "shape": [[[[0, 0], [1, 1]]]]}
    (message,) = mistakes_in(farm_file(locations=[bad, square("Shed", 0)], work={}))
    assert message.startswith('Location 1 "Top", shape')


WORDS = st.sampled_from(["Top", "Cows", "name", "type", "pair", "02-29", "2027-03-01", "building", "", "\ud800"])
ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.integers(0, 4) | st.floats() | st.text(max_size=3) | WORDS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(WORDS, inner, max_size=3),
    max_leaves=6,
)


def slots(value):
    keys = value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    for key in keys:
        yield value, key
        yield from slots(value[key])


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(st.lists(st.tuples(st.randoms(use_true_random=True), ANY_JSON), min_size=1, max_size=2))
def test_any_json_gives_a_usable_farm_or_a_clear_refusal(damage):
    root = [copy.deepcopy(mapped_file())]
    for chance, value in damage:
        holder, key = chance.choice(list(slots(root)))
        holder[key] = copy.deepcopy(value)
    try:
        farm = parse_farm(json.dumps(root[0]))
    except InputError as error:
        assert str(error).encode()
        assert all(mistake.place and mistake.cure for mistake in error.mistakes)
    else:
        assert (capacities(farm) >= 0).all() and (work_matrix(farm) >= 0).all()
        assert parse_farm(farm_text(farm).encode()) == farm
