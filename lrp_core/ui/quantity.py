"""Figures that are typed in the user's units and kept in metric ones."""

import math
from collections.abc import Callable
from typing import Any

import streamlit as st

from lrp_core.holding.measures import FILES_ARE_METRIC
from lrp_core.ui.state import measures


def quantity_input(
    label: str,
    value: float | None,
    step: float,
    key: str,
    limits: tuple[float, float] = (0.0, 1e9),
    take: Callable[[Any], None] | None = None,
    **options: Any,
) -> Any:
    """The label, the figures, what `take` is called with on a change and what is returned are all metric."""
    unit = measures().unit(label)
    if unit.factor != 1:
        # A box keeps its figure for as long as it keeps its key.
        key, step = f"{key}-{unit.factor:.4g}", _round_step(step * unit.factor)

    def metric(typed: float | None) -> float | None:
        figure = unit.stored(typed, value)
        return None if figure is None else min(max(figure, limits[0]), limits[1])

    low, high, shown = map(unit.editable, (*limits, value))
    if options.pop("clearable", False):
        # Streamlit lets a number be cleared only if it started empty.
        st.session_state.setdefault(key, shown)
        shown = None
    changed = None if take is None else lambda: take(metric(st.session_state[key]))
    options = {"format": "%g", "on_change": changed} | options
    return metric(st.number_input(unit.label, low, high, shown, step, key=key, **options))


def say_files_are_metric() -> None:
    """Beside a download that programs read back."""
    if not measures().is_metric:
        st.caption(FILES_ARE_METRIC)


def _round_step(step: float) -> float:
    power = 10.0 ** math.floor(math.log10(step))
    return min((power * each for each in (1, 2, 5, 10)), key=lambda each: abs(math.log(each / step)))
