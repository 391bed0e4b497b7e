"""A table whose every edit is saved at once. An edit that is refused stays in the table until it is mended.

The rows are fixed, because only then does Streamlit keep the cursor and any edit on its way while the values change.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from lrp_core.basics.errors import InputError
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.farm import Farm
from lrp_core.holding.measures import Unit
from lrp_core.ui import state
from lrp_core.ui.editing.overlay import Cells, Overlay, Rows
from lrp_core.ui.editing.saving import save
from lrp_core.ui.page import plain_errors
from lrp_core.ui.text import show_mistakes

Apply = Callable[[Farm, Cells], Edit]

MOST_ROWS_UNSCROLLED = 14
SCROLLING_PIXELS = 510
"""Ends part-way down a row, which shows that there are more, and leaves any message above it in view."""
DELETE = ":material/delete:"
_DTYPES = {"number": "float64", "checkbox": "bool", "date": "datetime64[s]", "multiselect": "object"}


def edit_table(
    name: str, rows: Rows, columns: Mapping[str, Any], apply: Apply, blank: str = "", units: Mapping[str, Unit] = {}
) -> None:
    """`rows` holds the cells by row name; `columns` is Streamlit's column_config; `blank` shows in empty cells.

    `units` has the unit that a column is seen and typed in. `rows` and what `apply` gets are metric all the same.
    """
    rows, columns, apply = _in_units(rows, columns, apply, units)
    refused = _refused(name)
    with st.empty(), plain_errors():
        for row in refused.keys() - rows.keys():
            del refused[row]
        if refused:
            _retry(name, apply)
    rows = {row: {**cells, **refused.get(row, {})} for row, cells in rows.items()}
    # A table of another shape has another key, so that an edit on its way still finds the rows that it was made in.
    overlay = _overlay(name, state.editor_key(f"{name}-{len(rows)}-{hash(tuple(columns))}"))
    if overlay.is_overruled(rows):
        state.reset_editors()
        st.rerun()
    with st.container(key=f"table-{name.partition(':')[0]}"):
        st.data_editor(
            _frame(overlay.beneath(rows), columns),
            key=overlay.key,
            column_config=columns,
            hide_index=True,
            height="content" if len(rows) <= MOST_ROWS_UNSCROLLED else SCROLLING_PIXELS,
            placeholder=blank,
            on_change=_take_edits,
            args=(name, overlay, rows, apply),
        )
    if overlay.cells and not st.session_state[overlay.key]["edited_rows"]:
        # Streamlit has started the table afresh, as it does when a column's type changes.
        overlay.cells.clear()
        st.rerun()
    # Should the callback ever be missed, the table and the farm still end up alike.
    taken = overlay.cells
    _take_edits(name, overlay, rows, apply)
    if overlay.cells != taken:
        st.rerun()


def _in_units(
    rows: Rows, columns: Mapping[str, Any], apply: Apply, units: Mapping[str, Unit]
) -> tuple[Rows, Mapping[str, Any], Apply]:
    # The table's own download button heads each column with its key, and "area_ha" must not head acres.
    names = {key: re.sub("_(ha|kg)$", "", key) for key, unit in units.items() if unit.factor != 1}
    keys = {name: key for key, name in names.items()}

    def shown(key: str, cell: Any) -> tuple[str, Any]:
        return (names[key], units[key].editable(cell)) if key in names else (key, cell)

    def stored(row: str, name: str, cell: Any) -> tuple[str, Any]:
        if key := keys.get(name):
            return key, units[key].stored(cell, rows.get(row, {}).get(key))
        return name, cell

    def apply_metric(farm: Farm, typed: Cells) -> Edit:
        return apply(farm, {row: dict(stored(row, *each) for each in cells.items()) for row, cells in typed.items()})

    own = {row: dict(shown(*each) for each in cells.items()) for row, cells in rows.items()}
    return own, {names.get(key, key): column for key, column in columns.items()}, apply_metric


def delete_column(name: str, rows: Sequence[str], delete: Callable[[Farm, list[str]], Edit]) -> Any:
    """A column of buttons, whose cells must hold `DELETE`."""
    # The key follows the rows, so that the second half of a double click cannot delete the next one.
    key = state.editor_key(f"delete-{name}-{len(rows)}")

    def clicked() -> None:
        with plain_errors():
            row = rows[st.session_state[key].row]
            edit = delete(state.current_farm(), [row])
            save(Edit(edit.farm, (f"{row} was deleted.", *edit.notes)))

    return st.column_config.ButtonColumn("", width=40, type="tertiary", help="Delete", key=key, on_click=clicked)


def _frame(rows: Sequence[Mapping[str, Any]], columns: Mapping[str, Any]) -> pd.DataFrame:
    """Types come from the columns, since a table whose types change starts afresh."""
    dtypes = {key: _dtype(column) for key, column in columns.items()}
    return pd.DataFrame({key: pd.Series([row.get(key) for row in rows], dtype=dtype) for key, dtype in dtypes.items()})


def _dtype(column: Any) -> str:
    return _DTYPES.get(column["type_config"]["type"], "string") if isinstance(column, Mapping) else "string"


def _overlay(name: str, key: str) -> Overlay:
    """A table that has been off the screen has forgotten what was typed in it."""
    overlays = st.session_state.setdefault("_overlays", {})
    if name not in overlays or overlays[name].key != key or key not in st.session_state:
        overlays[name] = Overlay(key)
    return overlays[name]


def _refused(name: str) -> Cells:
    return st.session_state.setdefault("_refused", {}).setdefault((state.current_farm_id(), state.measures(), name), {})


def _retry(name: str, apply: Apply) -> None:
    """A change on another page may have removed the obstacle; if not, say what it is."""
    before = state.current_farm()
    error = _save_what_fits(_refused(name), apply)
    if error is None or state.current_farm() != before:
        st.rerun()
    with st.container():
        show_mistakes(error)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption("That change is not saved yet. Mend it in the table, or discard it.", width="content")
            st.button("Discard it", key=f"discard-{name}", on_click=_discard, args=(name,))


def _discard(name: str) -> None:
    _refused(name).clear()
    state.reset_editors()


def _take_edits(name: str, overlay: Overlay, rows: Rows, apply: Apply) -> None:
    """Save what was typed since the table last reported."""
    with plain_errors():
        typed = _refused(name)
        news = overlay.take(st.session_state[overlay.key]["edited_rows"], rows)
        for row, cells in news.items():
            typed.setdefault(row, {}).update(cells)
        if news:
            _save_what_fits(typed, apply)
            # The first edit of a sample makes a farm of its own.
            _refused(name).update(typed)


def _save_what_fits(typed: Cells, apply: Apply) -> InputError | None:
    """Save all the rows or else each that can be, and leave the others in `typed`."""
    mistakes = {}
    for rows in [list(typed), *([row] for row in typed if len(typed) > 1)]:
        try:
            save(apply(state.current_farm(), {row: typed[row] for row in rows}))
        except InputError as error:
            mistakes[tuple(rows)] = error.mistakes
            continue
        for row in rows:
            del typed[row]
        if not typed:
            return None
    return InputError(*dict.fromkeys(mistake for row in typed for mistake in mistakes[row,]))
