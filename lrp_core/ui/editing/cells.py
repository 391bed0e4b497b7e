"""What the tables of locations and of groups share."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

import streamlit as st

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.holding.group import Group
from lrp_core.holding.location import Location

Thing = TypeVar("Thing", Location, Group)

_BY_DATE = {
    "capacity": ("capacity", 'Change it in the tab "Capacity by date".'),
    "intake_kg": ("intake", 'Change it on the Grass page, under "Intake".'),
}


def changes_in(thing: Location | Group, cells: Mapping[str, Any]) -> dict[str, Any]:
    """What was typed, to be checked with the farm. A cleared cell returns to its default, unless it is set by date."""
    fields, changes = type(thing).model_fields, {}
    for key, value in cells.items():
        if key == "name":
            value = (value or "").strip()
        elif key == "tags":
            value = tuple(dict.fromkeys(tag.strip() for tag in value or () if tag.strip()))
        elif key in _BY_DATE and isinstance(getattr(thing, key), tuple):
            if value is None:
                continue
            noun, cure = _BY_DATE[key]
            what = f"Its {noun} changes by date, and one number here would wipe those figures."
            raise InputError(Mistake(thing.name, what, cure))
        elif value is None and not fields[key].is_required():
            value = fields[key].default
        changes[key] = value
    return changes


def with_cells(thing: Thing, cells: Mapping[str, Any]) -> Thing:
    return thing.model_copy(update=changes_in(thing, cells))


def tags_column(things: Sequence[Location] | Sequence[Group], example: str) -> Any:
    return st.column_config.MultiselectColumn(
        "Tags",
        options=sorted({tag for thing in things for tag in thing.tags}),
        accept_new_options=True,
        help=f'Labels such as "{example}". A policy can name a tag to cover everything that has it.',
    )
