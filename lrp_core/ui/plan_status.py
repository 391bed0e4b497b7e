"""The top of the Plan page: where planning stands, and the one thing to do next."""

import streamlit as st

from lrp_core.basics.errors import InputError
from lrp_core.basics.words import counted, day_name, listed
from lrp_core.farm.farm import Farm
from lrp_core.plan.answer import answer
from lrp_core.plan.cut_short import CAPPED, OVERRAN
from lrp_core.plan.plan import Plan
from lrp_core.plan.summary import (
    FULL_TIME_HOURS_A_YEAR,
    full_time_equivalents,
    has_failed,
    how_good,
    trip_count,
)
from lrp_core.plan.tasks import task_totals
from lrp_core.ui import state
from lrp_core.ui.advice import open_queries, show_advice
from lrp_core.ui.background import Run
from lrp_core.ui.editing.grass_switch import offer_grass
from lrp_core.ui.failures import show_broken_off, show_failed
from lrp_core.ui.fixes import show_fixes
from lrp_core.ui.page import plain_errors, redraw
from lrp_core.ui.progress import show_bar
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.solving import Search, current_search, set_time_limit, start_search, time_limit
from lrp_core.ui.text import plain, show_mistakes
from lrp_core.ui.yard.job_list import done_jobs
from lrp_core.workspace import Planned

TIME_LIMITS = (3, 8, 30, 120, 600)
_TASKS = {
    "trips": ("Trips", "Moving stock. Each trip counts once, however many animals make it."),
    "sorting": ("Sorting", "Parting a mob. Joining mobs takes no time."),
    "tending": ("Tending", "Daily care: checking, feeding and bedding the animals where they stand."),
    "cutting": ("Cutting", "Mowing silage and bringing it in."),
    "carrying": ("Carrying", "Taking feed out to fields whose grass has run out."),
}
_WORKERS = (
    f"Full-time equivalents, at {FULL_TIME_HOURS_A_YEAR:,} hours a year each. "
    "This counts the work in the plan alone, not the rest of the farm's."
)


def describe_farm() -> None:
    farm = state.current_farm()
    fields = sum(location.kind == "field" for location in farm.locations)
    buildings = len(farm.locations) - fields
    facts = [f"{sum(group.count for group in farm.herd):,} head", counted(fields, "field")]
    facts += [counted(buildings, "building")] if buildings else []
    dates = " to ".join(day_name(day, with_year=True) for day in (farm.calendar.start, farm.calendar.end))
    with st.container(horizontal=True, vertical_alignment="center"):
        line = f"**{plain(farm.name.strip())}**: {listed(facts)}, {dates}"
        st.markdown(line, help=plain(farm.description) or None, width="content")
        if state.saved_farm().sample:
            link_to("New farm", "Set up your own farm")


def show_status() -> Planned | None:
    """Plan the farm if it has no plan to show, say how things stand, and return the plan to draw."""
    farm = state.current_farm()
    if not (_has_land(farm) and farm.herd):
        _show_next_step(farm)
        return None
    search, planned = current_search(), state.last_planned()
    answered = planned is not None and state.plans_alike(planned.farm, farm)
    drawable = planned if planned and planned.plan.workload else None
    if not (search or answered or drawable):
        search = start_search()

    if search and search.error:
        _show_failure(search.error)
    elif search and state.plans_alike(search.task.job.farm, farm):
        drawable = drawable if answered and drawable else search.task.first_found()
        _show_progress(search, drawn=drawable is not None)
    elif planned and answered:
        with st.container(key="plan-finished"):
            _show_answer(planned)
    else:
        _show_stale(drawable)
    return drawable


def show_figures(farm: Farm, plan: Plan | None) -> None:
    """The answer in a sentence, and where its hours go. Without a plan yet, the empty boxes hold the place."""
    work = plan.workload if plan else None
    hours = task_totals(farm, plan) if plan and work else {}
    if plan and work:
        st.markdown(f"### {plain(answer(farm, plan))}", anchors=False)
    tasks = ["trips", *["sorting"] * bool(farm.sort_hours), "tending", *["cutting", "carrying"] * bool(farm.grass)]
    with st.grid(len(tasks) + 2, min_column_width=115):
        st.metric("Total work", f"{work.total:,.1f} h" if work else None, help="Person-hours over the whole calendar.")
        for task in tasks:
            label, explanation = _TASKS[task]
            if task == "trips" and plan and work:
                label = counted(trip_count(plan), "trip")
            st.metric(label, f"{hours[task]:,.1f} h" if hours else None, help=explanation)
        st.metric(
            "Workers", f"{full_time_equivalents(work.total, farm.calendar):,.2f}" if work else None, help=_WORKERS
        )


