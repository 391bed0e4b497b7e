"""The questions of the New farm page. A usual answer follows those above it, so it is part of its widget's key."""

from dataclasses import replace
from datetime import date

import streamlit as st

from lrp_core.basics.words import day_name
from lrp_core.estimates.growth_curves import CURVES, assuming
from lrp_core.farm.editing.edits import Edit
from lrp_core.formats.choices import Imported
from lrp_core.formats.merging import start_farm
from lrp_core.formats.summary import headline
from lrp_core.holding.assumptions import Assumptions
from lrp_core.holding.measures import METRIC, Measures
from lrp_core.setting_up.answers import (
    DAYS,
    GRASSLAND,
    KINDS,
    STAYS,
    USUAL_LAND,
    Answers,
    Breeding,
    Span,
    usual_answers,
    usual_breeding,
)
from lrp_core.setting_up.building import farm_from
from lrp_core.setting_up.places import PLACES, Place
from lrp_core.ui import state
from lrp_core.ui.importing.draft import NAME_KEY, PLACE_KEY, draft, forget_draft
from lrp_core.ui.importing.upload import upload_panel
from lrp_core.ui.page import plain_errors
from lrp_core.ui.sidebar import go_to
from lrp_core.ui.text import plain, show_lines

_ROUGHLY, _UPLOAD, _DRAW = "Give its rough size", "Upload a file", "Draw it next"
_MOST_FIELDS = 200
_WIDE, _NARROW = 300, 150


def ask_questions() -> None:
    uploaded = draft()
    with _section("Where"):
        with _row():
            name = st.text_input("Name of the farm", placeholder="My farm", max_chars=200, key=NAME_KEY, width=_WIDE)
            place = st.selectbox("Where is it?", list(PLACES), key=PLACE_KEY, width=_WIDE)
            grassland = st.selectbox("What is the grazing like?", list(GRASSLAND), width=_WIDE)
        st.caption(plain(_about_place(PLACES[place], GRASSLAND[grassland])))
    with _section("Land"):
        land = _ask_about_land(PLACES[place], uploaded)
    with _section("Stock"):
        kind = st.radio("What kind of farm is it?", list(KINDS), horizontal=True)
        usual = usual_answers(place, kind)
        head = _ask_for_head(usual, uploaded)
    with _section("The year"):
        housed = _ask_about_housing(usual)
        breeding = _ask_about_breeding(usual, has_bulls=bool(uploaded.herd or head.get("Bulls")))
        with _row():
            stay = st.selectbox(
                "How often are stock moved, at least?",
                list(STAYS.values()),
                list(STAYS).index(usual.stay_days),
                key=f"stay-{kind}",
                width=_WIDE,
            )
            silage = st.checkbox("Silage or hay is made", value=True)
    stay_days = next(days for days, words in STAYS.items() if words == stay)
    name = name.strip() or usual.name
    made_up = land if isinstance(land, tuple) else None
    answers = Answers(place, kind, head, housed, breeding, stay_days, name, grassland, silage, made_up, uploaded)
    _offer_farm(answers, waits_for_file=land == _UPLOAD)


def _section(title: str) -> st.delta_generator.DeltaGenerator:
    section = st.container(border=True)
    section.subheader(title, anchor=False)
    return section


def _row() -> st.delta_generator.DeltaGenerator:
    return st.container(horizontal=True, vertical_alignment="bottom")


def _about_place(place: Place, share: float) -> str:
    measures, grown = place.measures, share * assuming(CURVES[place.curve].mean, Assumptions()).yield_t_ha
    borrowed = "" if place.has_own_curve else ", as the planner has no readings from your part of the world"
    money = f", and money in {measures.currency}" if measures.currency else ""
    return (
        f"Grass grows {measures.say(grown, 't of dry matter a hectare', 1)} in a year, in the seasons of "
        f'"{place.curve}"{borrowed}. Figures are in {measures.area} and {measures.weight}{money}.'
    )


