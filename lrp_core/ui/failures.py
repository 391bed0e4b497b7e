"""What a page says when the planner itself has failed."""

import streamlit as st

from lrp_core.basics.failures import Failure, lasting_notice, recorded
from lrp_core.plan.plan import Plan
from lrp_core.ui.text import plain


def show_failure(error: BaseException) -> None:
    """Log an error that no code expected, and say so."""
    otherwise = "Something went wrong in the planner. Your saved farms are safe. Refresh the page to try again."
    _show(recorded(error, "A page failed").told(otherwise))


def show_broken_off(error: BaseException) -> None:
    """For a search in the background, whose error is in the log already."""
    _show(Failure.of(error).told("The search broke off. Your farm is safe; try again."))


def show_failed(plan: Plan) -> None:
    """In place of a plan that the planner failed to make. The top of the page may have said why already."""
    said = lasting_notice() or ""
    _show(" ".join(reason for reason in plan.reasons if reason not in said))


def show_lasting_faults() -> None:
    if notice := lasting_notice():
        _show(notice)


def _show(message: str) -> None:
    st.error(plain(message), icon=":material/error:")
