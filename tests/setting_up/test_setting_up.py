from dataclasses import replace
from datetime import date
from itertools import cycle, product

import numpy as np
import pytest

from lrp_core.advice.queries import queries
from lrp_core.basics.errors import InputError
from lrp_core.charts.sketch import sketch_of
from lrp_core.estimates.areas import area_of
from lrp_core.farm.editing.made_up import has_made_up_land, made_up_fields, without_made_up_land
from lrp_core.farm.editing.paddocks import split_equally
from lrp_core.farm.farm import Farm
from lrp_core.formats.choices import Imported
from lrp_core.formats.merging import add_to_farm
from lrp_core.formats.upload import read_upload
from lrp_core.holding.layout import Layout, Origin
from lrp_core.holding.routes import Routes
from lrp_core.plan.check import route_faults
from lrp_core.setting_up.answers import KINDS, STAYS, usual_answers, usual_breeding
from lrp_core.setting_up.building import farm_from, with_upload
from lrp_core.setting_up.places import PLACES, likely_place
from lrp_core.solver.job import solve
from tests.formats.files import geojson, read, squares

JANUARY, JULY = date(2027, 1, 4), date(2027, 7, 5)
SHEDS = ("Cow shed", "Young stock shed", "Bull pen")
HERD_LIST = "Group,Head\nMama cows,60\nCalves,55\nYearlings,20\nBulls,3\n"


def made(today=JANUARY, place="Great Britain", kind="Suckler cows", **changes):
    return farm_from(replace(usual_answers(place, kind), **changes), today)


def rules(farm):
    return {policy.name: policy.sentence(farm.holding()) for policy in farm.policies}


def is_within(day, first, after):
    day = f"{day:%m-%d}"
    return first <= day < after if first < after else not after <= day < first