def choose_time_limit() -> None:
    with st.expander("Search settings"):
        seconds = st.select_slider(
            "How long to search",
            sorted({*TIME_LIMITS, time_limit()}),
            value=time_limit(),
            format_func=_how_long,
            key="time-limit",
            on_change=lambda: set_time_limit(st.session_state["time-limit"]),
            width=420,
        )
        st.caption(
            f"The next search takes about {_how_long(seconds)}, or less if it proves its plan best. "
            "A slow or busy computer takes longer, and finds the same plan."
        )


def _has_land(farm: Farm) -> bool:
    """Sheds alone will do, unless the farm counts its grass."""
    return bool(farm.fields() if farm.grass else farm.locations)


def _show_next_step(farm: Farm) -> None:
    if _has_land(farm):
        st.info("This farm has no animals yet. Add your herd, and the plan will appear here.")
        link_to("Herd", "Add your herd")
    else:
        st.info("This farm has no fields yet. Add them in the way that suits you.")
        link_to("Map", "Draw them on the map")
        link_to("Import and export", "Upload a boundary file or a paddock list")
        link_to("Farm", "Type them into a table")


@st.fragment(run_every=0.5)
def _show_progress(search: Run[Search], drawn: bool) -> None:
    with plain_errors():
        job = search.task.job
        if search.finished.is_set() or (not drawn and search.task.first_found()):
            redraw()
        show_figures(job.farm, search.task.best)
        doing = plain(job.activity.rstrip("."))
        with st.container(horizontal=True, vertical_alignment="center"):
            show_bar(job.progress, doing, job.seconds_left())
            st.button("Stop", icon=":material/stop_circle:", on_click=job.stop, help="Keep the best plan so far")
        if drawn:
            st.caption("The figures are the best so far; the charts catch up at the end.")


def _show_answer(planned: Planned) -> None:
    plan = planned.plan
    if plan.workload is None:
        _show_no_plan(planned)
        show_advice(planned)
        return
    show_figures(planned.farm, plan)
    with st.container(horizontal=True, vertical_alignment="center"):
        icon = ":green[:material/verified:]" if plan.status == "optimal" else ":green[:material/check_circle:]"
        queries = len(open_queries(planned))
        st.markdown(f"{':orange[:material/warning:]' if queries else icon} {how_good(plan, queries)}", width="stretch")
        if plan.status != "optimal":
            _search_button("Search longer", _longer(), primary=False)
    if plan.cut_short:
        st.caption(f"{plain(plan.cut_short)} A whole search may find a better plan.")
    show_advice(planned)
    offer_grass()
    if plan.status != "optimal" and done_jobs():
        st.caption("This plan was made to change few of your moves. A longer search may change any of them.")


def _show_no_plan(planned: Planned) -> None:
    plan = planned.plan
    reasons = (*plan.reasons, plan.cut_short) if plan.cut_short in (CAPPED, OVERRAN) else plan.reasons
    message = "\n".join([f"**{how_good(plan)}**\n", *(f"- {plain(reason)}" for reason in reasons)])
    if has_failed(plan):
        show_failed(plan)
        _search_button("Plan again")
    elif plan.status == "infeasible":
        st.error(message, icon=":material/block:")
        show_fixes(planned)
        with st.container(horizontal=True):
            link_to("Policies", "Ease a rule")
            link_to("Farm", "Check capacities")
            link_to("Herd", "Change the herd")
    else:
        st.warning(message, icon=":material/hourglass_bottom:")
        _search_button("Search longer", _longer())


def _show_stale(planned: Planned | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.warning("The farm has changed since this plan was made.", icon=":material/history:")
        _search_button("Plan again")
    if planned:
        show_figures(planned.farm, planned.plan)


def _show_failure(error: Exception) -> None:
    if isinstance(error, InputError):
        show_mistakes(error)
    else:
        show_broken_off(error)
    _search_button("Plan again")


def _how_long(seconds: int) -> str:
    return counted(seconds, "second") if seconds % 60 else counted(seconds // 60, "minute")


def _longer() -> int:
    return max(30, time_limit())


def _search_button(label: str, seconds: int | None = None, primary: bool = True) -> None:
    explanation = f"Search for about {_how_long(seconds)} more" if seconds else None
    if st.button(label, type="primary" if primary else "secondary", help=explanation):
        start_search(seconds)
        st.rerun()
