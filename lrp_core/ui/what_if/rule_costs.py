"""What does each rule cost me?"""

import streamlit as st

from lrp_core.analysis.scenarios.rule_costs import RuleCosts
from lrp_core.charts.comparisons import savings_figure
from lrp_core.ui import state
from lrp_core.ui.chart import show_chart
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.text import show_headline
from lrp_core.ui.what_if.asking import ask, new_study, show_asked
from lrp_core.ui.what_if.numbers import show_numbers

SECONDS_A_RUN = 2.5


def rule_costs_panel() -> None:
    farm = state.current_farm()
    if not farm.active_policies():
        st.markdown("This farm has no rules switched on, so they cost nothing.")
        link_to("Policies", "Add a policy")
        return
    st.markdown("The farm is planned again without each rule in turn. The grass stays as it is.")
    if st.button("What does each rule cost me?", type="primary"):
        ask(RuleCosts(new_study(SECONDS_A_RUN), farm))
    show_asked(RuleCosts, _show_answer, _show_chart)


def _show_answer(costs: RuleCosts) -> None:
    show_headline(costs.sentence())
    if _show_chart(costs):
        note = "Savings do not add up: two rules may force the same trips."
        if costs.farm.grass:
            note += " A rule may earn its cost in ways that are not counted, as rest does in regrowth."
        if any(each.extra and each.extra.clear and each.extra.money < 0 for each in costs.ranked()):
            note += " A saving below 0 means that the rule pays for itself, as shutting a field for silage can."
        if any(each.cost and each.cost.noise for each in costs.ranked()):
            note += " An unclear saving is within the variation between runs; a longer search may settle it."
        st.caption(note)
    if costs.ranked():
        show_numbers("Rule costs", costs.table())


def _show_chart(costs: RuleCosts) -> bool:
    if priced := [(each.policy.label, each.cost) for each in costs.ranked() if each.cost]:
        show_chart(savings_figure(priced, costs.farm, " by dropping it"), "rule-costs")
    return bool(priced)
