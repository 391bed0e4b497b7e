"""Show what an evaluation found."""

from functools import partial

import pandas as pd
import streamlit as st

from lrp_core.analysis.schemes.evaluation import Evaluation
from lrp_core.analysis.schemes.findings import NOT_THE_LAW, answer, assumptions
from lrp_core.analysis.schemes.outcome import USUAL_WAGE
from lrp_core.charts.schemes.report import report_html
from lrp_core.charts.schemes.sections import sections
from lrp_core.formats.scheme_tables import scheme_csv, scheme_excel
from lrp_core.formats.spreadsheets import EXCEL_MIME
from lrp_core.ui.chart import show_chart
from lrp_core.ui.state import workspace
from lrp_core.ui.text import plain

_WAGE = "scheme_wage"


def show_results(evaluation: Evaluation) -> None:
    question = evaluation.question
    with st.container(border=True, key="scheme-answer"):
        words = st.container()
        with st.container(horizontal=True, vertical_alignment="bottom"):
            wage = _wage_input(question.scheme.payment.currency)
            for label, write, name, mime in (
                ("Report", report_html, "scheme-report.html", "text/html"),
                ("Excel", scheme_excel, "scheme-farms.xlsx", EXCEL_MIME),
                ("CSV", scheme_csv, "scheme-farms.csv", "text/csv"),
            ):
                content = partial(write, evaluation, wage)
                st.download_button(label, content, name, mime, icon=":material/download:", on_click="ignore")
    first, *rest = answer(evaluation, wage)
    words.caption(plain(question.scheme.name))
    words.markdown(f"#### {plain(first)}", anchors=False)
    words.markdown("\n".join(f"- {plain(sentence)}" for sentence in rest))
    for title, note, content in sections(evaluation, wage):
        st.subheader(title, anchor=False)
        if note:
            st.caption(plain(note))
        if not isinstance(content, pd.DataFrame):
            show_chart(content, f"scheme-{title}")
        elif "Figure" in content:  # A few rows of words, which wrap on a phone.
            st.table(content.map(plain).rename(columns=plain), hide_index=True, border="horizontal")
        else:
            st.dataframe(content, hide_index=True, placeholder="")
    with st.expander("Assumptions"):
        st.markdown("\n".join(f"- {plain(sentence)}" for sentence in assumptions(question, wage)))
    st.caption(NOT_THE_LAW)


def _wage_input(currency: str) -> float:
    kept = float(workspace().setting(_WAGE) or USUAL_WAGE)
    label = f"Cost of an hour, {plain(currency)}"
    wage = st.number_input(label, 0.0, 1e6, kept, 1.0, key=_WAGE, help="An assumption: use your own.", width=170)
    workspace().save_setting(_WAGE, str(wage))
    return wage
