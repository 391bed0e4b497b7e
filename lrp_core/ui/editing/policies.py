"""The list of policies, with their switches and forms."""

import math
from collections.abc import Collection
from uuid import uuid4

import streamlit as st

from lrp_core.charts.timeline import policy_timeline
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.farm import Farm
from lrp_core.holding.holding import Holding
from lrp_core.policies import Policy
from lrp_core.ui.chart import show_chart
from lrp_core.ui.editing.policy_form import FORM_TYPES, has_form, policy_form
from lrp_core.ui.editing.saving import save, save_and_redraw, undo_button
from lrp_core.ui.page import plain_errors
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.state import current_farm, editor_key
from lrp_core.ui.text import plain

PAGE_LENGTH = 15


def policies_panel() -> None:
    farm = current_farm()
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Add a policy", icon=":material/add:", type="secondary" if farm.policies else "primary"):
            _add_dialog(uuid4().hex)
        undo_button()
        link_to("Plan", "See the plan")
    if not farm.policies:
        st.info("No policies yet: animals may go anywhere that has room. Most farms start with rotational grazing.")
        return
    show_chart(policy_timeline(farm), "policy-timeline")
    holding = farm.holding()
    positions = list(range(len(farm.policies)))
    if len(positions) > PAGE_LENGTH:
        positions = _narrowed(farm, holding)
    for position in positions:
        _show_policy(position, farm.policies[position], holding)


def _narrowed(farm: Farm, holding: Holding) -> list[int]:
    """One page of the policies that match a kind and a search."""
    kinds = list(dict.fromkeys(policy.title for policy in farm.policies))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        kind = st.selectbox("Kind", kinds, None, placeholder="All kinds")
        sought = st.text_input("Search", placeholder="A group, location or name").strip().casefold()
    found = [
        position
        for position, policy in enumerate(farm.policies)
        if kind in (None, policy.title)
        and (not sought or sought in f"{policy.label} {policy.sentence(holding)}".casefold())
    ]
    pages = max(math.ceil(len(found) / PAGE_LENGTH), 1)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(f"{len(found)} of {len(farm.policies)} policies", width="content")
        for label, enabled in (("Turn these on", True), ("Turn these off", False)):
            if st.button(label, type="tertiary", disabled=not found):
                save_and_redraw(_switched(farm, set(found), enabled))
        page = min(st.pagination(pages, key=f"policy-page-{kind}-{sought}"), pages) if pages > 1 else 1
    return found[(page - 1) * PAGE_LENGTH : page * PAGE_LENGTH]


def _show_policy(position: int, policy: Policy, holding: Holding) -> None:
    # The key follows the rule too, so that a click meant for a deleted policy cannot reach the next one.
    key = editor_key(f"policy-{position}-{hash(policy.model_copy(update={'enabled': True}))}")
    card = st.container(border=True, gap=None, key=f"policy-{position}")
    top = card.container(horizontal=True, vertical_alignment="center")
    sentence = plain(policy.sentence(holding))
    card.markdown(sentence if policy.enabled else f":gray[Off. {sentence}]")
    with top:
        label = f"**{plain(policy.label.strip())}**"
        st.toggle(label, policy.enabled, key=key, on_change=_switch, args=(position, key), width="stretch")
    with top, st.container(horizontal=True, vertical_alignment="center", width="content"):
        if not has_form(type(policy)):
            st.caption("Written in Python", width="content")
        elif st.button("Change", key=f"change-{key}", icon=":material/edit:", type="tertiary"):
            _change_dialog(position, policy, uuid4().hex)
        if st.button("Delete", key=f"delete-{key}", icon=":material/delete:", type="tertiary"):
            note = f'The policy "{policy.label}" was deleted. Undo brings it back.'
            save_and_redraw(Edit(_replaced(position), (note,)))


def _switch(position: int, key: str) -> None:
    with plain_errors():
        save(_switched(current_farm(), {position}, st.session_state[key]))


def _switched(farm: Farm, positions: Collection[int], enabled: bool) -> Edit:
    policies = [
        policy.model_copy(update={"enabled": enabled}) if position in positions else policy
        for position, policy in enumerate(farm.policies)
    ]
    return Edit(farm.replace(policies=policies))


def _replaced(position: int, *policies: Policy) -> Farm:
    farm = current_farm()
    return farm.replace(policies=(*farm.policies[:position], *policies, *farm.policies[position + 1 :]))


@st.dialog("Add a policy", width="medium")
def _add_dialog(key: str) -> None:
    with plain_errors():
        farm, kinds = current_farm(), {kind.title: kind for kind in FORM_TYPES}
        title = st.pills("Kind of policy", kinds, default=next(iter(kinds)), required=True, key=key, wrap=True)
        if policy := policy_form(kinds[title], farm, key, "Add"):
            save_and_redraw(Edit(farm.with_policies(policy), (f"Added: {policy.sentence(farm.holding())}",)))


@st.dialog("Change a policy", width="medium")
def _change_dialog(position: int, policy: Policy, key: str) -> None:
    with plain_errors():
        st.caption(policy.title)
        if changed := policy_form(policy, current_farm(), key):
            save_and_redraw(Edit(_replaced(position, changed)))
