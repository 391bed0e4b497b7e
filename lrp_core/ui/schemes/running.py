"""Start an evaluation, and watch it."""

from collections.abc import Hashable

import streamlit as st

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.schemes.evaluation import Evaluation, SchemeQuery
from lrp_core.analysis.schemes.findings import answer
from lrp_core.analysis.schemes.outcome import Verdict, counts_feed
from lrp_core.ui.background import Run, last_run, start
from lrp_core.ui.failures import show_broken_off
from lrp_core.ui.page import plain_errors, redraw
from lrp_core.ui.progress import show_bar
from lrp_core.ui.schemes.prices import scheme_wage
from lrp_core.ui.schemes.results import show_results
from lrp_core.ui.state import measures, workspace
from lrp_core.ui.text import plain


def answer_panel(question: SchemeQuery, stamp: Hashable) -> None:
    run = last_run(Evaluation)
    same = run is not None and run.stamp == stamp and _at_the_same_prices(run.task, question)
    if run and not run.finished.is_set():
        _watch(run)
        return
    gaps = same and run and any(each.verdict == Verdict.UNKNOWN for each in run.task.outcomes())
    if gaps or not same:
        missing = (
            "Choose some farms first." if not question.farms else "Add a rule first." * (not question.scheme.policies)
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            label = "Finish the farms with no answer" if gaps else "Work out the cost"
            pressed = st.button(label, type="primary", icon=":material/calculate:", disabled=bool(missing))
            st.caption(missing, width="content")
        if pressed:
            runner = Runner()
            start(Evaluation(question, runner, workspace()), runner.stop, stamp=stamp)
            st.rerun()
    if run:
        if run.error:
            show_broken_off(run.error)
        if not same:
            st.caption("Below is the last answer, from before your changes.")
        show_results(run.task)


def _at_the_same_prices(evaluation: Evaluation, question: SchemeQuery) -> bool:
    """Prices change the plans of farms with grass alone."""
    asked = evaluation.question
    return (asked.wage, asked.feed_price) == (question.wage, question.feed_price) or not counts_feed(
        evaluation.outcomes()
    )


@st.fragment(run_every=1)
def _watch(run: Run[Evaluation]) -> None:
    evaluation = run.task
    if run.finished.is_set():
        redraw()
    with plain_errors(), st.container(border=True):
        done, farms = len(evaluation.rows), len(evaluation.question.farms)
        if farms == 1:
            doing = "Looking for a herd that could comply" if done else "Planning with and without the scheme"
        else:
            doing = f"{done:,} of {farms:,} farms planned"
        show_bar(evaluation.progress, doing, evaluation.seconds_left())
        if farms > 1 and any(outcome.affected for outcome in evaluation.outcomes()):
            so_far = answer(evaluation.told_in(measures()), scheme_wage(evaluation.question.scheme))[0]
            st.markdown(f"**So far:** {plain(so_far)}")
        st.button("Stop", on_click=run.stop, icon=":material/stop:", help="Finished farms are kept.")
