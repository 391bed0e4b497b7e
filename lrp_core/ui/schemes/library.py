"""Choose a scheme: one that is shipped, or one of the visitor's own."""

from contextlib import suppress
from uuid import uuid4

import streamlit as st

from lrp_core.analysis.schemes.scheme import Scheme, shipped_schemes
from lrp_core.basics.errors import InputError
from lrp_core.ui.state import tell, workspace

_OWNER, _KIND = "schemes", "scheme"
"""Schemes belong to no farm, so they are filed under a name that no farm's id can be."""
_CHOSEN = "scheme"
_OWN = "own:"
_FIRST = "england_gs4"


def all_schemes() -> dict[str, Scheme]:
    schemes = shipped_schemes()
    for scheme_id, data in workspace().documents(_OWNER, _KIND).items():
        with suppress(InputError):  # Written by a newer version. It is left as it is.
            schemes[scheme_id] = Scheme.read(data)
    return schemes


def is_own(scheme_id: str) -> bool:
    return scheme_id.startswith(_OWN)


def choose_scheme(schemes: dict[str, Scheme]) -> str:
    """The choice is kept in the workspace, so it outlasts a page switch or a restart."""
    ids, kept = list(schemes), workspace().setting(_CHOSEN)
    # A new key whenever the list changes, or the box would keep its old choice and its old names.
    key = f"scheme-{hash(tuple((each, schemes[each].name) for each in ids))}"
    chosen = st.selectbox(
        "Scheme", ids, ids.index(kept if kept in ids else _FIRST), lambda each: schemes[each].name, key=key
    )
    workspace().save_setting(_CHOSEN, chosen)
    return chosen


def save_scheme(scheme_id: str | None, scheme: Scheme) -> None:
    """A change to a shipped scheme makes a copy, which no longer claims to be confirmed."""
    schemes = all_schemes()
    if scheme_id is None or not is_own(scheme_id):
        if scheme_id and scheme == schemes[scheme_id]:
            return
        if scheme_id:
            name = f"{scheme.name[:180]} (my version)" if scheme.name == schemes[scheme_id].name else scheme.name
            scheme = scheme.replace(name=name, confirmed="Changed from the source, so these are not its terms.")
            tell(f'The shipped scheme stays as it was. Your changes are saved as "{name}".')
        scheme_id = _OWN + uuid4().hex
    taken, name, number = {each.name for key, each in schemes.items() if key != scheme_id}, scheme.name, 1
    while name in taken:
        number += 1
        name = f"{scheme.name[:190]} {number}"
    workspace().save_document(_OWNER, _KIND, scheme_id, scheme.replace(name=name).to_dict())
    workspace().save_setting(_CHOSEN, scheme_id)


def delete_scheme(scheme_id: str) -> None:
    workspace().delete_document(_OWNER, _KIND, scheme_id)
