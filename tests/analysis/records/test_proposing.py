from datetime import date, timedelta

from lrp_core.analysis.records.proposing import PARTS, fitted, parts_advised, parts_needed, usual_stay_and_rest
from lrp_core.analysis.records.replay import replay
from tests.analysis.records.diaries import STAYS, diary, farm, noted, path


def rotation(start=date(2024, 7, 1), stays=12):
    """Three days in each of three fields. Five ewes leave after the sixth stay, and the bull keeps to himself."""
    fields, rows = ("Top Field", "Brook", "Pré"), [f"7,Bull,{start},{start + timedelta(3 * stays)},1"]
    for number in range(stays):
        days = [start + timedelta(3 * number + more) for more in (0, 3)]
        rows.append(f"{fields[number % 3]},Ewes,{days[0]},{days[1]},{30 if number < 6 else 25}")
    return diary(STAYS + "\n".join(rows))


def test_a_farm_with_only_fields_takes_everything_from_the_diary():
    bare, kept = farm(herd=[], policies=[{"type": "rotation", "window": 4, "max_grazed": 1}]), rotation()
    assert parts_needed(bare, kept) == set(PARTS)
    new = fitted(bare, kept, set(PARTS), None).farm
    assert (new.calendar.start, new.calendar.step_days, new.calendar.steps) == (date(2024, 7, 1), 1, 36)
    assert [(each.name, each.count, each.units, each.leaves) for each in new.herd] == [
        ("Bull", 1, 1, None),
        ("Ewes", 25, 0.1, None),
        ("Ewes (2)", 5, 0.1, date(2024, 7, 18)),
    ]
    assert [policy.type for policy in new.policies] == ["together", "separate", "rest_and_stay"]
    real = replay(new, kept)
    assert real.plan.workload.total == 11
    assert not noted(real, "head changes")
    assert fitted(new, kept, set(PARTS)).farm == new


def test_the_stay_and_rest_are_those_that_most_of_the_diary_keeps():
    assert usual_stay_and_rest(farm(), rotation(stays=30)) == (3, 6)


def test_last_years_diary_moves_the_calendar_by_whole_years():
    kept = diary("Date,Mob,To\n2026-05-04,Cows,Brook\n2026-05-18,Cows,7\n")
    assert parts_needed(farm(), kept) == set()
    moved = fitted(farm(), kept, set())
    assert (moved.farm.calendar.start, len(moved.notes)) == (date(2026, 5, 3), 1)
    assert path(replay(moved.farm, kept)) == ["Brook", "Brook", "7", "7"]


def test_a_short_diary_is_better_compared_over_its_own_dates():
    year = farm(calendar={"start": "2027-01-04", "step_days": 7, "steps": 52})
    kept = diary(STAYS + "Brook,Cows,2027-05-03,2027-05-17,20\n7,Cows,2027-05-17,2027-05-31,20\n")
    assert parts_advised(year, kept) == {"dates"}
    assert fitted(year, kept, {"dates"}).farm.calendar == farm().calendar


def test_a_mistyped_year_does_not_stretch_the_calendar():
    kept = diary("Date,Mob,To\n2027-05-03,Cows,Brook\n2027-05-10,Cows,7\n2072-05-17,Cows,Pré\n")
    assert kept.span() == (date(2027, 5, 3), date(2027, 5, 10))
    assert noted(replay(farm(), kept), "not costed: Cows in Pré on 17 May 2072")


def test_rules_that_would_clash_within_the_diarys_weeks_get_daily_steps():
    apart = {"type": "separate", "groups": ["Bull"], "from": ["Cows"], "during": [[1, 2]]}
    herd = [{"name": "Cows", "count": 20}, {"name": "Bull", "count": 1}]
    of = farm(herd=herd, policies=[apart, {"type": "together", "during": [[3, 4]]}])
    kept = diary(STAYS + "Brook,Cows,2027-05-05,2027-05-19,20\n7,Cows,2027-05-19,2027-05-26,20\n")
    assert fitted(of, kept, {"dates"}).farm.calendar.step_days == 1
