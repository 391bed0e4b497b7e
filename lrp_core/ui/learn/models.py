"""Race the two models, and download one."""

import streamlit as st

from lrp_core.analysis.classroom.examples import EXAMPLES, multiplied
from lrp_core.analysis.classroom.race import COHORT, PAPER, Lap, run_lap
from lrp_core.basics.words import counted
from lrp_core.farm.editing.resizing import head_of
from lrp_core.formats.exports.model_file import Kind, model_file, model_key
from lrp_core.ui import state
from lrp_core.ui.download import file_stem, offer_file
from lrp_core.ui.learn.common import pick_example, show_sizes
from lrp_core.ui.text import plain

RACE_SECONDS = 10
_KINDS: tuple[Kind, ...] = ("lp", "mps")


def race_panel() -> None:
    small = pick_example().paper_farm()
    head = head_of(small)
    chosen = st.slider("Animals, with room to match", head, 20 * head, 8 * head, head, width=420)
    farm = multiplied(small, chosen // head)
    show_sizes(farm)
    st.caption(f"Each model in turn gets the same solver (CBC), one core and up to {RACE_SECONDS} seconds.")
    started = st.button("Start the race", type="primary")
    if started or st.session_state.get("_race", (None,))[0] != farm:
        st.session_state["_race"] = farm, {}
    laps = st.session_state["_race"][1]
    lanes = dict(zip((PAPER, COHORT), st.columns(2), strict=True))
    for model in (COHORT, PAPER):  # the quicker first, so that there is something to see
        with lanes[model]:
            if started:
                with st.spinner(f"{model} is running…", show_time=True):
                    laps[model] = run_lap(model, farm, RACE_SECONDS)
            if model in laps:
                _show_lap(model, laps[model])


def _show_lap(model: str, lap: Lap | None) -> None:
    st.metric(model, f"{lap.seconds:.2f} s" if lap else "Stopped")
    if lap is None or lap.hours is None:
        st.markdown("It found no plan in the time.")
    else:
        st.markdown(
            f"{counted(lap.hours, 'hour')} of work, {'proven best' if lap.proven else 'not proven in the time'}."
        )


def download_panel() -> None:
    st.markdown(
        "Take the cohort model to any other solver. Its least cost is the best plan's hours, with any feed bought."
    )
    farms = {name: example.paper_farm() for name, example in EXAMPLES.items()}
    farms[f"The open farm: {state.current_farm().name}"] = state.current_farm()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        farm = farms[st.selectbox("Farm", list(farms), width=340)]
        kind = st.segmented_control("Format", _KINDS, default="lp", required=True, format_func=str.upper) or "lp"
    made_for, content = st.session_state.get("_model_file", (None, b""))
    if made_for != (farm, kind):
        if st.button("Write the model", type="primary"):
            with st.spinner(f"Writing the model of {plain(farm.name)}…"):
                st.session_state["_model_file"] = (farm, kind), model_file(farm, kind)
            st.rerun()
        return
    stem = file_stem(farm)
    with st.container(horizontal=True):
        offer_file(f"Download the {kind.upper()} file", lambda: content, f"{stem}.{kind}", primary=True)
        offer_file("Key to its names", lambda: model_key(farm), f"{stem}-key.csv")
    st.caption(f"{len(content) / 1000:,.0f} kB. Locations, steps and cohorts are numbered; the key gives their names.")
    st.code(content[:4000].decode().rsplit("\n", 1)[0], language=None, height=300)
