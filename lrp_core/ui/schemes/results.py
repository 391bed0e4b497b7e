"""Show what an evaluation found."""

from functools import partial

import pandas as pd
import streamlit as st

from lrp_core.analysis.schemes.assumptions import NOT_THE_LAW, assumptions
from lrp_core.analysis.schemes.evaluation import Evaluation
from lrp_core.analysis.schemes.findings import answer
from lrp_core.charts.schemes.report import report_html
from lrp_core.charts.schemes.sections import sections
from lrp_core.formats.exports.scheme_tables import scheme_csv, scheme_excel
from lrp_core.ui.chart import show_chart
from lrp_core.ui.download import offer_file
from lrp_core.ui.quantity import quantity_input
from lrp_core.ui.schemes.prices import scheme_wage
from lrp_core.ui.state import measures
from lrp_core.ui.text import plain, show_headline, show_lines

_ROWS_UNFOLDED = 20


def show_results(evaluation: Evaluation) -> None:
    evaluation = evaluation.told_in(measures())
    scheme = evaluation.question.scheme
    wage = scheme_wage(scheme)
    with st.container(border=True, key="scheme-answer"):
        words = st.container()
        with st.container(horizontal=True, vertical_alignment="bottom"):
            evaluation = _at_chosen_payment(evaluation)
            offer_file("Report", partial(report_html, evaluation, wage), "scheme-report.html")
            offer_file("Excel", partial(scheme_excel, evaluation, wage), "scheme-farms.xlsx")
            offer_file("CSV", partial(scheme_csv, evaluation, wage), "scheme-farms.csv")
    first, *rest = answer(evaluation, wage)
    with words:
        st.caption(plain(scheme.name))
        show_headline(first)
        show_lines(rest)
    for title, note, content in sections(evaluation, wage):
        st.subheader(title, anchor=False)
        if note:
            st.caption(plain(note))
        if not isinstance(content, pd.DataFrame):
            show_chart(content, f"scheme-{title}")
        elif "Figure" in content:  # A few rows of words, which wrap on a phone.
            st.table(content.map(plain).rename(columns=plain), hide_index=True, border="horizontal")
        else:
            st.dataframe(
                content, hide_index=True, placeholder="", height="content" if len(content) <= _ROWS_UNFOLDED else "auto"
            )
    with st.expander("Assumptions, and what is left out"):
        show_lines(assumptions(evaluation, wage))
    st.caption(NOT_THE_LAW)


def _at_chosen_payment(evaluation: Evaluation) -> Evaluation:
    payment = evaluation.question.scheme.payment
    rate = quantity_input(
        f"Try a payment, {plain(payment.currency)} a {payment.rate_key.removeprefix('per_')}",
        float(getattr(payment, payment.rate_key)),
        10.0,
        key=f"scheme-payment-{payment}",
        format="%.2f",
        help="It changes no plan, so the answer follows at once. The scheme itself is not changed.",
        width=260,
    )
    return evaluation.paying(payment.at_rate(rate))
