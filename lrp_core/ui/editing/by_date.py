"""Tables with a row for each step of the calendar."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import streamlit as st

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.holding.calendar import Calendar
from lrp_core.ui.editing.dates import Period, day_input, range_of
from lrp_core.ui.editing.table import Apply, Cells, edit_table
from lrp_core.ui.quantity import quantity_input
from lrp_core.ui.state import editor_key, measures


def edit_by_date(
    name: str,
    calendar: Calendar,
    series: Mapping[str, tuple[str, Iterable[float]]],
    apply: Apply,
    blank: str = "",
    unit: str = "",
) -> None:
    """`series` has each column's heading and values, by its key, in the metric `unit`. Infinity shows as `blank`."""
    rows: Cells = {day: {"from": calendar.first_day(step)} for day, step in _steps_by_day(calendar).items()}
    columns: dict[str, Any] = {"from": st.column_config.DateColumn("From", format="D MMM YYYY", disabled=True)}
    for key, (heading, values) in series.items():
        columns[key] = st.column_config.NumberColumn(heading, min_value=0, required=not blank)
        for row, value in zip(rows.values(), values, strict=True):
            row[key] = float(value) if np.isfinite(value) else None
    edit_table(name, rows, columns, apply, blank, dict.fromkeys(series, measures().unit(unit)))


def typed_steps(calendar: Calendar, typed: Cells, key: str, empty: float | None = None) -> dict[int, float]:
    """What was typed in one column, by the index of its step. A cleared cell stands for `empty`, or is refused."""
    steps, values = _steps_by_day(calendar), {}
    for day, cells in typed.items():
        if key in cells:
            if (value := empty if cells[key] is None else cells[key]) is None:
                raise InputError(Mistake(calendar.name_step(steps[day]), "The cell is empty.", "Type a number, or 0."))
            values[steps[day]] = value
    return values


def with_steps(values: Iterable[float], changes: Mapping[int, float]) -> float | tuple[float, ...]:
    """As a farm holds them: one number if all are the same."""
    changed = tuple(float(changes.get(step, value)) for step, value in enumerate(values))
    return changed[0] if len(set(changed)) == 1 else changed


def period_form(name: str, label: str, calendar: Calendar) -> dict[int, float]:
    """One number for a range of dates, by the index of each step. Empty until the button is pressed."""
    with st.form(f"{name}-period"):
        value = quantity_input(label, None, 1.0, f"{name}-period-value")
        with st.container(horizontal=True):
            first = day_input("From", calendar.start, editor_key(f"{name}-first"))
            last = day_input("To", calendar.end, editor_key(f"{name}-last"))
        if not st.form_submit_button("Set for these dates"):
            return {}
    steps = np.flatnonzero(calendar.steps_touched((range_of(Period(first, last)),))).tolist()
    if value is None:
        raise InputError(Mistake(name.capitalize(), "This is empty.", "Type a number."))
    if not steps:
        cure = f"Choose dates from {calendar.start:%d/%m/%Y} to {calendar.end:%d/%m/%Y}."
        raise InputError(Mistake("Dates", "They are outside the calendar.", cure))
    return dict.fromkeys(steps, value)


def _steps_by_day(calendar: Calendar) -> dict[str, int]:
    return {calendar.first_day(step).isoformat(): step for step in range(calendar.steps)}
