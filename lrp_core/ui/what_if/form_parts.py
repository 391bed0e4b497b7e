"""What the forms for changes share."""

from typing import Any, NamedTuple

import streamlit as st

from lrp_core.basics.errors import InputError, Mistake

SAVE = "Save"


class Filled(NamedTuple):
    change: dict[str, Any]
    name: str


def saved(key: str, name: str, change: dict[str, Any], needed: dict[str, Any] | None = None) -> Filled | None:
    if not st.button(SAVE, key=f"{key}-save", type="primary"):
        return None
    if empty := [label for label, value in (needed or {}).items() if not value]:
        raise InputError(*(Mistake(label, "This is empty.", "Fill it in.") for label in empty))
    return Filled(change, name)
