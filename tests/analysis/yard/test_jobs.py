import io
from datetime import date

import pytest
from icalendar import Calendar
from openpyxl import load_workbook

from lrp_core.analysis.yard.job import Trip, job_from
from lrp_core.analysis.yard.jobs import hours_in_words, jobs_of
from lrp_core.formats.exports.plan_files import jobs_calendar, jobs_table, plan_workbook
from lrp_core.plan.plan import Plan
from tests.plan.grazed_plan import grazed_farm, grazed_plan


def told(farm, plan, **options):
    return [f"{job.day:%d} {job.title}: {job.detail()}" for job in jobs_of(farm, plan, **options)]


def test_jobs_read_as_a_stockman_is_told_them():
    assert told(grazed_farm(), grazed_plan()) == [
        "01 Carry feed to Top: About 50 kg of dry matter a day for 10 Cows, Bull, until Mon 10 May",
        "10 Cut Low for silage: 2 ha, about 3.2 t of dry matter",
        "11 Sort in Top: Part Bull (for Low) from 10 Cows (staying)",
        "11 Top → Low: Bull",
        "11 Carry feed to Top: About 80 kg of dry matter a day for 10 Cows, until Thu 20 May",
        "21 Top → Shed: 10 Cows",
    ]


def test_jobs_and_tending_are_the_plans_hours():
    farm, plan = grazed_farm(), grazed_plan()
    jobs = jobs_of(farm, plan)
    assert jobs_table(jobs)["Hours"].sum() + 1 == pytest.approx(plan.workload.total)
    assert hours_in_words(farm, plan, jobs).endswith("Daily tending adds 1 h, which makes the plan's 9 h 3 min.")
    assert "not listed" in hours_in_words(farm, plan, jobs[1:])


def test_a_steady_ration_is_one_job_with_the_range_of_the_years():
    farm = grazed_farm({"growth": None, "years": {"Dry": 0, "Wet": 40}, "cover": 1500})
    plan = grazed_plan(farm, {"Cows": ["Top"] * 3, "Bull": ["Low"] * 3}, cuts=())
    [job] = told(farm, plan)
    assert "80 kg of dry matter a day (60 to 100, by the year's growth) for 10 Cows, until Sun 30 May" in job
    assert [job[:2] for job in told(farm, plan, break_at=2)] == ["01", "21"]


def test_new_stock_are_placed_and_not_sorted_and_three_lots_are_two_sortings():
    herd = [{"name": "Cows", "count": 3, "start": "Top"}, {"name": "Calves", "count": 2, "arrives": 2}]
    farm = grazed_farm(herd=herd).replace(grass=None)
    stays = [
        {"step": step, "location": place, "group": "Cows", "head": 1}
        for step in (1, 2, 3)
        for place in ("Top", "Low", "Shed")
    ]
    stays += [{"step": step, "location": "Low", "group": "Calves", "head": 2} for step in (2, 3)]
    moves = [{"step": 1, "from": "Top", "to": place, "group": "Cows", "head": 1} for place in ("Low", "Shed")]
    sorting, _, _, arrival = jobs_of(farm, Plan.model_validate({"occupancy": stays, "moves": moves}))
    assert (sorting.hours, sorting.who) == (1.5, "3 Cows")
    assert sorting.detail().startswith("Make 3 lots: 1 of the Cows (for Low); ")
    assert (arrival.title, arrival.detail(), arrival.hours) == ("New in Low", "2 Calves", 0)


def test_a_field_is_emptied_first_and_joining_leaving_and_a_slight_shortfall_are_told():
    herd = [
        {"name": "Cows", "count": 2, "intake_kg": 35.5},
        {"name": "Bull", "count": 1, "units": 0},
        {"name": "Steers", "count": 3, "units": 0, "leaves": 2},
    ]
    farm = grazed_farm(herd=herd, sort_hours=0)
    paths = {"Cows": ["Top", "Low", "Low"], "Bull": ["Low", "Shed", "Shed"], "Steers": ["Shed", "Shed"]}
    assert told(farm, grazed_plan(farm, paths, cuts=())) == [
        "01 Watch the grass in Top: It only just runs out by Mon 10 May: about 10 kg short for 2 Cows",
        "11 Low → Shed: Bull, to run with 3 Steers",
        "11 Top → Low: 2 Cows",
        "20 Leaving Shed: 3 Steers, on their last day on the farm",
    ]


def test_young_go_with_their_own_mothers_when_those_are_parted():
    herd = [{"name": name, "count": 3, "start": "Top"} for name in ("Cows", "Calves")]
    farm = grazed_farm(herd=herd, policies=[{"type": "pair", "mothers": "Cows", "young": "Calves"}])
    rows = [{"step": 1, "group": group.name} for group in farm.herd]
    stays = [row | {"location": place, "head": head} for row in rows for place, head in (("Top", 2), ("Low", 1))]
    moves = [row | {"from": "Top", "to": "Low", "head": 1} for row in rows]
    assert jobs_of(farm, Plan.model_validate({"occupancy": stays, "moves": moves}))[0].detail() == (
        "Part 1 of the Cows and 1 of the Calves (for Low) from the rest (staying). Keep Calves with their own mothers"
    )


def test_every_kind_of_job_is_saved_and_so_was_a_trip_with_no_kind():
    jobs = jobs_of(grazed_farm(), grazed_plan())
    assert [job_from(job.model_dump(mode="json")) for job in jobs] == jobs
    assert isinstance(job_from(jobs[-1].model_dump(mode="json", exclude={"kind"})), Trip)


def test_the_files_hold_cuts_sortings_and_feed():
    farm, plan = grazed_farm(), grazed_plan()
    jobs = jobs_of(farm, plan)
    events = Calendar.from_ical(jobs_calendar(farm, jobs)).events
    assert len({event["uid"] for event in events}) == 6
    assert (events[0].start, events[0].end) == (date(2027, 5, 1), date(2027, 5, 11))
    book = load_workbook(io.BytesIO(plan_workbook(farm, plan, jobs)))
    headings, _, cut, *_ = book["Jobs"].values
    assert dict(zip(headings, cut, strict=True)).items() >= {"Hectares": 2, "Tonnes": 3.2, "Hours": 4}.items()
    assert book["Grass"].max_row == 4
    assert not any(cell.value in ("inf", "nan") for sheet in book for row in sheet for cell in row)
