import numpy as np
import pytest

from lrp_core import InputError, check
from lrp_core.analysis.records.saving import Saving
from lrp_core.analysis.records.wording import caveats, real_habits, verdict
from lrp_core.formats.exports.diary_file import diary_csv
from lrp_core.holding.routes import Routes
from lrp_core.plan.building import plan_of
from tests.analysis.records.diaries import STAYS, farm, noted, path, replayed
from tests.made_farms import random_farm
from tests.solver.tiny_grass import grass_farm

MOVES = "Date,Mob,To\n2027-05-03,Cows,Brook\n2027-05-10,Cows,7\n2027-05-24,Cows,Brook\n"
TWO_GROUPS = [{"name": "Cows", "count": 20}, {"name": "Calves", "count": 10}]


def wandering(of, seed):
    """Each animal goes its own way, so groups part, join and swap."""
    chance, holding = np.random.default_rng(seed), of.holding()
    head, moves = np.zeros(holding.shape, dtype=np.int64), []
    for group, count in enumerate(holding.counts):
        for _ in range(count):
            here = holding.starts[group]
            for index in np.flatnonzero(holding.present[group]):
                there = chance.integers(len(of.locations)) if here < 0 or chance.random() < 0.4 else here
                moves += [(group, index, here, there, 1)] * bool(0 <= here != there)
                head[group, index, there] += 1
                here = there
    cuts = np.argwhere(chance.random(holding.shape[1:]) < (0.15 if of.grass else 0))
    return plan_of(of, Routes(head, np.array(moves, dtype=np.int64).reshape(-1, 5), cuts))


@pytest.mark.parametrize("seed", range(40))
def test_a_plan_written_as_a_diary_replays_to_the_same_hours_and_feed(seed):
    of = grass_farm(seed, steps=8, places=4, counts=(5, 2, 1)) if seed % 4 else random_farm(seed, most_head=6)
    plan = wandering(of, seed)
    real = replayed(diary_csv(of, plan), of)
    assert (real.plan.workload, real.plan.feed, real.plan.cuts) == (plan.workload, plan.feed, plan.cuts)
    assert real.plan.occupancy == plan.occupancy
    assert real.faults == check(of, real.plan).faults


def test_names_that_a_spreadsheet_would_calculate_come_back():
    places = [{"name": name, "capacity": 50} for name in ("=Top", "top", "Top", "1.1", "11")]
    of = farm(locations=places, herd=[{"name": "+Cows", "count": 4}, {"name": "Cows & calves", "count": 3}])
    plan = wandering(of, 1)
    assert replayed(diary_csv(of, plan), of).plan.occupancy == plan.occupancy


def test_a_broken_rule_is_listed_and_the_year_is_still_costed():
    real = replayed(MOVES, farm(policies=[{"type": "rotation", "window": 2, "max_grazed": 1}]))
    assert (path(real), real.plan.workload.total) == (["Brook", "7", "7", "Brook"], 2)
    assert real.faults == ("Rotational grazing: 7 is grazed for 2 weeks of the 2 weeks from 10 May.",)


def test_an_unknown_field_and_an_unknown_mob_are_noted():
    real = replayed(MOVES.replace(",7", ",Brok") + "2027-05-03,Goats,7\n")
    assert path(real) == ["Brook"] * 4
    assert noted(real, '"Brok" (is it "Brook"?)')
    assert noted(real, 'no group called "Goats"')


def test_a_diary_of_another_farm_is_refused():
    with pytest.raises(InputError, match='no field called "Oak"'):
        replayed("Date,Mob,To\n2027-05-03,Cows,Oak\n")


def test_stock_stand_still_through_a_gap():
    real = replayed(STAYS + "Brook,Cows,2027-05-03,2027-05-10,20\n7,Cows,2027-05-17,2027-05-31,20\n")
    assert path(real) == ["Brook", "Brook", "7", "7"]
    assert noted(real, "Cows for 7 days from 10 May")


def test_a_gap_while_the_farm_houses_them_is_spent_indoors():
    shed = {"name": "Shed", "kind": "building", "capacity": 30}
    of = farm(locations=[*farm().locations, shed], policies=[{"type": "housing", "during": [[1, 1], [4, 4]]}])
    real = replayed(STAYS + "Brook,Cows,2027-05-10,2027-05-24,20\n", of)
    assert (path(real), real.faults) == (["Shed", "Brook", "Brook", "Shed"], ())


def test_of_two_stays_that_overlap_the_later_holds():
    real = replayed(STAYS + "Brook,Cows,2027-05-03,2027-05-24,20\n7,Cows,2027-05-10,2027-05-31,20\n")
    assert path(real) == ["Brook", "7", "7", "7"]
    assert noted(real, "Stays overlap")


@pytest.mark.parametrize(
    "text",
    [
        STAYS + "Brook,Cows,2027-05-03,2027-05-24,14\nBrook,Cows,2027-05-03,2027-05-10,6\n"
        "7,Cows,2027-05-10,2027-05-24,6\nPré,Cows,2027-05-24,2027-05-31,20\n",
        "Date,Mob,Head,To\n2027-05-03,Cows,20,Brook\n2027-05-10,Cows,6,7\n2027-05-24,Cows,20,Pré\n",
    ],
)
def test_a_mob_that_is_parted_is_sorted_once(text):
    real = replayed(text, farm(sort_hours=0.5))
    assert path(real) == ["Brook", {"Brook": 14, "7": 6}, {"Brook": 14, "7": 6}, "Pré"]
    assert real.plan.workload.total == 3.5


