"""A plan for spreadsheets and calendars."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from uuid import NAMESPACE_OID, uuid5

import pandas as pd
from icalendar import Calendar, Event, Timezone, TimezoneStandard

from lrp_core.analysis.yard.jobs import YardJob, name_hours
from lrp_core.farm.farm import Farm
from lrp_core.formats.exports.spreadsheets import csv_bytes, excel_bytes
from lrp_core.plan.plan import Plan
from lrp_core.plan.tables import hours_table, occupancy_table


def jobs_table(jobs: Sequence[YardJob]) -> pd.DataFrame:
    rows = [
        (job.day, job.who, job.tags or None, sum(mob.head for mob in job.mobs), job.origin, job.destination, job.hours)
        for job in jobs
    ]
    return pd.DataFrame(rows, columns=["Date", "Animals", "Tags", "Head", "From", "To", "Hours"]).round({"Hours": 4})


def jobs_csv(jobs: Sequence[YardJob]) -> bytes:
    return csv_bytes(jobs_table(jobs))


def plan_workbook(farm: Farm, plan: Plan, jobs: Sequence[YardJob]) -> bytes:
    sheets = {"Where they are": occupancy_table(farm, plan), "Hours": hours_table(farm, plan)}
    tidied = {name: table.drop(columns="step").rename(columns=str.capitalize) for name, table in sheets.items()}
    return excel_bytes({"Jobs": jobs_table(jobs)} | tidied)


def jobs_calendar(farm: Farm, jobs: Sequence[YardJob]) -> bytes:
    """An all-day event for each job. A trip keeps its id, so importing again does not double it."""
    calendar = Calendar()
    calendar.add("prodid", "-//Livestock routing planner//EN")
    calendar.add("version", "2.0")
    for job in jobs:
        event = Event()
        event.add("uid", str(uuid5(NAMESPACE_OID, repr((farm.name, str(job.day), job.origin, job.destination)))))
        event.add("dtstamp", datetime.now(UTC))
        event.add("dtstart", job.day)
        event.add("dtend", job.day + timedelta(days=1))
        event.add("summary", f"{job.origin} → {job.destination}: {job.who}")
        event.add("location", job.origin)
        event.add("description", "\n".join(filter(None, (farm.name, f"About {name_hours(job.hours)}", job.tags))))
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