def _ask_about_land(place: Place, uploaded: Imported) -> tuple[float, int] | str:
    """Hectares and fields to make up, or the way in which the real ones are still to come."""
    if uploaded.locations or uploaded.work:
        _show_upload(
            replace(uploaded, herd=[], policies=[]), replace(uploaded, locations=[], work={}), "land", place.measures
        )
        return ""
    way = st.radio("How will you give your land?", (_ROUGHLY, _UPLOAD, _DRAW), horizontal=True)
    if way == _UPLOAD:
        _offer_upload("Upload boundaries or a paddock list")
    elif way == _DRAW:
        st.caption("The map opens once the farm is made.")
    else:
        unit, (hectares, fields) = place.measures.unit("Hectares"), USUAL_LAND
        with _row():
            usual = round(unit.shown(hectares) / 5) * 5
            area = st.number_input(unit.label, 1, 1_000_000, usual, step=5, width=_NARROW)
            count = st.number_input("Fields", 1, _MOST_FIELDS, fields, width=_NARROW)
        st.caption("You get made-up fields of this size to explore with, until you draw or upload your own.")
        return unit.stored(float(area)), count
    return way


def _ask_for_head(usual: Answers, uploaded: Imported) -> dict[str, int]:
    if uploaded.herd:
        rest = replace(uploaded, herd=[], policies=[], calendar=None)
        _show_upload(Imported(herd=uploaded.herd, policies=uploaded.policies), rest, "herd")
        return {}
    labels = {"Calves": "Calves reared a year"}
    with _row():
        head = {
            name: st.number_input(labels.get(name, name), 0, 100_000, count, key=f"{usual.kind}-{name}", width=_NARROW)
            for name, count in usual.head.items()
        }
    _offer_upload("Or upload a herd list")
    return head


def _show_upload(part: Imported, rest: Imported, noun: str, measures: Measures = METRIC) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f":green[:material/check_circle:] From your file: {plain(headline(part, measures))}", width="content"
        )
        st.button("Remove", key=f"remove-{noun}", on_click=forget_draft, args=(rest,))


def _offer_upload(label: str) -> None:
    if st.button(label, icon=":material/upload_file:"):
        _upload_dialog()


@st.dialog("Upload a file", width="large")
def _upload_dialog() -> None:
    upload_panel(for_new_farm=True)


def _ask_about_housing(usual: Answers) -> Span | None:
    if not st.checkbox("Stock are housed in winter", usual.housed is not None, key=f"houses-{bool(usual.housed)}"):
        return None
    first, turnout = PLACES[usual.place].winter
    with _row():
        return _ask_for_day("Housed on", first), _ask_for_day("Turned out on", turnout)


def _ask_about_breeding(usual: Answers, has_bulls: bool) -> Breeding | None:
    if usual.breeding is None:
        return None
    with _row():
        dates = usual_breeding(usual.kind, _ask_for_day("Calving from", usual.breeding.calving))
        dates = dates._replace(weaning=_ask_for_day("Weaned on", dates.weaning))
        if has_bulls:
            bull_in, bull_out = _ask_for_day("Bull in on", dates.bull_in), _ask_for_day("Bull out on", dates.bull_out)
            return dates._replace(bull_in=bull_in, bull_out=bull_out)
    return dates


def _ask_for_day(label: str, usual: str) -> str:
    names = {day_name(date.fromisoformat(f"2000-{day}")): day for day in DAYS}
    return names[st.selectbox(label, list(names), DAYS.index(usual), key=f"{label}-{usual}", width=_NARROW)]


def _offer_farm(answers: Answers, waits_for_file: bool) -> None:
    found, edit = answers.uploaded, None
    with st.container(), plain_errors():
        if waits_for_file:
            st.caption("Upload your land, or give it another way, and the farm can be made.")
        else:
            edit = farm_from(answers, date.today())
            st.markdown("**What will be assumed**")
            show_lines(edit.notes)
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Make the farm", type="primary", icon=":material/check:", disabled=edit is None) and edit:
            _open(Edit(edit.farm), "Plan" if edit.farm.fields() else "Map")
        is_empty = not (found.locations or found.herd or found.work)
        if st.button("Skip the questions", type="tertiary", help="Start with nothing but what you uploaded"):
            bare, notes = start_farm(found, answers.name)
            bare = bare.replace(measures=PLACES[answers.place].measures)
            _open(Edit(bare, () if is_empty else notes), "Herd" if bare.locations and not bare.herd else "Plan")


def _open(edit: Edit, next_page: str) -> None:
    state.open_new_farm(*edit)
    forget_draft()
    go_to(next_page)
