"""The jobs day by day, and the files to take outside."""

from collections.abc import Sequence
from datetime import date
from itertools import groupby

import streamlit as st

from lrp_core.analysis.yard.job import YardJob, job_from, name_date, name_hours
from lrp_core.analysis.yard.jobs import hours_in_words, jobs_of
from lrp_core.charts.printed import grazing_svg, map_svg
from lrp_core.farm.farm import Farm
from lrp_core.formats.exports.diary_file import diary_csv
from lrp_core.formats.exports.job_sheet import job_sheet
from lrp_core.formats.exports.plan_files import jobs_calendar, jobs_csv, plan_workbook
from lrp_core.plan.plan import Plan
from lrp_core.ui import state
from lrp_core.ui.download import file_stem, offer_file
from lrp_core.ui.text import plain

DAYS_AT_FIRST = 9
_DONE = "done_jobs"


def done_jobs() -> list[YardJob]:
    """The jobs of the plans that this farm was planned again from."""
    stored = state.workspace().documents(state.current_farm_id(), _DONE).get(_DONE, [])
    return [job_from(job) for job in stored]


def keep_done_jobs(jobs: Sequence[YardJob]) -> None:
    content = [job.model_dump(mode="json") for job in jobs]
    state.workspace().save_document(state.current_farm_id(), _DONE, _DONE, content)


def job_list_panel(farm: Farm, plan: Plan) -> None:
    calendar, done = farm.calendar, [job for job in done_jobs() if job.day <= farm.calendar.start]
    earliest = done[0].day if done else calendar.start
    usual = date.today() if calendar.start <= date.today() <= calendar.end else calendar.first_day(bool(done))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        first = pick_day("Jobs from", min(usual, calendar.end), earliest, calendar.end)
        jobs = [job for job in (*done, *jobs_of(farm, plan)) if job.last_day >= first]
        _offer_files(farm, plan, jobs)
    days = [list(same_day) for _, same_day in groupby(jobs, lambda job: job.day)]
    if not days:
        st.markdown("There are no jobs from this day on, beyond daily tending.")
        return
    st.caption(hours_in_words(farm, plan, jobs))
    cards = st.grid(3, min_column_width=270)
    if len(days) > DAYS_AT_FIRST and not st.toggle(f"Show all {len(days)} days with jobs"):
        days = days[:DAYS_AT_FIRST]
    for day in days:
        heading = f"##### {name_date(day[0].day)}" + (" :gray-badge[Past]" if day[-1] in done else "")
        cards.container(border=True, height="stretch").markdown(
            "\n\n".join([heading, *map(job_words, day)]), anchors=False
        )


def pick_day(label: str, usual: date, first: date, last: date) -> date:
    key = state.editor_key(f"{label}-{first}-{last}")
    return st.date_input(label, usual, first, last, format="DD/MM/YYYY", key=key, width=150)


def job_words(job: YardJob) -> str:
    """Markdown."""
    title = f"**{plain(job.title)}**" + (f" :gray[· {name_hours(job.hours)}]" if job.hours else "")
    return "  \n".join(
        [title, plain(job.detail(state.measures())), *([f":small[{plain(job.tags)}]"] if job.tags else [])]
    )


def _offer_files(farm: Farm, plan: Plan, jobs: Sequence[YardJob]) -> None:
    def sheet() -> str:
        return job_sheet(farm, plan, jobs, {"Map": map_svg(farm), "Grazing chart": grazing_svg(farm, plan)})

    stem = f"{file_stem(farm)}-jobs"
    offer_file("Job sheet to print", sheet, f"{stem}.html", primary=True)
    offer_file("Excel", lambda: plan_workbook(farm, plan, jobs), f"{stem}.xlsx")
    offer_file("CSV", lambda: jobs_csv(jobs, farm.measures), f"{stem}.csv")
    offer_file("Calendar", lambda: jobs_calendar(farm, jobs), f"{stem}.ics")
    offer_file("Diary", lambda: diary_csv(farm, plan), f"{file_stem(farm)}-diary.csv")
