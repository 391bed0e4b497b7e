"""The prices at which a scheme is costed. They are in the scheme's currency, which may not be the open farm's."""

from dataclasses import replace

import streamlit as st

from lrp_core.analysis.schemes.evaluation import SchemeQuery
from lrp_core.analysis.schemes.phrases import other_currency
from lrp_core.analysis.schemes.scheme import Scheme
from lrp_core.holding.grass import USUAL_WAGE, Grass
from lrp_core.ui.quantity import quantity_input
from lrp_core.ui.state import current_farm, measures
from lrp_core.ui.text import plain
from lrp_core.ui.wage import choose_wage, saved_wage


def priced(question: SchemeQuery) -> SchemeQuery:
    """Every farm gets the same prices, so that they can be compared. Those of the open farm are the first offered."""
    payment = question.scheme.payment.for_farm(measures())
    currency, foreign = payment.currency, other_currency(payment, measures())
    usual = (Grass() if foreign else current_farm().grass or Grass()).feed_price
    with st.container():
        if foreign:
            cure = 'Check both below, or give the scheme your own currency and rates, under "Change this scheme".'
            st.warning(plain(f"{foreign[0]} {cure}"), icon=":material/payments:")
    with st.container(horizontal=True):
        wage = _foreign_wage(currency) if foreign else choose_wage(currency)
        feed_price = quantity_input(
            f"Cost of a tonne of feed, {plain(currency)}",
            usual,
            10.0,
            f"scheme-feed-price-{usual}-{currency}",
            format="%.2f",
            help="Of dry matter, bought by a farm that counts its grass. An assumption: use your own.",
            width=260,
            persist_state="session",
        )
    # A plan cannot weigh feed against free work, so a wage of 0 leaves each farm with grass its own.
    return replace(question, wage=wage or None, feed_price=feed_price)


def scheme_wage(scheme: Scheme) -> float:
    """For farms without grass."""
    currency = scheme.payment.for_farm(measures()).currency
    return saved_wage() if measures().counts_in(currency) else st.session_state.get(_key(currency), USUAL_WAGE)


def _foreign_wage(currency: str) -> float:
    note = "An assumption, for this page alone. Your farm's own wage stays as it is."
    label = f"Cost of an hour, {plain(currency)}"
    return st.number_input(
        label, 0.01, 1e9, USUAL_WAGE, 1.0, key=_key(currency), help=note, width=260, persist_state="session"
    )


def _key(currency: str) -> str:
    return f"scheme-wage-{currency}"
