"""Two to four scenarios side by side."""

from collections.abc import Mapping
from datetime import date

import pandas as pd
import streamlit as st

from lrp_core.analysis.herd_size.sweep import SECONDS_A_CLOSER_LOOK
from lrp_core.analysis.scenarios.comparison import Comparison
from lrp_core.analysis.scenarios.scenario import TODAY
from lrp_core.charts.comparisons import totals_figure
from lrp_core.ui import state
from lrp_core.ui.chart import show_chart
from lrp_core.ui.page import plain_errors
from lrp_core.ui.text import plain, show_headline, show_lines
from lrp_core.ui.wage import choose_wage, saved_wage
from lrp_core.ui.what_if.asking import ask, new_study, show_asked
from lrp_core.ui.what_if.numbers import in_own_measures, offer_numbers
from lrp_core.ui.what_if.saved_scenarios import farms_of, saved_scenarios
from lrp_core.ui.what_if.scenario_list import scenario_list
from lrp_core.ui.what_if.side_by_side import show_side_by_side

MOST_COMPARED = 4


def compare_panel() -> None:
    with st.container():
        scenario_list()
    if not (scenarios := saved_scenarios()):
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        names = st.multiselect(
            "Compare two to four",
            [TODAY, *scenarios],
            [TODAY, *list(scenarios)[1 - MOST_COMPARED :]],
            max_selections=MOST_COMPARED,
            help="The others are measured against the first.",
            key=state.editor_key(f"compared-{hash(tuple(scenarios))}"),
        )
        wanted = st.button("Compare", type="primary", disabled=len(names) < 2)
    with st.container(), plain_errors():
        if wanted:
            chosen = [scenarios[name] for name in names if name != TODAY]
            farms = {TODAY: state.current_farm()} | farms_of(chosen)
            ask(Comparison(new_study(SECONDS_A_CLOSER_LOOK), {name: farms[name] for name in names}), chosen)
    show_asked(Comparison, _show_answer)


def _show_answer(comparison: Comparison) -> None:
    answers = comparison.answers()
    for name, sentence in comparison.sentences().items():
        with st.container(gap=None):
            show_headline(sentence)
            if difference := comparison.extra(name) or comparison.difference(name):
                st.caption(plain(difference.caveat()))
            show_lines(answers[name].plan.reasons)
    if not (found := {name: answer for name, answer in answers.items() if answer.found}):
        return
    show_chart(totals_figure(found), "scenario-totals")
    table = in_own_measures(comparison.table(saved_wage() if state.current_farm().grass else choose_wage()))
    _show_table(table.dropna(axis="columns", how="all"), _what_differs(list(answers)))
    offer_numbers("Scenarios", table)
    if len(found) > 1:
        st.subheader("Where the animals stand", anchor=False)
        show_side_by_side(found, "scenario-plans")


def _what_differs(names: list[str]) -> dict[str, str]:
    farm, scenarios = state.current_farm(), saved_scenarios()
    return {
        name: " ".join(outcome.sentence for outcome in scenarios[name].on(farm).outcomes)
        for name in names
        if name in scenarios
    }


def _show_table(table: pd.DataFrame, differs: Mapping[str, str]) -> None:
    """A column for each scenario. `st.table` wraps long text, and reads Markdown in it."""
    columns = {
        plain(row.pop("Scenario")): {"What differs": plain(differs.get(name, ""))}
        | {label.replace("$", plain("$")): plain(_cell(label, value)) for label, value in row.items()}
        for name, row in zip(table["Scenario"], table.to_dict("records"), strict=True)
    }
    st.table(pd.DataFrame(columns))


def _cell(label: str, value: object) -> str:
    if pd.isna(value):
        return ""
    if isinstance(value, date):
        return f"{value.day} {value:%B %Y}"
    if isinstance(value, int | float):
        decimals = 0 if "cost" in label.lower() else {"Head": 0, "Trips": 0, "Full-time workers": 2}.get(label, 1)
        return f"{value:,.{decimals}f}"
    return str(value)