def stockmans_round(farm, answers):
    """The year as the answers tell it, made with no look at the farm's rules but for the length of a stay."""
    holding, calendar, dates = farm.holding(), farm.calendar, answers.breeding
    stay = max((getattr(each, "max_stay_days", None) or 0 for each in farm.policies), default=0) // calendar.step_days
    is_dairy, fields, mobs_out = KINDS[answers.kind].is_dairy, len(farm.fields()), {}
    head, moves = np.zeros(holding.shape, dtype=np.int64), []
    for number, group in enumerate(farm.herd):
        here, is_calf, unweaned = None, "alves" in group.name, "alves" in group.name
        for index in np.flatnonzero(holding.present[number]):
            day = calendar.first_day(index)
            unweaned = unweaned and is_within(day, dates.calving, dates.weaning)
            with_cows = group.name in ("Cows", "Mama cows", "Milkers") or (unweaned and not is_dairy)
            with_cows |= group.name == "Bulls" and is_within(day, dates.bull_in, dates.bull_out)
            mob = 0 if with_cows else 2 if group.name == "Bulls" else 1
            if (answers.housed and is_within(day, *answers.housed)) or (is_calf and unweaned and is_dairy):
                place = holding.location_index[SHEDS[mob]]
            else:
                mobs_out.setdefault(mob, len(mobs_out))
                each = fields // (1 + bool(dates) + ("Bulls" in holding.group_index))
                place = mobs_out[mob] * each + (index // stay % each if stay else 0)
            head[number, index, place] = group.count
            if here not in (None, place):
                moves.append((number, index, here, place, group.count))
            here = place
    return Routes(head, np.array(moves, dtype=np.int64).reshape(-1, 5))


def assert_has_a_plan(answers, today):
    farm = farm_from(answers, today).farm
    assert list(route_faults(farm, stockmans_round(farm, answers))) == [], (answers, today)
    assert queries(farm) == []


@pytest.mark.parametrize("kind", KINDS)
def test_each_place_and_stay_has_a_plan_whenever_the_year_begins(kind):
    months = cycle(range(1, 13))
    for (place, stay), month in zip(product(PLACES, STAYS), months, strict=False):
        assert_has_a_plan(replace(usual_answers(place, kind), stay_days=stay), date(2027 + month % 2, month, 10))


@pytest.mark.parametrize("kind", ["Suckler cows", "Dairy"])
def test_calving_at_any_time_has_a_plan_with_the_bull_in_the_shed_if_need_be(kind):
    usual = usual_answers(kind=kind)
    for month, fields in zip(range(1, 13), cycle([3, 6, 9, 20]), strict=False):
        changes = {"breeding": usual_breeding(kind, f"{month:02}-01"), "made_up_land": (50, fields)}
        assert_has_a_plan(replace(usual, head=usual.head | {"Bulls": 1}, **changes), JULY)


def test_the_suckler_answers_become_these_rules():
    farm = made().farm
    assert rules(farm) == {
        "Winter housing": "All animals must be housed, 4 January to 4 April and 15 November to 2 January, "
        "and out at all other times.",
        "Cows in their shed": "Cows must be in Cow shed, 4 January to 4 April and 15 November to 2 January.",
        "Young stock in their shed": "Heifers and Steers must be in Young stock shed, 4 January to 4 April and "
        "15 November to 2 January.",
        "Bulls in their pen": "Bulls must be in Bull pen, 4 January to 4 April and 15 November to 2 January.",
        "Calves at foot": "Calves must stay with Cows, each with its own mother, 15 March to 14 November.",
        "Calves weaned": "Calves must be kept apart from Cows and Bulls, 15 November to 2 January.",
        "Bulls away from young stock": "Bulls must be kept apart from Heifers and Steers, at all times.",
        "Bulls away from the cows": "Bulls must be kept apart from Cows, 4 January to 6 June and "
        "16 August to 2 January.",
        "Bulls with the cows": "Cows and Bulls must run as one mob, 7 June to 15 August.",
        "Rest the grass": "Each field is grazed for up to 14 days at a time and rests for at least 21 days "
        "after each grazing.",
    }
    assert farm.sort_hours and all(each.care and each.visit for each in farm.locations)
    assert Farm.model_validate(farm.to_dict()) == farm


def test_a_year_begun_in_summer_has_the_calves_at_foot_and_the_next_crop():
    herd = {group.name: group for group in made(JULY).farm.herd}
    assert (herd["Calves"].arrives, herd["Next calves"].arrives) == (None, date(2028, 3, 20))
    assert herd["Steers"].leaves == date(2027, 11, 14)


def test_the_place_sets_the_seasons_and_the_units():
    south, ranch = made(place="New Zealand").farm, made(place="United States", makes_silage=False).farm
    growth = south.assumptions.growth_by_month
    assert growth[9] > 4 * growth[6] and south.grass.cutting == (("11-01", "02-28"),)
    assert "20 September" in rules(south)["Next calves at foot"] and south.fields() == list(south.locations)
    assert (ranch.measures.area, ranch.measures.currency, ranch.grass.cutting) == ("acres", "$", ())


def test_an_uploaded_map_and_herd_list_keep_their_figures_and_get_the_rules():
    land = read(geojson(squares(names="ABCDEFGHI")))
    answers = replace(usual_answers(), uploaded=with_upload(with_upload(Imported(), read(HERD_LIST)), land))
    farm, notes = farm_from(answers, JULY)
    assert [each.name for each in farm.fields()] == list("ABCDEFGHI") and not has_made_up_land(farm)
    assert [(each.name, each.count) for each in farm.herd][:4] == [
        ("Mama cows", 60),
        ("Calves", 55),
        ("Yearlings", 20),
        ("Bulls", 3),
    ]
    assert "Your list has no calves for 20 March, so 57 were added." in notes
    assert rules(farm)["Bulls away from young stock"] == "Bulls must be kept apart from Yearlings, at all times."
    assert rules(farm)["Calves at foot"].startswith("Calves must stay with Mama cows")
    assert_has_a_plan(answers, JULY)


def test_twins_run_with_the_cows_and_sheep_are_named_as_having_no_rules():
    farm, notes = made(uploaded=read("Group,Head\nCows,10\nCalves,12\nEwes,80\n"))
    assert rules(farm)["Calves at foot"].startswith("Cows and Calves must run as one mob")
    assert not any("Ewes" in sentence or "All animals" in sentence for sentence in rules(farm).values())
    assert any("Ewes have no rules" in note for note in notes)


def test_young_bulls_are_not_put_to_the_cows_and_a_listed_crop_is_not_added_again():
    herd = "Group,Head,Arrives\nCows,30,\nStock bull,1,\nYoung bulls,9,\nCalves,28,2028-03-25\n"
    farm = made(JULY, uploaded=read(herd)).farm
    assert len(farm.herd) == 4 and all(group.keep_together for group in farm.herd)
    assert rules(farm)["Bulls with the cows"].startswith("Cows and Stock bull must run as one mob")
    assert rules(farm)["Young bulls away from the cows"].endswith("at all times.")
    assert rules(farm)["Calves at foot"].endswith("20 March to 2 July.")


@pytest.mark.parametrize("kind", ["Suckler cows", "Dairy"])
def test_a_list_of_animals_keeps_its_own_pairs_and_calving(kind):
    rows = [
        "Tag,Type,Birth date,Mother,Due date",
        "1,Heifer,2024-03-01,,",
        "2,Calf,2026-10-10,1,",
        "3,Calf,2026-04-01,,",
    ]
    rows += ["4,Cow,2020-01-01,,2027-06-20", "5,Bull,2021-01-01,,", "6,Heifer,2025-04-01,,"]
    found = read_upload("\n".join(rows).encode(), "herd.csv", today=JANUARY)
    farm = made(kind=kind, uploaded=found, stay_days=21, made_up_land=(5, 6)).farm
    assert (
        rules(farm)["Bulls away from young stock"] == "Bulls must be kept apart from Calves and Heifers, at all times."
    )
    assert rules(farm)["Calves of Heifers weaned"].endswith("14 June to 2 January.")
    assert solve(farm, effort=0.2, cores=1).workload


def test_the_farms_own_building_is_used_where_it_is_big_enough():
    paddocks = "Name,Area (ha),Kind,Capacity\nA,9,field,\nB,9,field,\nC,9,field,\nByre,,building,4\n"
    farm = made(uploaded=read(paddocks)).farm
    assert [each.name for each in farm.locations[3:]] == ["Byre", "Cow shed", "Young stock shed"]
    assert rules(farm)["Bulls in their pen"].startswith("Bulls must be in Byre")


def test_few_fields_lengthen_the_stay_and_say_so():
    farm, notes = made(made_up_land=(50, 6), stay_days=7)
    assert farm.policies[-1].max_stay_days == 21
    assert any("a mob may stay up to 3 weeks" in note for note in notes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"made_up_land": (50, 2)}, "need 3 fields"),
        ({"housed": ("11-01", "11-01")}, "same day"),
        ({"head": {"Cows": 0}}, "Every number is 0"),
    ],
)
def test_answers_that_cannot_hold_are_refused(changes, words):
    with pytest.raises(InputError, match=words):
        made(**changes)


