"""A form for any kind of policy, built from its fields.

A key that policies share has its widget in `_WIDGETS`. Any other gets one from its type, labelled with the field's
`title` and explained by its `description`.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, get_args, get_origin

import streamlit as st
from pydantic import ValidationError

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.schema import limits_of, types_of
from lrp_core.basics.schema_errors import schema_mistakes
from lrp_core.farm.farm import Farm
from lrp_core.holding.group import Group
from lrp_core.holding.location import Location
from lrp_core.policies import POLICY_TYPES, Policy
from lrp_core.ui.editing.dates import periods_input, range_of
from lrp_core.ui.quantity import quantity_input
from lrp_core.ui.state import measures
from lrp_core.ui.text import plain, show_mistakes

_LABELS = {
    "groups": "Animals",
    "from_": "Kept apart from",
    "locations": "Locations",
    "during": "Dates",
    "max_grazed": "Graze for up to",
    "window": "Rest for at least",
    "min": "At least, head",
    "max": "At most, head",
    "closed_otherwise": "Keep them out of these buildings at all other times",
}


def has_form(kind: type[Policy]) -> bool:
    return "terms" not in kind.model_fields


FORM_TYPES = tuple(filter(has_form, POLICY_TYPES))


@dataclass
class _Form:
    kind: type[Policy]
    farm: Farm
    key: str
    before: dict[str, Any]
    mistakes: list[Mistake] = field(default_factory=list)

    def label(self, name: str) -> str:
        info = self.kind.model_fields.get(name)
        return (info and info.title) or _LABELS.get(name) or name.strip("_").replace("_", " ").capitalize()

    def options(self, name: str) -> dict[str, Any]:
        """What every widget is given."""
        return {"key": f"{self.key}-{name}", "help": self.kind.model_fields[name].description}

    def require(self, name: str, value: Any) -> Any:
        if value is None and self.kind.model_fields[name].is_required():
            self.mistakes.append(Mistake(measures().words(self.label(name)), "This is empty.", "Fill it in."))
        return value


def policy_form(start: Policy | type[Policy], farm: Farm, key: str, button: str = "Save") -> Policy | None:
    """Draw the form for a new policy of some kind, or for changing one. `farm` gives the names and the calendar.

    Returns the policy on the run in which the button is pressed and the policy fits the farm, else None.
    Give a new `key` to start afresh. It cannot stand inside `st.form`.
    """
    kind = start if isinstance(start, type) else type(start)
    defaults = {name: None if info.is_required() else info.default for name, info in kind.model_fields.items()}
    form = _Form(kind, farm, f"{key}-{defaults['type']}", defaults if isinstance(start, type) else dict(start))
    values = dict(form.before)
    for name in _asked(kind):
        values |= _WIDGETS.get(name, _by_type)(form, name)
    title = st.text_input("Name", form.before["name"] or "", 200, f"{form.key}-name", placeholder=kind.title)
    policy = _checked(form, values | {"name": title.strip() or None})
    with st.container():
        if policy:
            st.info(plain(policy.sentence(farm.holding())), icon=":material/rule:")
    if st.button(button, key=f"{form.key}-save", type="primary"):
        if policy:
            return policy
        show_mistakes(InputError(*form.mistakes))
    return None


def _asked(kind: type[Policy]) -> list[str]:
    """Who and where first, then when, then the rest."""
    order = ["mothers", "young", "groups", "from_", "locations", "during"]
    names = [name for name in kind.model_fields if name not in (*Policy.model_fields, "max_grazed")]
    return sorted(names, key=lambda name: order.index(name) if name in order else len(order))


def _checked(form: _Form, values: dict[str, Any]) -> Policy | None:
    if form.mistakes:
        return None
    try:
        policy = form.kind.model_validate(values)
        found = list(policy.mistakes(form.farm.holding()))
    except ValidationError as error:
        found = schema_mistakes(error, form.kind, values)
    for mistake in found:
        name = "from_" if mistake.place == "from" else mistake.place
        form.mistakes.append(Mistake(form.label(name) or form.kind.title, mistake.what, mistake.cure))
    return None if found else policy


def _selection(form: _Form, name: str) -> dict[str, Any]:
    things: Sequence[Location] | Sequence[Group] = form.farm.locations if name == "locations" else form.farm.herd
    names = {thing.name: thing.name for thing in things}
    tags = {tag: f"All tagged {tag}" for thing in things for tag in thing.tags if tag not in names}
    before = list(form.before[name] or ())
    shown = {word: word for word in before} | tags | names
    empty = {"groups": form.kind.default_groups, "locations": f"All {form.kind.default_kind}s"}.get(name, "Any")
    placeholder = "Choose one or more" if form.kind.model_fields[name].is_required() else empty
    chosen = st.multiselect(
        form.label(name), list(shown), before, shown.__getitem__, placeholder=placeholder, **form.options(name)
    )
    return {name: form.require(name, tuple(chosen) or None)}


def _one_group(form: _Form, name: str) -> dict[str, Any]:
    index = form.farm.holding().group_index
    chosen = st.selectbox(form.label(name), list(index), index.get(form.before[name]), **form.options(name))
    return {name: form.require(name, chosen)}


def _during(form: _Form, name: str) -> dict[str, Any]:
    most = min(limits_of(form.kind, name, "max_length"), default=None)
    periods = periods_input(form.before[name], form.farm.calendar, f"{form.key}-{name}", most)
    try:
        return {name: form.require(name, tuple(written or range_of(period) for period, written in periods) or None)}
    except InputError as error:
        form.mistakes += error.mistakes
        return {}


def _graze_and_rest(form: _Form, name: str) -> dict[str, Any]:
    """Lengths are typed in weeks or days. Between whole steps, grazing rounds down and rest rounds up."""
    step_days = form.farm.calendar.step_days
    unit, a_step = ("weeks", step_days // 7) if step_days % 7 == 0 else ("days", step_days)
    if form.before["window"] is None:
        before = max(7 // step_days, 1), math.ceil(21 / step_days)
    else:
        before = form.before["max_grazed"], max(form.before["window"] - form.before["max_grazed"], 0)
    with st.container(horizontal=True):
        graze, rest = (
            st.number_input(f"{form.label(key)}, {unit}", 0, None, steps * a_step, a_step, **form.options(key))
            for key, steps in zip(("max_grazed", "window"), before, strict=True)
        )
    grazed, rested = max(graze // a_step, min(graze, 1)), math.ceil(rest / a_step)
    if form.before["window"] is not None and (grazed, rested) == before:
        return {}
    return {"max_grazed": grazed, "window": max(grazed + rested, 1)}


def _by_type(form: _Form, name: str) -> dict[str, Any]:
    label, before, options = form.label(name), form.before[name], form.options(name)
    parts = types_of(form.kind, name)
    choices = [choice for part in parts if get_origin(part) is Literal for choice in get_args(part)]
    value: Any
    if choices:
        index = choices.index(before) if before in choices else None
        value = st.radio(label, choices, index, _choice_words, horizontal=True, **options)
    elif bool in parts:
        value = st.checkbox(label, bool(before), **options)
    elif measures().unit(label).factor != 1:
        value = quantity_input(label, before, 1.0, **options)
    elif int in parts or float in parts:
        number = int if int in parts else float
        low, high = (
            max(limits_of(form.kind, name, "ge"), default=None),
            min(limits_of(form.kind, name, "le"), default=None),
        )
        low, high, before = (None if each is None else number(each) for each in (low, high, before))
        value = st.number_input(label, low, high, before, number(1), **options)
    else:
        value = st.text_input(label, before or "", **options).strip() or None
    return {name: form.require(name, value)}


def _choice_words(choice: Any) -> str:
    return str(choice).replace("_", " ").capitalize()


_WIDGETS: dict[str, Callable[[_Form, str], dict[str, Any]]] = {
    "groups": _selection,
    "from_": _selection,
    "locations": _selection,
    "mothers": _one_group,
    "young": _one_group,
    "during": _during,
    "window": _graze_and_rest,
}
