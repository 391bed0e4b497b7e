"""Boxes for single figures, each with its unit and source, saved as they are typed."""

from calendar import month_abbr
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import streamlit as st
from pydantic import BaseModel

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.schema import limits_of
from lrp_core.basics.words import amount
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.farm import Farm
from lrp_core.holding.assumptions import Assumptions
from lrp_core.holding.figures import label_of
from lrp_core.ui import state
from lrp_core.ui.editing.saving import save, save_and_redraw
from lrp_core.ui.page import plain_errors
from lrp_core.ui.text import plain

SetKey = Callable[[Farm, str, Any], Edit]
"""Gives a key of the farm its new value."""


def figure_inputs(held: BaseModel, steps: Mapping[str, float], change: SetKey) -> None:
    """`steps` has the keys of `held` to show, and how much the + and - buttons change each."""
    model = type(held)
    with st.container(horizontal=True, gap="medium"):
        for key, step in steps.items():
            label, widget = label_of(model, key), state.editor_key(f"figure-{key}")
            optional = model.model_fields[key].default is None
            if optional:
                # Streamlit lets a number be cleared only if it started empty.
                st.session_state.setdefault(widget, getattr(held, key))
            with st.container(width=260, gap="xsmall"):
                st.number_input(
                    label.title if label.unit == "people" else f"{label.title}, {label.unit}",
                    float(max(limits_of(model, key, "ge"), default=0)),
                    float(min(limits_of(model, key, "le"))),
                    None if optional else getattr(held, key),
                    step,
                    format="%g",
                    placeholder="not set",
                    key=widget,
                    on_change=_take,
                    args=(label.title, change, key, widget),
                )
                st.caption(figure_note(model, key))


def assumption_inputs(farm: Farm, steps: Mapping[str, float]) -> None:
    figure_inputs(farm.assumptions, steps, assume)


def assume(farm: Farm, key: str, value: Any) -> Edit:
    try:
        return Edit(farm.replace(assumptions=dict(farm.assumptions) | {key: value}))
    except InputError:
        if value is not None:
            raise
    raise InputError(Mistake(key, "Some trips are neither typed nor on the map.", "Type or draw them first."))


def defaults_button(farm: Farm, keys: Sequence[str]) -> None:
    defaults = {key: value for key, value in Assumptions() if key in keys and value is not None}
    changed = any(getattr(farm.assumptions, key) != value for key, value in defaults.items())
    if st.button("Use the defaults", key=f"defaults-{keys[0]}", disabled=not changed):
        save_and_redraw(Edit(farm.replace(assumptions=dict(farm.assumptions) | defaults)))


def month_inputs(name: str, months: Sequence[float], change: Callable[[Farm, list[float]], Edit]) -> None:
    widgets = [state.editor_key(f"{name}-{month}") for month in range(12)]

    def take() -> None:
        save_or_keep("Growth by month", lambda farm: change(farm, [st.session_state[each] for each in widgets]))

    with st.container(horizontal=True, gap="xsmall"):
        for month, widget, value in zip(month_abbr[1:], widgets, months, strict=True):
            st.number_input(month, 0.0, None, value, 1.0, "%g", widget, on_change=take, width=66)


def figure_note(model: type[BaseModel], key: str) -> str:
    label, default = label_of(model, key), model.model_fields[key].default
    usual = f"Default {amount(default)}" if isinstance(default, float) else "The default"
    return plain(label.meaning if default is None else f"{label.meaning} {usual}: {label.source}.")


def save_or_keep(title: str, edit: Callable[[Farm], Edit]) -> None:
    """For a widget's callback. A value that is refused goes back to what it was, and the user is told why."""
    with plain_errors():
        try:
            save(edit(state.current_farm()))
        except InputError as error:
            first = error.mistakes[0]
            state.tell(f'"{title}" stays as it was. {first.what} {first.cure}')
            state.reset_editors()


def _take(title: str, change: SetKey, key: str, widget: str) -> None:
    save_or_keep(title, lambda farm: change(farm, key, st.session_state[widget]))
