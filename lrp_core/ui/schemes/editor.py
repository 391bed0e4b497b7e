"""Show a scheme, and build or change one."""

from datetime import date
from uuid import uuid4

import streamlit as st

from lrp_core.analysis.schemes.scheme import Payment, Scheme, parse_scheme, scheme_text
from lrp_core.analysis.schemes.wording import land_tags, rule_sentence, scheme_sentences, stand_in_farm, stock_tags
from lrp_core.policies import Policy
from lrp_core.ui.download import offer_file
from lrp_core.ui.editing.dates import Period, range_of
from lrp_core.ui.editing.policy_form import FORM_TYPES, policy_form
from lrp_core.ui.page import plain_errors
from lrp_core.ui.quantity import quantity_input, say_files_are_metric
from lrp_core.ui.schemes.library import all_schemes, delete_scheme, is_own, save_scheme
from lrp_core.ui.state import current_farm, measures
from lrp_core.ui.text import plain

_USUAL_LAND = ("riverside", "habitat", "silage")
# Steps differ between farms, and a pair names one farm's groups.
_KINDS = {kind.title: kind for kind in FORM_TYPES if not (kind.counts_steps or "mothers" in kind.model_fields)}


def scheme_card(scheme_id: str, scheme: Scheme) -> None:
    st.markdown(plain(" ".join([scheme.description, *scheme_sentences(scheme, measures())]).strip()))
    if origins := scheme.origins():
        with st.expander("Where it comes from, and how it is simplified", type="compact"):
            st.markdown("\n\n".join(f"**{heading}:** {plain(note)}" for heading, note in origins.items()))
    with st.expander("Change this scheme, or make your own", expanded=is_own(scheme_id), type="compact"):
        _rule_list(scheme_id, scheme)
        _actions(scheme_id, scheme)


def _rule_list(scheme_id: str, scheme: Scheme) -> None:
    for position, policy in enumerate(scheme.policies):
        key = f"{scheme_id}-{position}-{hash(policy)}"
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            off = "" if policy.enabled else "Off. "
            st.markdown(
                f"**{plain(policy.label.strip())}**: {off}{plain(rule_sentence(policy, measures()))}", width="stretch"
            )
            editable = type(policy) in _KINDS.values()
            if editable and st.button("Change", f"change-{key}", icon=":material/edit:", type="tertiary"):
                _rule_dialog(scheme_id, position, uuid4().hex)
            if st.button("Remove", f"remove-{key}", icon=":material/delete:", type="tertiary"):
                _save_rule(scheme_id, scheme, position)


def _actions(scheme_id: str, scheme: Scheme) -> None:
    with st.container(horizontal=True):
        if st.button("Add a rule", icon=":material/add:"):
            _rule_dialog(scheme_id, len(scheme.policies), uuid4().hex)
        if st.button("Name and payment", icon=":material/payments:"):
            _terms_dialog(scheme_id, scheme)
        if st.button("New scheme", icon=":material/note_add:"):
            _new_dialog()
        offer_file("Scheme file", lambda: scheme_text(scheme), "scheme.json")
        if is_own(scheme_id):
            with st.popover("Delete", icon=":material/delete:"):
                if st.button("Delete this scheme for good"):
                    delete_scheme(scheme_id)
                    st.rerun()
    say_files_are_metric()


@st.dialog("A rule of the scheme", width="medium")
def _rule_dialog(scheme_id: str, position: int, key: str) -> None:
    with plain_errors():
        scheme, farm = all_schemes()[scheme_id], current_farm()
        start: Policy | type[Policy]
        if position < len(scheme.policies):
            start = scheme.policies[position]
        else:
            start = _KINDS[st.pills("Kind of rule", _KINDS, default="Land shut", required=True, key=key, wrap=True)]
        st.caption("A scheme finds land and animals by their tags. Its dates come round every year.")
        with st.popover("Use another tag", type="tertiary", icon=":material/sell:"):
            typed = st.text_input("Tag", max_chars=60, help="It is then offered in the lists below.").strip()
        extra = [typed] if typed else []
        land = [*_USUAL_LAND, *land_tags(scheme.policies), *(tag for each in farm.locations for tag in each.tags)]
        stock = [*stock_tags(scheme.policies), *(tag for group in farm.herd for tag in group.tags)]
        if policy := policy_form(start, stand_in_farm(land + extra, stock + extra).labelled_like(farm), key):
            _save_rule(scheme_id, scheme, position, _every_year(policy))


def _every_year(policy: Policy) -> Policy:
    if not (during := getattr(policy, "during", None)):
        return policy
    yearly = (
        range_of(Period(first, last, True)) if isinstance(first, date) and isinstance(last, date) else (first, last)
        for first, last in during
    )
    return policy.model_copy(update={"during": tuple(yearly)})


def _save_rule(scheme_id: str, scheme: Scheme, position: int, *rules: Policy) -> None:
    save_scheme(
        scheme_id, scheme.replace(policies=(*scheme.policies[:position], *rules, *scheme.policies[position + 1 :]))
    )
    st.rerun()


@st.dialog("Name and payment")
def _terms_dialog(scheme_id: str, scheme: Scheme) -> None:
    payment = scheme.payment.for_farm(measures())
    with plain_errors(), st.form("scheme-terms", border=False):
        name = st.text_input("Name", scheme.name, 200)
        description = st.text_input("What it is for", scheme.description, 5000)
        currency = st.text_input("Currency", payment.currency, 8).strip() or Payment().currency
        per_hectare = quantity_input(
            "Yearly payment a hectare", payment.per_hectare, 10.0, f"rate-{payment}", format="%.2f"
        )
        per_farm = st.number_input("Yearly payment a farm", 0.0, 1e9, payment.per_farm, 100.0)
        source = st.text_input("Source", scheme.source, 5000)
        if st.form_submit_button("Save", type="primary"):
            terms = dict(payment) | {"currency": currency, "per_hectare": per_hectare, "per_farm": per_farm}
            save_scheme(
                scheme_id, scheme.replace(name=name.strip(), description=description, source=source, payment=terms)
            )
            st.rerun()


@st.dialog("New scheme")
def _new_dialog() -> None:
    with plain_errors():
        with st.form("scheme-new", border=False):
            name = st.text_input("Name", "My scheme", 200).strip()
            scheme = (
                Scheme.read({"name": name, "policies": []}) if st.form_submit_button("Create", type="primary") else None
            )
        if upload := st.file_uploader("Or open a scheme file", "json"):
            scheme = parse_scheme(upload.getvalue(), upload.name)
        if scheme:
            save_scheme(None, scheme)
            st.rerun()
