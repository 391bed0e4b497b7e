import csv
import io
import re
from datetime import date

import highspy
import pytest
from defusedxml.ElementTree import fromstring
from icalendar import Calendar
from openpyxl import load_workbook

from lrp_core.analysis.yard.jobs import jobs_of
from lrp_core.basics.errors import InputError
from lrp_core.charts.printed import grazing_svg, map_svg
from lrp_core.farm.farm import Farm
from lrp_core.formats.exports import model_file as models
from lrp_core.formats.exports.job_sheet import job_sheet
from lrp_core.formats.exports.plan_files import jobs_calendar, jobs_csv, plan_workbook
from lrp_core.plan.plan import parse_plan
from lrp_core.resources import sample_farm
from tests.plan.small_plan import small_farm, small_plan

AWKWARD = "=1+1 <b>x</b> a;b,c"


def renamed(model, name="Top"):
    return model.model_dump_json().replace(f'"{name}"', f'"{AWKWARD}"')


@pytest.fixture
def planned():
    farm, plan = Farm.model_validate_json(renamed(small_farm())), parse_plan(renamed(small_plan()))
    farm = farm.replace(
        herd=[farm.herd[0].model_copy(update={"ear_tags": ("UK 101", "UK 102"), "tags": ("suckler",)}), farm.herd[1]]
    )
    return farm, plan, jobs_of(farm, plan)


def test_spreadsheets_hold_the_jobs_and_no_formula(planned):
    first = ["10 Cows, 8 Calves", "Cows: UK 101, UK 102", 18, "Shed", AWKWARD, 2]
    book = load_workbook(io.BytesIO(plan_workbook(*planned)))
    assert [cell.value for cell in book["Jobs"][2]][2:] == first
    assert all(cell.data_type != "f" for sheet in book for row in sheet for cell in row)
    rows = list(csv.DictReader(io.StringIO(jobs_csv(planned[2]).decode("utf-8-sig"))))
    assert (rows[0]["Date"], rows[0]["To"]) == ("2027-04-12", f"'{AWKWARD}")
    assert sum(float(row["Hours"]) for row in rows) == planned[1].workload.moving


def test_the_calendar_has_a_day_for_each_job_with_a_lasting_id(planned):
    farm, _, jobs = planned
    events, again = (Calendar.from_ical(jobs_calendar(farm, some)).events for some in (jobs, jobs[1:]))
    assert (events[0].start, events[0].end) == (date(2027, 4, 12), date(2027, 4, 13))
    assert events[0]["summary"] == f"Shed → {AWKWARD}: 10 Cows, 8 Calves"
    assert len({event["uid"] for event in [*events, *again]}) == len(events) == 3


def test_the_job_sheet_stands_alone_and_names_every_place(planned):
    farm, plan, jobs = planned
    drawings = {"Map": map_svg(farm), "Grazing chart": grazing_svg(farm, plan)}
    assert {each.name for each in farm.locations} <= set(fromstring(drawings["Map"]).itertext())
    assert {AWKWARD, "18"} <= set(fromstring(drawings["Grazing chart"]).itertext())
    sheet = job_sheet(farm, plan, jobs, drawings)
    assert "Mon 12 Apr 2027" in sheet
    assert "UK 101" in sheet
    assert not any(part in sheet for part in ("<b>", "<script", "http"))


def test_a_plan_with_no_moves_still_gives_every_file(planned):
    farm, plan, _ = planned
    assert "no jobs" in job_sheet(farm, plan, [], {})
    assert load_workbook(io.BytesIO(plan_workbook(farm, plan, [])))["Jobs"].max_row == 1
    calendar = Calendar.from_ical(jobs_calendar(farm, []))
    assert not calendar.events
    # RFC 5545, 3.6 and 3.6.5: at least one component, with the properties that it requires.
    [zone] = calendar.subcomponents
    assert "TZID" in zone and set(zone.walk("STANDARD")[0]) >= {"DTSTART", "TZOFFSETFROM", "TZOFFSETTO"}


def test_a_job_with_thousands_of_ear_tags_loses_none_in_excel(planned):
    farm, plan, [job, *_] = planned
    tags = tuple(f"UK 123456 {number:06}" for number in range(4_200))
    job = job.model_copy(update={"mobs": (job.mobs[0].model_copy(update={"tags": tags}),)})
    _, *rows = load_workbook(io.BytesIO(plan_workbook(farm, plan, [job])))["Jobs"].values
    assert "".join(row[3] for row in rows) == job.tags
    assert [tag for row in rows for tag in re.findall(r"UK \d+ \d{6}", row[3])] == list(tags)
    assert [row[4] for row in rows] == [10, None, None]


@pytest.mark.parametrize("kind", ["lp", "mps"])
def test_another_solver_finds_the_same_optimum_in_the_model_file(kind, tmp_path):
    farm = Farm.model_validate_json(renamed(sample_farm("example_rotation"), "Field 1"))
    path = tmp_path / f"model.{kind}"
    path.write_bytes(models.model_file(farm, kind))
    solver = highspy.Highs()
    solver.silent()
    solver.readModel(str(path))
    solver.run()
    assert solver.getObjectiveValue() == pytest.approx(29)
    key = dict(csv.reader(io.StringIO(models.model_key(farm).decode("utf-8-sig"))))
    assert key["l1"] == f"'{AWKWARD}"
    assert all(name.split("_l")[0] in key for name in solver.getLp().col_names_ if name[0] in "xf")


def test_a_model_that_is_too_large_or_has_no_answer_is_refused(monkeypatch):
    with pytest.raises(InputError, match="cannot be met"):
        models.model_file(small_farm().with_policies({"type": "set_aside", "locations": ["Shed"]}), "lp")
    monkeypatch.setattr(models, "MOST_FLOW_COLUMNS", 10)
    with pytest.raises(InputError, match="shorter calendar"):
        models.model_file(small_farm(), "lp")
