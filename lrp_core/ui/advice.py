"""Beside a plan: what a stockman would query, each with a button that mends it and one that dismisses it."""

import streamlit as st

from lrp_core.advice.queries import doubtful_figures, queries
from lrp_core.advice.query import Query
from lrp_core.ui import state
from lrp_core.ui.editing.saving import can_undo, save, undo
from lrp_core.ui.page import plain_errors
from lrp_core.ui.sidebar import go_to
from lrp_core.ui.solving import start_search
from lrp_core.ui.text import plain
from lrp_core.workspace import Planned

_DISMISSED = "dismissed advice"


def open_queries(planned: Planned) -> list[Query]:
    dismissed = state.workspace().documents(state.current_farm_id(), _DISMISSED)
    return [each for each in _queries(planned) if not set(each.about) <= set(dismissed.get(each.topic, ()))]


def show_advice(planned: Planned) -> None:
    shown = open_queries(planned)
    if shown:
        with st.container(border=True, key="advice"):
            for query in shown:
                _show_query(planned, query)
    hidden, mended = len(_queries(planned)) - len(shown), st.session_state.get("_mended")
    if (undoable := mended and state.plans_alike(mended[1], planned.farm) and can_undo()) or hidden:
        with st.container(horizontal=True):
            if mended and undoable:
                st.button(f'Undo "{mended[0]}"', icon=":material/undo:", type="tertiary", on_click=_undo)
            if hidden:
                label = f"Bring back dismissed advice ({hidden})"
                st.button(label, icon=":material/visibility:", type="tertiary", on_click=_bring_back)


def _show_query(planned: Planned, query: Query) -> None:
    words, buttons = st.columns([5, 2], vertical_alignment="center")
    words.markdown(f"**{plain(query.place.strip())}.** {plain(query.what)} :gray[{plain(query.cure)}]")
    # Named for the query, so that a second click cannot land on the one that takes its place.
    key = f"{query.topic}-{hash(query.about)}"
    with buttons.container(horizontal=True, gap="small"):
        if callable(query.mend):
            st.button(query.button, f"mend-{key}", on_click=_mend, args=(planned, query), width=175)
        elif st.button(query.button, f"mend-{key}", width=175):
            go_to(query.mend)
        st.button("Dismiss", f"dismiss-{key}", "Never again for this farm", _dismiss, (query,), type="tertiary")


def _queries(planned: Planned) -> list[Query]:
    farm = planned.farm.labelled_like(state.current_farm())
    known, found = st.session_state.get("_queries", (None, []))
    if known != (planned.stamp, farm.measures):
        found = doubtful_figures(farm) + queries(farm, planned.plan)
        st.session_state["_queries"] = (planned.stamp, farm.measures), found
    return list(found)


def _mend(planned: Planned, query: Query) -> None:
    with plain_errors():
        farm = state.current_farm()
        if callable(query.mend) and state.plans_alike(farm, planned.farm):
            edit = query.mend()
            save(edit._replace(farm=edit.farm.labelled_like(farm)))
            st.session_state["_mended"] = query.button, edit.farm
            state.reset_editors()
            start_search()


def _undo() -> None:
    with plain_errors():
        undo()
        start_search()


def _dismiss(query: Query) -> None:
    with plain_errors():
        store, farm_id = state.workspace(), state.current_farm_id()
        names = {*store.documents(farm_id, _DISMISSED).get(query.topic, ()), *query.about}
        store.save_document(farm_id, _DISMISSED, query.topic, sorted(names))


def _bring_back() -> None:
    with plain_errors():
        store, farm_id = state.workspace(), state.current_farm_id()
        for topic in store.documents(farm_id, _DISMISSED):
            store.delete_document(farm_id, _DISMISSED, topic)
