"""The Herd size page: one question, its answer, and the curve round it."""

import plotly.graph_objects as go
import streamlit as st

from lrp_core.analysis.bills import extra_of
from lrp_core.analysis.herd_size.curve import curves_table, largest_sentences, shape_sentences, size_sentence
from lrp_core.analysis.herd_size.seasons import extra_by_step
from lrp_core.analysis.herd_size.sweep import SECONDS_A_RUN, Curve, Sweep, spread_sizes
from lrp_core.analysis.scenarios.scenario import TODAY
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import listed
from lrp_core.charts.herd_size import View, herd_size_figure, seasons_figure, work_feed_money_figure
from lrp_core.farm.editing.resizing import head_of, smallest_herd
from lrp_core.holding.group import MOST_HEAD
from lrp_core.ui import state
from lrp_core.ui.chart import show_chart
from lrp_core.ui.page import plain_errors
from lrp_core.ui.tabs import show_tabs
from lrp_core.ui.text import plain, show_headline, show_lines
from lrp_core.ui.what_if.asking import ask, new_study, show_asked
from lrp_core.ui.what_if.numbers import offer_numbers, show_numbers
from lrp_core.ui.what_if.saved_scenarios import farms_of, saved_scenarios
from lrp_core.ui.what_if.side_by_side import show_side_by_side
from lrp_core.ui.width import is_narrow

_VIEWS: dict[View, str] = {"total": "In all", "per head": "Per head", "added": "Each added animal"}
MOST_OVERLAID = 3


def herd_size_panel() -> None:
    with st.container(), plain_errors():
        _ask()
    show_asked(Sweep, _show_answer, _show_so_far)


def _ask() -> None:
    farm, scenarios = state.current_farm(), saved_scenarios()
    today = head_of(farm)
    with st.form("herd-size", border=False):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            extra = st.number_input(
                f"You keep {today:,} head. What if you keep this many more?",
                -MOST_HEAD,
                MOST_HEAD,
                max(round(today / 5), 1),
                help="Use a minus sign for fewer. Young stock count as head.",
                key=state.editor_key(f"extra-head-{today}"),
                width=380,
            )
            wanted = st.form_submit_button("Work it out", type="primary")
        with st.expander("Choose the groups, the range, or scenarios to overlay"):
            groups = st.multiselect(
                "Groups that change",
                [group.name for group in farm.herd],
                placeholder="The whole herd, in proportion",
                help="Young and their mothers always change together.",
            )
            with st.container(horizontal=True):
                low = st.number_input("Smallest herd, head", 1, MOST_HEAD, None, placeholder="Automatic")
                high = st.number_input("Largest herd, head", 1, MOST_HEAD, None, placeholder="Automatic")
                count = st.number_input("Sizes to try", 2, 40, 10)
            overlaid = st.multiselect(
                "Scenarios to overlay",
                list(scenarios),
                max_selections=MOST_OVERLAID,
                placeholder="None" if scenarios else "Make some on the Scenarios page",
                disabled=not scenarios,
            )
    if wanted:
        asked = today + extra
        if low and high and low > high:
            raise InputError(Mistake("Smallest herd", f"{low:,} is above the largest, {high:,}.", "Swap them."))
        low = low or max(min(round(today * 0.6), asked, high or today), smallest_herd(farm, groups))
        high = high or min(max(round(today * 1.5), asked, low), MOST_HEAD)
        chosen = [scenarios[name] for name in overlaid]
        sizes = spread_sizes(low, high, count, [today, asked])
        ask(Sweep(new_study(SECONDS_A_RUN), {TODAY: farm} | farms_of(chosen), sizes, groups, asked), chosen)


def _show_so_far(sweep: Sweep) -> None:
    curves = sweep.curves()
    _show_sentence(sweep, curves[0])
    show_chart(_figure(sweep, curves, "total"), "herd-size-so-far")


