"""A plan for spreadsheets and calendars."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from uuid import NAMESPACE_OID, uuid5

import pandas as pd
from icalendar import Calendar, Event, Timezone, TimezoneStandard

from lrp_core.analysis.yard.job import YardJob, name_hours
from lrp_core.farm.farm import Farm
from lrp_core.formats.exports.spreadsheets import csv_bytes, excel_bytes
from lrp_core.holding.measures import METRIC, Measures
from lrp_core.plan.plan import Plan
from lrp_core.plan.tables import grass_table, hours_table, occupancy_table

_COLUMNS = ["Date", "Job", "Animals", "Tags", "Head", "From", "To", "Hours"]
_GRASS_HEADINGS = {
    "cover": "Cover, kg DM/ha",
    "growth": "Growth, kg DM/ha a day",
    "demand": "Demand at grass, kg DM/ha a day",
    "grazed_t": "Grazed, t",
    "carried_t": "Carried, t",
    "fed_t": "Carried and fed indoors, t",
    "made_t": "Silage made, t",
    "lost_t": "Lost, t",
}


def jobs_table(jobs: Sequence[YardJob], measures: Measures = METRIC) -> pd.DataFrame:
    """Columns that only cuts and feeding fill come last, and only where there are such jobs."""
    rows = [
        {
            "Date": job.day,
            "Job": _in_one_line(job, measures),
            "Animals": job.who or None,
            "Tags": job.tags or None,
            "Head": sum(mob.head for mob in job.mobs) or None,
            "From": job.origin,
            "Hours": job.hours,
        }
        | job.columns
        for job in jobs
    ]
    further = [key for key in ("Until", "Hectares", "Tonnes") if any(key in row for row in rows)]
    table = pd.DataFrame(rows, columns=_COLUMNS + further).astype({"Head": "Int64"})
    return measures.table(table).round({"Hours": 4, measures.words("Hectares"): 2, measures.words("Tonnes"): 3})


def _in_one_line(job: YardJob, measures: Measures) -> str:
    return f"{job.title}: {job.detail(measures)}"


def jobs_csv(jobs: Sequence[YardJob], measures: Measures = METRIC) -> bytes:
    return csv_bytes(jobs_table(jobs, measures))


def plan_workbook(farm: Farm, plan: Plan, jobs: Sequence[YardJob]) -> bytes:
    sheets = {"Where they are": occupancy_table(farm, plan), "Hours": hours_table(farm, plan)}
    if farm.grass:
        sheets["Grass"] = grass_table(farm, plan)
    tidied = {name: table.drop(columns="step").rename(columns=_heading) for name, table in sheets.items()}
    if farm.grass:
        places = dict.fromkeys(map(farm.measures.words, _GRASS_HEADINGS.values()), 3)
        tidied["Grass"] = farm.measures.table(tidied["Grass"]).round(places)
    return excel_bytes({"Jobs": jobs_table(jobs, farm.measures)} | tidied)


def _heading(column: str) -> str:
    return _GRASS_HEADINGS.get(column, column.capitalize())


def jobs_calendar(farm: Farm, jobs: Sequence[YardJob]) -> bytes:
    """An all-day event for each job. A job keeps its id, so importing again does not double it."""
    calendar = Calendar()
    calendar.add("prodid", "-//Livestock routing planner//EN")
    calendar.add("version", "2.0")
    for job in jobs:
        event = Event()
        event.add("uid", str(uuid5(NAMESPACE_OID, repr((farm.name, *job.identity)))))
        event.add("dtstamp", datetime.now(UTC))
        event.add("dtstart", job.day)
        event.add("dtend", job.last_day + timedelta(days=1))
        event.add("summary", _in_one_line(job, farm.measures))
        event.add("location", job.origin)
        time = f"About {name_hours(job.hours)}{' in all' * (job.last_day > job.day)}" if job.hours else ""
        event.add("description", "\n".join(filter(None, (farm.name, time, job.tags))))
        event.add("transp", "TRANSPARENT")
        calendar.add_component(event)
    if not jobs:
        calendar.add_component(_utc_zone())
    return bytes(calendar.to_ical())


def _utc_zone() -> Timezone:
    """A calendar needs at least one component (RFC 5545, 3.6), and this one puts nothing in the user's diary."""
    zone, offset = Timezone(tzid="UTC"), TimezoneStandard()
    offset.add("dtstart", datetime(1970, 1, 1))
    offset.add("tzoffsetfrom", timedelta())
    offset.add("tzoffsetto", timedelta())
    zone.add_component(offset)
    return zone
