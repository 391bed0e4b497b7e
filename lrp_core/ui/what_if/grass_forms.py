"""The forms for changes that only a farm with grass can take."""

from collections.abc import Callable, Mapping
from functools import partial

import streamlit as st

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import capitalised, listed
from lrp_core.farm.farm import Farm
from lrp_core.holding.figures import label_of
from lrp_core.holding.grass import Grass
from lrp_core.ui.editing.dates import periods_input, range_of
from lrp_core.ui.editing.figures import figure_label
from lrp_core.ui.quantity import quantity_input
from lrp_core.ui.what_if.form_parts import Filled, saved


def _growth(farm: Farm, key: str) -> Filled | None:
    percent = st.number_input("Percent more growth (a minus sign for less)", -100, 1000, 10, 5, key=f"{key}-percent")
    periods = periods_input(None, farm.calendar, key)
    if filled := saved(key, f"Growth {percent:+}%", {"type": "growth", "percent": float(percent)}):
        filled.change["during"] = [range_of(period) for period, _ in periods] or None
    return filled


def _intake(farm: Farm, key: str) -> Filled | None:
    percent = st.number_input("Percent more eaten (a minus sign for less)", -100, 1000, 10, 5, key=f"{key}-percent")
    names = [group.name for group in farm.herd]
    groups = st.multiselect("Groups", names, placeholder="The whole herd", key=f"{key}-groups")
    return saved(key, f"Intake {percent:+}%", {"type": "intake", "percent": float(percent), "groups": groups or None})


def _figures(steps: Mapping[str, float], farm: Farm, key: str) -> Filled | None:
    """Only those that are changed are kept, so that the others follow the farm."""
    changed, names = {}, []
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for name, step in steps.items():
            label, now = label_of(Grass, name), getattr(farm.grass, name)
            figure = quantity_input(
                figure_label(label), now, step, f"{key}-{name}", help=farm.measures.words(label.meaning)
            )
            if figure != now:
                changed[name] = figure
                names.append(f"{label.title.lower()} {farm.measures.unit(label.unit).figure(figure)}")
    filled = saved(key, capitalised(listed(names)), {"type": "grass_figures", **changed})
    if filled and not changed:
        raise InputError(Mistake("The figures", "They are all as they were.", "Change at least one."))
    return filled


def _cutting(farm: Farm, key: str) -> Filled | None:
    now = farm.grass.cutting if farm.grass else ()
    periods = periods_input(now, farm.calendar, key, unset="With no dates, the plan chooses no cuts.")
    if filled := saved(key, "Other cutting dates" if periods else "No chosen cuts", {"type": "cutting"}):
        filled.change["during"] = [written or range_of(period) for period, written in periods]
    return filled


GRASS_FORMS: dict[str, Callable[[Farm, str], Filled | None]] = {
    "Growth": _growth,
    "Intake": _intake,
    "Covers": partial(_figures, {"cover": 50.0, "residual": 50.0, "ceiling": 50.0}),
    "Prices and store": partial(_figures, {"feed_price": 5.0, "wage": 1.0, "store_t": 5.0}),
    "Cutting dates": _cutting,
}
