"""Change the farm's calendar."""

import math
from datetime import date

import streamlit as st

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import counted, day_name
from lrp_core.farm.editing.calendars import change_calendar, move_calendar
from lrp_core.farm.editing.edits import Edit
from lrp_core.holding.calendar import Calendar
from lrp_core.ui import state
from lrp_core.ui.editing.dates import day_input
from lrp_core.ui.editing.saving import save_and_redraw, undo_button
from lrp_core.ui.page import plain_errors

MOST_STEPS = 2000
_STEP_NAMES = {
    1: "Every day",
    2: "Every 2 days",
    3: "Every 3 days",
    7: "Every week",
    14: "Every 2 weeks",
    28: "Every 4 weeks",
}


def calendar_form() -> None:
    farm = state.current_farm()
    calendar, key = farm.calendar, state.editor_key("calendar")
    lengths = {calendar.step_days: f"Every {counted(calendar.step_days, 'day')}"} | _STEP_NAMES
    with plain_errors(), st.form(key):
        with st.container(horizontal=True):
            first = day_input("First day", calendar.start, f"{key}-first")
            last = day_input("Last day", calendar.end, f"{key}-last")
        options = sorted(lengths)
        step_days = st.selectbox(
            "Animals can be moved", options, options.index(calendar.step_days), lengths.__getitem__
        )
        st.caption("Policies, arrivals and departures stay on their dates. Shorter steps take longer to plan.")
        if st.form_submit_button("Change the calendar"):
            _save_calendar(change_calendar(farm, calendar_between(first, last, step_days)))
    with st.container(horizontal=True):
        undo_button()
        year = calendar.start.year + 1
        if st.button(f"Move everything on to {year}", type="tertiary", help="The calendar and every date in the farm."):
            _save_calendar(move_calendar(farm, years=1))


def calendar_between(first: date | None, last: date | None, step_days: int) -> Calendar:
    """The shortest calendar that holds both days."""
    if first is None or last is None or last < first:
        raise InputError(Mistake("Calendar", "It must end on or after its first day.", "Check both dates."))
    steps = math.ceil(((last - first).days + 1) / step_days)
    if steps > MOST_STEPS:
        what = f"That makes {steps:,} moving days, and the most is {MOST_STEPS:,}."
        raise InputError(Mistake("Calendar", what, "Shorten it, or move the animals less often."))
    return Calendar(start=first, step_days=step_days, steps=steps)


def _save_calendar(edit: Edit) -> None:
    calendar = edit.farm.calendar
    first, last = (day_name(day, with_year=True) for day in (calendar.start, calendar.end))
    note = f"The calendar now runs for {calendar.name_length(calendar.steps)}, from {first} to {last}."
    save_and_redraw(Edit(edit.farm, (note, *edit.notes)))
