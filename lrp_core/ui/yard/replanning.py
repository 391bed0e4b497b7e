"""Plan again from today."""

from datetime import date, timedelta

import streamlit as st

from lrp_core.analysis.yard.job import name_date
from lrp_core.analysis.yard.remainder import Positions, planned_positions, step_now
from lrp_core.analysis.yard.replan import Replan
from lrp_core.basics.words import listed
from lrp_core.farm.farm import Farm
from lrp_core.plan.answer import feed_against, name_tonnes
from lrp_core.plan.plan import Plan
from lrp_core.plan.tables import hours_table
from lrp_core.solver.job import SolveJob
from lrp_core.ui import state
from lrp_core.ui.page import plain_errors, redraw
from lrp_core.ui.progress import show_bar
from lrp_core.ui.solving import affordable, time_limit
from lrp_core.ui.text import plain, show_headline, show_lines
from lrp_core.ui.yard.job_list import done_jobs, job_words, keep_done_jobs, pick_day
from lrp_core.ui.yard.walking import ask_for_walk, show_walked

_APPROXIMATE = """
- Up to the last moving day, the plan is taken to have been followed. Since then, the animals are taken to have been
  where you say. They stay there until the next moving day, even if that breaks a rule.
- Fields that are owed rest are shut for it. This errs on the side of rest, so it can rule out a plan that would
  just have fitted.
- With grass, the feed carried over and the covers that you have not measured are the plan's forecasts; under several
  years, their mean.
- A group that should keep together but is split today may stay split.
- The search looks for few changes and little work. It does not prove that fewer changes are impossible.
"""


def replan_panel(farm: Farm, plan: Plan) -> None:
    calendar = farm.calendar
    if calendar.steps < 2:
        st.markdown("This calendar has only one moving day, so there is nothing to plan again.")
        return
    st.markdown("Say where the animals really are. The past is kept, and few of the coming moves change.")
    first, last = calendar.start + timedelta(days=1), calendar.first_day(calendar.steps - 1)
    today = pick_day("Today", min(max(date.today(), first), last), first, last)
    positions = _ask_positions(farm, planned_positions(plan, step_now(calendar, today)), today)

    if (covers := ask_for_walk(farm, today)) is None:
        return

    question = (state.current_farm_id(), plan, today, positions, covers)
    asked, replan = st.session_state.get("_replan", (None, None))
    if replan and replan.search and asked != question:
        replan.search.stop()
        del st.session_state["_replan"]
    if st.button("Plan again from today", type="secondary" if asked == question else "primary"):
        if replan and replan.search:
            replan.search.stop()
        st.session_state["_replan"] = question, Replan(farm, plan, today, positions, affordable(time_limit()), covers)
        st.rerun()
    if replan and asked == question:
        if replan.search and not replan.search.done:
            _show_progress(replan.search)
        else:
            _show_answer(replan, plan)
    with st.expander("What is approximate"):
        st.markdown(_APPROXIMATE)


def _ask_positions(farm: Farm, planned: Positions, today: date) -> Positions:
    by_place: dict[str, list[str]] = {}
    for group, places in planned.items():
        for place, head in places.items():
            by_place.setdefault(place, []).append(f"{head:,} {group}")
    lines = (f"In **{plain(place.strip())}**: {plain(listed(mobs, most=10))}" for place, mobs in by_place.items())
    st.container(border=True).markdown("  \n".join([":gray[Where the plan has them that morning]", *lines]))

    strayed = st.multiselect(
        "Which groups are somewhere else?",
        list(planned),
        placeholder="None: all are as planned",
        key=state.editor_key(f"strayed-{today}"),
        width=520,
    )
    names, positions = [location.name for location in farm.locations], {}
    for group in strayed:
        count, key = sum(planned[group].values()), state.editor_key(f"really-{today}-{group}")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            hint = "One place, or several if they are split"
            chosen = st.multiselect(f"{plain(group)}: where are they?", names, placeholder=hint, key=key, width=340)
            heads = dict.fromkeys(chosen, count)
            for number, place in enumerate(chosen if len(chosen) > 1 else ()):
                share = len(range(number, count, len(chosen)))
                label = f"Head in {plain(place)}"
                heads[place] = st.number_input(label, 0, count, share, key=f"{key}-{place}-{len(chosen)}", width=170)
        positions[group] = heads
    return positions


@st.fragment(run_every=0.5)
def _show_progress(search: SolveJob) -> None:
    with plain_errors():
        if search.done:
            redraw()
        with st.container(horizontal=True, vertical_alignment="center"):
            show_bar(search.progress, "Looking for the fewest changes", search.seconds_left())
            st.button("Stop", icon=":material/stop_circle:", on_click=search.stop, help="Keep the best so far")


def _show_answer(replan: Replan, old: Plan) -> None:
    plan = replan.plan()
    if replan.search and (why := replan.search.wait().cut_short):
        st.caption(why)
    if plan.workload is None:
        show_headline("No plan was found from these places.")
        show_lines(plan.reasons)
        st.caption("Your plan is as it was. Check the places and the date, or allow a longer search on the Plan page.")
        return
    changes, hours = replan.changes(), replan.new_hours()
    show_headline(changes.sentence())
    if replan.walk:
        show_walked(replan.walk)
    elif not replan.strayed:
        st.markdown("Your plan still holds. Carry on with it.")
        return
    st.markdown(f"The coming work is **{hours:,.1f} hours**, against {replan.old_hours:,.1f} in the old plan.")
    if plan.feed and old.feed:
        st.markdown(feed_against(plan.feed, old.feed, "in the old plan", state.measures()))
    if replan.walk and (kept := replan.carried_on) and kept.feed and kept.objective.value != plan.objective.value:
        work = hours_table(replan.farm, kept)["total"][1:].sum()
        bought = name_tonnes(kept.feed.bought_t, state.measures())
        st.markdown(f"On this grass, the old moves would take {work:,.1f} hours and buy {bought}.")
    if st.button("Use the new plan", type="primary"):
        done = [*done_jobs(), *replan.done]
        state.open_new_farm(replan.farm)
        state.workspace().save_last_plan(state.current_farm_id(), state.current_farm(), plan)
        keep_done_jobs(done)
        state.tell(f'The new plan is saved as "{state.current_farm().name}". The old farm and its plan are kept.')
        st.rerun()
    with st.grid(3, min_column_width=270):
        for title, jobs in (
            ("New", changes.added),
            ("Dropped", changes.dropped),
            ("Other animals", changes.other_animals),
        ):
            if jobs:
                lines = (f":gray[{name_date(job.day)}]  \n{job_words(job)}" for job in jobs)
                st.expander(f"{title} ({len(jobs)})", expanded=len(jobs) <= 6).markdown("\n\n".join(lines))
