"""A bar for work that takes as long as the computer needs."""

import math

import streamlit as st

from lrp_core.basics.words import counted
from lrp_core.solver.search.compiled import is_compiling


def show_bar(share: float, doing: str, seconds_left: float | None) -> None:
    if is_compiling():
        doing, seconds_left = "The planner is setting itself up, which it does only once", None
    st.progress(min(max(share, 0.0), 1.0), f"{doing}… {time_left(seconds_left)}".strip())


def time_left(seconds: float | None) -> str:
    """Rounded up, and coarsely, since it is a guess from the pace so far."""
    if seconds is None:
        return ""
    if seconds < 2:
        return "Nearly there."
    if seconds > 90:
        return f"About {counted(round(seconds / 60), 'minute')} left."
    step = 1 if seconds < 10 else 5 if seconds < 30 else 10
    return f"About {step * math.ceil(seconds / step)} seconds left."