@pytest.mark.parametrize(("hectares", "count"), [(50, 20), (1, 1), (7, 2), (4000, 75)])
def test_made_up_fields_have_the_area_asked_for(hectares, count):
    fields = made_up_fields(hectares, count)
    assert len(fields) == count and sum(map(area_of, fields)) == pytest.approx(hectares, rel=0.002)


def test_made_up_fields_are_marked_until_real_ones_take_their_place():
    farm = made().farm
    assert sketch_of(farm, 900, 500).caveat == "A made-up layout."
    assert all("made-up" in each.tags for each in split_equally(farm, "Field 1", 2).farm.locations)
    real = add_to_farm(farm, read(geojson(squares(names=["Field 1", "Top"])), farm)).farm
    assert [each.name for each in real.locations] == [*SHEDS, "Field 1", "Top"]
    assert "made-up" not in sketch_of(real, 900, 500).caveat and not any(each.tags for each in real.locations)
    assert (real.policies, real.herd) == (farm.policies, farm.herd)
    assert all(each.care and each.visit for each in real.locations)
    assert not without_made_up_land(farm).farm.fields()


@pytest.mark.parametrize(
    ("lon", "lat", "place"),
    [(-122, 37, "United States"), (175, -39, "New Zealand"), (-58, -35, "Elsewhere, south of the equator")],
)
def test_an_uploaded_map_suggests_the_place(lon, lat, place):
    assert likely_place(Imported(layout=Layout(origin=Origin(lon=lon, lat=lat)))) == place
