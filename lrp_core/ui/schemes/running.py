"""Start an evaluation, and watch it. It outlives the page, so a refresh or a page switch loses nothing."""

import logging
import math
import time
from collections.abc import Hashable
from pathlib import Path

import streamlit as st

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.schemes.evaluation import Evaluation, SchemeQuery
from lrp_core.analysis.schemes.findings import answer
from lrp_core.analysis.schemes.outcome import Verdict
from lrp_core.basics.words import counted
from lrp_core.solver.processes.fair_queue import in_background
from lrp_core.solver.search.compiled import is_compiled
from lrp_core.ui.page import plain_errors, redraw
from lrp_core.ui.schemes.results import show_results
from lrp_core.ui.state import workspace
from lrp_core.ui.text import plain
from lrp_core.ui.wage import saved_wage

_log = logging.getLogger(__name__)


class _Run:
    def __init__(self, question: SchemeQuery, stamp: Hashable) -> None:
        self.evaluation, self.stamp = Evaluation(question, Runner(), workspace()), stamp
        self.began = time.monotonic()
        in_background(self._work)

    def _work(self) -> None:
        try:
            with self.evaluation.runner:
                self.evaluation.run()
        except Exception:
            _log.exception("An evaluation failed")


_runs: dict[Path, _Run] = {}


def answer_panel(question: SchemeQuery, stamp: Hashable) -> None:
    run = _runs.get(workspace().path)
    same = run is not None and run.stamp == stamp
    if run and not run.evaluation.finished:
        _watch(run)
        return
    gaps = same and run and any(each.verdict == Verdict.UNKNOWN for each in run.evaluation.outcomes())
    if gaps or not same:
        missing = (
            "Choose some farms first." if not question.farms else "Add a rule first." * (not question.scheme.policies)
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            label = "Finish the farms with no answer" if gaps else "Work out the cost"
            pressed = st.button(label, type="primary", icon=":material/calculate:", disabled=bool(missing))
            st.caption(missing, width="content")
        if pressed:
            _runs[workspace().path] = _Run(question, stamp)
            st.rerun()
    if run:
        if not same:
            st.caption("Below is the last answer, from before your changes.")
        show_results(run.evaluation)


@st.fragment(run_every=1)
def _watch(run: _Run) -> None:
    evaluation = run.evaluation
    if evaluation.finished:
        redraw()
    with plain_errors(), st.container(border=True):
        batch = evaluation.batch
        done, farms, solved = len(batch.rows), len(batch.entrants), len(batch.rows) - len(batch.recalled)
        seconds = time.monotonic() - run.began
        if not is_compiled():
            text = "The planner is setting itself up, which it does only once."
        elif farms == 1:
            text = "Looking for a herd that could comply." if done else "Planning with and without the scheme."
        else:
            text = f"{done:,} of {farms:,} farms planned."
            if solved > 1:
                left = seconds / solved * (farms - done)
                text += f" About {counted(math.ceil(left / 60), 'minute')} left." if left > 45 else " Nearly there."
        # One farm has no count to show, so its bar follows the clock.
        share = min(seconds / (3 * batch.allowance.time_limit), 0.95) if farms == 1 else done / farms
        st.progress(share, text)
        if farms > 1 and any(outcome.affected for outcome in evaluation.outcomes()):
            st.markdown(f"**So far:** {plain(answer(evaluation, saved_wage())[0])}")
        st.button("Stop", on_click=evaluation.stop, icon=":material/stop:", help="Finished farms are kept.")
