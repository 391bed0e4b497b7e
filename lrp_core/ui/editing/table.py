"""A table whose every edit is saved at once. An edit that is refused stays in the table until it is mended.

The rows are fixed, because only then does Streamlit keep the cursor and any edit on its way while the values change.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from lrp_core.basics.errors import InputError
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.farm import Farm
from lrp_core.ui import state
from lrp_core.ui.editing.saving import one_edit_at_a_time, save
from lrp_core.ui.text import show_mistakes

Cells = dict[str, dict[str, Any]]
"""What was typed, by row name and column. A date is ISO text, and a cleared cell is None."""
Apply = Callable[[Farm, Cells], Edit]

MOST_ROWS_UNSCROLLED = 14
SCROLLING_PIXELS = 510
"""Ends part-way down a row, which shows that there are more, and leaves any message above it in view."""
DELETE = ":material/delete:"
_DTYPES = {"number": "float64", "checkbox": "bool", "date": "datetime64[s]", "multiselect": "object"}


def edit_table(
    name: str, rows: Mapping[str, Mapping[str, Any]], columns: Mapping[str, Any], apply: Apply, blank: str = ""
) -> None:
    """`rows` holds the cells by row name; `columns` is Streamlit's column_config; `blank` shows in empty cells."""
    refused = _refused(name)
    with st.empty(), one_edit_at_a_time():
        for row in refused.keys() - rows.keys():
            del refused[row]
        if refused:
            _retry(name, apply)
    key = state.editor_key(name)
    with st.container(key=f"table-{name.partition(':')[0]}"):
        st.data_editor(
            _frame([{**cells, **refused.get(row, {})} for row, cells in rows.items()], columns),
            key=key,
            column_config=columns,
            hide_index=True,
            height="content" if len(rows) <= MOST_ROWS_UNSCROLLED else SCROLLING_PIXELS,
            placeholder=blank,
            on_change=_take_edits,
            args=(name, key, list(rows), apply),
        )


def delete_column(name: str, rows: Sequence[str], delete: Callable[[Farm, list[str]], Edit]) -> Any:
    """A column of buttons, whose cells must hold `DELETE`."""
    key = state.editor_key(f"delete-{name}")

    def clicked() -> None:
        with one_edit_at_a_time():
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


def _refused(name: str) -> Cells:
    return st.session_state.setdefault("_refused", {}).setdefault((state.current_farm_id(), name), {})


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


def _take_edits(name: str, key: str, rows: Sequence[str], apply: Apply) -> None:
    with one_edit_at_a_time():
        typed, before = _refused(name), state.current_farm()
        for position, cells in st.session_state[key]["edited_rows"].items():
            typed.setdefault(rows[int(position)], {}).update(cells)
        _save_what_fits(typed, apply)
        # The first edit of a sample makes a farm of its own.
        _refused(name).update(typed)
        # Once an edit shows in its data, the table reports again. That run must not clear the edit's notes.
        if state.current_farm() != before:
            st.session_state["_table_notes"] = (state.current_farm(), list(state.waiting_notes()))
        elif (told := st.session_state.get("_table_notes")) and told[0] == before:
            state.tell(*told[1])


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