def _show_answer(sweep: Sweep) -> None:
    curves = sweep.curves()
    if not curves[0].points:
        return
    _show_sentence(sweep, curves[0])
    view = st.segmented_control(
        "Chart", _VIEWS, default="total", required=True, format_func=_VIEWS.__getitem__, label_visibility="collapsed"
    )
    show_chart(_figure(sweep, curves, view), "herd-size")
    if view == "added":
        st.caption("Whiskers show the variation between runs of the search. A hollow point is within it.")
    show_lines(shape_sentences(curves[0]))
    told = [point.answer.plan.reasons for point in curves[0].points if point.head == sweep.asked]
    for curve in curves:
        _show_largest(curve, told, named=len(curves) > 1)
    weeks = {"When it falls": _show_seasons} if state.current_farm().grass else {}
    details = {"The numbers": _show_table, **weeks, "Two sizes side by side": _show_two_sizes}
    show_tabs("herd-size-detail", details, sweep, curves)


def _show_table(_: Sweep, curves: list[Curve]) -> None:
    table = curves_table(curves)
    show_numbers("Herd size", table if len(curves) > 1 else table.drop(columns="Scenario"))


def _show_seasons(sweep: Sweep, curves: list[Curve]) -> None:
    answers, today = {point.head: point.answer for point in curves[0].points}, curves[0].today
    extra = extra_of(answers.get(today), answers.get(sweep.asked), sweep.difference(today, sweep.asked))
    if not (extra and extra.clear):
        st.markdown("There is no clear difference from today to show.")
        return
    table, measures = extra_by_step(answers[today], answers[sweep.asked]), state.measures()
    st.caption(
        f"The plan for {sweep.asked:,} head, less today's. {measures.words('Tonnes')} fed are silage and bought feed "
        "together. The two plans put the same jobs on different dates, so read this for the seasons."
    )
    show_chart(seasons_figure(table, answers[today].farm.calendar, measures), "herd-size-seasons")
    offer_numbers("Extra by date", measures.table(table))


def _figure(sweep: Sweep, curves: list[Curve], view: View) -> go.Figure:
    if view == "added" or not state.current_farm().grass:
        return herd_size_figure(curves, view, sweep.sizes)
    return work_feed_money_figure(curves, view == "per head", sweep.sizes, stacked=is_narrow())


def _show_sentence(sweep: Sweep, curve: Curve) -> None:
    points = {point.head: point for point in curve.points}
    if curve.today not in points or sweep.asked not in points:
        return
    asked, difference = points[sweep.asked], sweep.difference(curve.today, sweep.asked)
    show_headline(size_sentence(points[curve.today], asked, difference))
    if not asked.answer.found:
        show_lines(asked.answer.plan.reasons)
    elif difference and asked.head != curve.today:
        before = {group.name: group.count for group in points[curve.today].answer.farm.herd}
        changes = [(group.name, group.count - before[group.name]) for group in asked.answer.farm.herd]
        mix = [f"{change:+,} {name}" for name, change in changes if change]
        if len(before) > 1:
            st.caption(plain(f"That is {listed(mix, most=10)}."))
        extra = extra_of(points[curve.today].answer, asked.answer, difference)
        with st.expander("How sure is this?", type="compact"):
            st.caption(plain((extra or difference).caveat()))


def _show_largest(curve: Curve, told: list[tuple[str, ...]], named: bool) -> None:
    if largest := curve.largest:
        with st.container(border=True, gap="xsmall"):
            for sentence in largest_sentences(curve):
                st.markdown(f"**{plain(f'{curve.name}: ' * named + sentence)}**")
            if largest.reasons and largest.reasons in told:
                st.caption("What stops it is given above.")
            elif largest.reasons:
                st.caption("What stops it:")
                show_lines(largest.reasons)
            if largest.reasons:
                st.caption("The room in a shed or field may be only an estimate. Check it on the Farm page.")


def _show_two_sizes(sweep: Sweep, curves: list[Curve]) -> None:
    answers, today = {point.head: point.answer for point in curves[0].points if point.answer.found}, curves[0].today
    if len(answers) < 2:
        st.markdown("Fewer than two of these sizes have a plan.")
        return
    heads = list(answers)
    first = today if today in answers else heads[0]
    second = min((head for head in heads if head != first), key=lambda head: abs(head - sweep.asked))
    left, right = st.columns(2)
    one = left.selectbox("This herd", heads, heads.index(first), "{:,} head".format)
    other = right.selectbox("Against this herd", heads, heads.index(second), "{:,} head".format)
    show_side_by_side({f"{head:,} head": answers[head] for head in (one, other)}, "two-sizes")