def test_parts_of_two_groups_that_could_have_gone_together_did():
    """By the trips alone, the calves from Brook would go to Pré, which is nearer."""
    rows = [("Brook", "7", "Cows", 20), ("Brook", "7", "Calves", 5), ("Top Field", "Pré", "Calves", 5)]
    text = STAYS + "".join(
        f"{first},{mob},2027-05-03,2027-05-17,{head}\n{then},{mob},2027-05-17,2027-05-31,{head}\n"
        for first, then, mob, head in rows
    )
    real = replayed(text, farm(herd=TWO_GROUPS, work={"Brook": {"Pré": 0.5}}))
    assert {(move.from_, move.to) for move in real.plan.moves} == {("Brook", "7"), ("Top Field", "Pré")}


def test_a_head_that_falls_is_noted_and_leaves_none_behind():
    real = replayed("Date,Mob,Head,To\n2027-05-03,Cows,20,Brook\n2027-05-17,Cows,18,7\n")
    assert (path(real), real.faults) == (["Brook", "Brook", "7", "7"], ())
    assert noted(real, "Cows (18 to 20 in the diary, 20 on the farm)")


@pytest.mark.parametrize(
    "text",
    [
        "Date,Mob,To\n2027-05-03,Cows,Brook\n2027-05-10,Cows,Pré\n2027-05-12,Cows,7\n",
        "Date,Mob,To\n2027-05-03,Cows,Brook\n2027-05-10,Cows,Pré\n2027-05-10,Cows,7\n",
        STAYS + "Brook,Cows,2027-05-03,2027-05-10,\nPré,Cows,2027-05-10,2027-05-10,\n7,Cows,2027-05-10,2027-05-31,\n",
    ],
)
def test_a_stay_shorter_than_a_step_is_noted_with_its_hours(text):
    real = replayed(text)
    assert (path(real), real.plan.workload.total) == (["Brook", "7", "7", "7"], 1)
    assert noted(real, "1 shorter stay: Pré on 10 May. With every trip, the work would be about 1 h more.")
    assert "has 2 moves" in real_habits(real)


def test_young_follow_their_mothers_and_other_groups_are_left_out():
    paired = replayed(MOVES, farm(herd=TWO_GROUPS, policies=[{"type": "pair", "mothers": "Cows", "young": "Calves"}]))
    assert path(paired, "Calves") == path(paired)
    alone = replayed(MOVES, farm(herd=TWO_GROUPS))
    assert [group.name for group in alone.farm.herd] == ["Cows"]
    assert noted(alone, "left out of the hours and feed: Calves")


@pytest.mark.parametrize(
    "text", [MOVES.replace("Cows", "cows + calves"), MOVES.replace("Cows,", "").replace("Mob,", "")]
)
def test_one_entry_may_move_several_groups(text):
    real = replayed(text, farm(herd=TWO_GROUPS))
    assert (path(real, "Calves"), real.plan.workload.total) == (["Brook", "7", "7", "Brook"], 2)


def test_the_saving_says_how_much_rests_on_assumed_hours():
    of = farm(work={"Brook": {"7": 3}})
    saving = Saving(of, replayed(MOVES, of).plan, replayed("Date,Mob,To\n2027-05-03,Cows,Brook\n", of).plan)
    assert (saving.hours, saving.assumed) == (4, {"trips": 1})
    assert verdict(saving) == "A plan would have meant 4 hours less work."
    assert "If those jobs take you half as long, the plan is 3.5 hours less work." in caveats(saving)[0]
    assert "costs more than what you did: 4 hours more work" in verdict(Saving(of, saving.plan, saving.real))


def test_parts_of_a_pair_are_taken_to_have_gone_the_same_ways():
    herd = [{"name": "Cows", "count": 9}, {"name": "Calves", "count": 6}]
    heads = {"Cows": ({"Brook": 6, "7": 3}, {"7": 3, "Pré": 6}), "Calves": ({"Brook": 3, "7": 3}, {"7": 3, "Pré": 3})}
    text = STAYS + "".join(
        f"{field},{mob},{days},{head}\n"
        for mob, halves in heads.items()
        for days, half in zip(("2027-05-03,2027-05-17", "2027-05-17,2027-05-31"), halves, strict=True)
        for field, head in half.items()
    )
    real = replayed(text, farm(herd=herd, policies=[{"type": "pair", "mothers": "Cows", "young": "Calves"}]))
    assert (real.faults, real.plan.workload.total) == ((), 1)
    assert noted(real, "The parts of Cows and Calves are taken")


def test_a_short_stay_beside_a_move_to_an_unknown_field_is_still_noted():
    rows = ["03,Cows,Top Field,Brook", "10,Cows,Brook,Pré", "11,Cows,Pré,7", "24,Cows,7,Oak"]
    real = replayed("Date,Mob,From,To\n" + "".join(f"2027-05-{row}\n" for row in rows))
    assert path(real) == ["Brook", "7", "7", "7"]
    assert noted(real, "1 shorter stay")
    assert "has 4 moves" in real_habits(real)
