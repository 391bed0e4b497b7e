"""The hours that each trip takes: the paper's W."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import streamlit as st

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import amount, counted
from lrp_core.estimates.trips import estimated_work, work_matrix
from lrp_core.farm.editing.edits import Edit, set_work
from lrp_core.farm.farm import Farm
from lrp_core.ui.editing.saving import save_and_redraw, undo_button
from lrp_core.ui.editing.table import Cells, edit_table
from lrp_core.ui.state import current_farm

WIDEST_MATRIX = 30
"""With more locations than this, the page opens on one origin."""
IMPOSSIBLE, ESTIMATED, STAYING = "no", "≈", "·"
_VIEWS = ("All trips", "From one place")

Trips = dict[str, dict[str, float | None]]


def trips_panel() -> None:
    farm = current_farm()
    names = [location.name for location in farm.locations]
    if len(names) < 2:
        st.info("Trips appear here once the farm has two locations.")
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        usual = _VIEWS[len(names) > WIDEST_MATRIX]
        view = st.segmented_control("View", _VIEWS, default=usual, required=True, label_visibility="collapsed")
        origin = None if view == _VIEWS[0] else st.selectbox("From", names, label_visibility="collapsed", width=240)
        undo_button()
        _reset_button(farm, origin)
    if origin is None:
        _matrix(farm, names)
    else:
        _from_one_place(farm, names, origin)


def _reset_button(farm: Farm, origin: str | None) -> None:
    index, estimates = farm.holding().location_index, estimated_work(farm)
    resettable = {
        (start, end)
        for start, row in farm.work.items()
        for end in row
        if origin in (None, start) and start != end and not np.isnan(estimates[index[start], index[end]])
    }
    if resettable and st.button(f"Return {counted(len(resettable), 'typed trip')} to the estimate", type="tertiary"):
        work = {a: {b: hours for b, hours in row.items() if (a, b) not in resettable} for a, row in farm.work.items()}
        save_and_redraw(set_work(farm, work))


def _matrix(farm: Farm, names: list[str]) -> None:
    rows = {
        origin: {"from": origin}
        | {f"to {end}": _cell(farm, origin, end, hours) for end, hours in zip(names, row, strict=True)}
        for origin, row in zip(names, work_matrix(farm).tolist(), strict=True)
    }
    columns = {"from": st.column_config.TextColumn("From ↓  to →", disabled=True, pinned=True)}
    columns |= {f"to {name}": st.column_config.TextColumn(name, alignment="right") for name in names}
    st.caption(
        f"Hours of work to move any number of animals from the row to the column. {ESTIMATED} marks an estimate; the "
        f'rest were typed. Type hours, or "{IMPOSSIBLE}" if the trip is impossible. Clear a cell to use the estimate.'
    )
    edit_table("trips", rows, columns, apply_matrix_cells, blank="estimate")


def _cell(farm: Farm, origin: str, end: str, hours: float) -> str:
    if origin == end:
        return STAYING
    if end in farm.work.get(origin, ()):
        return IMPOSSIBLE if math.isinf(hours) else f"{hours:.10g}"
    return f"{ESTIMATED} {_hours_words(hours)}"


def _hours_words(hours: float) -> str:
    return IMPOSSIBLE if math.isinf(hours) else amount(hours).replace(",", "")


def apply_matrix_cells(farm: Farm, typed: Cells) -> Edit:
    work, known = _typed_trips(farm), farm.holding().location_index
    for origin, cells in typed.items():
        for column, text in cells.items():
            end, text = column.removeprefix("to "), (text or "").strip().casefold()
            if end not in known:
                continue
            if text in ("", STAYING) or text.startswith(ESTIMATED):
                work[origin].pop(end, None)
            else:
                work[origin][end] = _hours(text, f"From {origin} to {end}")
    return set_work(farm, work)


def _hours(text: str, place: str) -> float | None:
    if text in (IMPOSSIBLE, "x", "impossible", "never"):
        return None
    try:
        hours = float(text.replace(",", "."))
    except ValueError:
        hours = math.nan
    if not 0 <= hours < math.inf:
        cure = f'Type hours, such as 1.5, or "{IMPOSSIBLE}" for a trip that is impossible.'
        raise InputError(Mistake(place, f'"{text[:40]}" is not a number of hours.', cure))
    return hours


def _from_one_place(farm: Farm, names: list[str], origin: str) -> None:
    here, typed = names.index(origin), farm.work.get(origin, {})
    estimates, back = estimated_work(farm)[here].tolist(), work_matrix(farm)[:, here].tolist()
    rows = {
        end: {
            "to": end,
            "estimate": None if math.isnan(estimate) else _hours_words(estimate),
            "hours": typed.get(end),
            "impossible": end in typed and typed[end] is None,
            "back": _cell(farm, end, origin, hours_back),
        }
        for end, estimate, hours_back in zip(names, estimates, back, strict=True)
        if end != origin
    }
    column = st.column_config
    columns = {
        "to": column.TextColumn(f"From {origin} to", disabled=True, pinned=True),
        "estimate": column.TextColumn("Estimate, h", disabled=True, alignment="right"),
        "hours": column.NumberColumn("Your hours", min_value=0),
        "impossible": column.CheckboxColumn("Impossible"),
        "back": column.TextColumn("The way back, h", disabled=True, alignment="right"),
    }
    st.caption("Hours of work to move any number of animals. Your hours win over the estimate; clear them to use it.")
    edit_table(f"trips:{origin}", rows, columns, lambda farm, cells: apply_origin_cells(farm, origin, cells))


def apply_origin_cells(farm: Farm, origin: str, typed: Mapping[str, Mapping[str, Any]]) -> Edit:
    work = _typed_trips(farm)
    row = work[origin]
    for end, cells in typed.items():
        for column, value in cells.items():
            if column == "hours" and value is not None:
                row[end] = value
            elif column == "impossible" and value:
                row[end] = None
            elif end in row and (row[end] is None) == (column == "impossible"):
                del row[end]
    return set_work(farm, work)


def _typed_trips(farm: Farm) -> Trips:
    return {location.name: dict(farm.work.get(location.name, {})) for location in farm.locations}
