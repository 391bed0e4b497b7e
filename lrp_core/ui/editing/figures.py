"""Boxes for single figures, each with its unit and source, saved as they are typed."""

from calendar import month_abbr
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st
from pydantic import BaseModel

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.schema import limits_of
from lrp_core.basics.words import amount
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.farm import Farm
from lrp_core.holding.assumptions import Assumptions
from lrp_core.holding.figures import Label, label_of
from lrp_core.holding.grass import USUAL_CURRENCY
from lrp_core.ui import state
from lrp_core.ui.editing.saving import save, save_and_redraw
from lrp_core.ui.page import plain_errors
from lrp_core.ui.quantity import quantity_input
from lrp_core.ui.text import plain

SetKey = Callable[[Farm, str, Any], Edit]
"""Gives a key of the farm its new value."""


def figure_inputs(held: BaseModel, steps: Mapping[str, float], change: SetKey) -> None:
    """`steps` has the keys of `held` to show, and how much the + and - buttons change each."""
    model = type(held)
    with st.container(horizontal=True, gap="medium"):
        for key, step in steps.items():
            label = label_of(model, key)
            with st.container(width=260, gap="xsmall"):
                quantity_input(
                    figure_label(label),
                    getattr(held, key),
                    step,
                    state.editor_key(f"figure-{key}"),
                    (float(max(limits_of(model, key, "ge"), default=0)), float(min(limits_of(model, key, "le")))),
                    partial(_take, label.title, change, key),
                    clearable=model.model_fields[key].default is None,
                    placeholder="not set",
                )
                st.caption(figure_note(model, key))


def figure_label(label: Label) -> str:
    """In metric words, and Markdown."""
    currency = f"{plain(state.measures().currency)} ".lstrip() * label.is_money
    return label.title if label.unit == "people" else f"{label.title}, {currency}{label.unit}"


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
    unit = state.measures().unit("kg DM/ha/day")
    widgets = [state.editor_key(f"{name}-{month}") for month in range(12)]

    def take() -> None:
        typed = [unit.stored(st.session_state[each], was) for each, was in zip(widgets, months, strict=True)]
        save_or_keep("Growth by month", lambda farm: change(farm, typed))

    with st.container(horizontal=True, gap="xsmall"):
        for month, widget, value in zip(month_abbr[1:], widgets, months, strict=True):
            st.number_input(month, 0.0, None, unit.editable(value), 1.0, "%g", widget, on_change=take, width=66)


def figure_note(model: type[BaseModel], key: str) -> str:
    label, default = label_of(model, key), model.model_fields[key].default
    measures = state.measures()
    meaning, unit = measures.words(label.meaning), measures.unit(label.full)
    usual = f"Default {amount(unit.editable(default))}" if isinstance(default, float) else "The default"
    usual += f", not converted to {measures.currency}" * (label.is_money and not measures.counts_in(USUAL_CURRENCY))
    source = label.source.format(*(amount(round(unit.shown(each), 1)) for each in label.quoted))
    return plain(meaning if default is None else f"{meaning} {usual}: {source}.")


def save_or_keep(title: str, edit: Callable[[Farm], Edit]) -> None:
    """For a widget's callback. A value that is refused goes back to what it was, and the user is told why."""
    with plain_errors():
        try:
            save(edit(state.current_farm()))
        except InputError as error:
            first = error.mistakes[0]
            state.tell(f'"{state.measures().words(title)}" stays as it was. {first.what} {first.cure}')
            state.reset_editors()


def _take(title: str, change: SetKey, key: str, value: float | None) -> None:
    save_or_keep(title, lambda farm: change(farm, key, value))
