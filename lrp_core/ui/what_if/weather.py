"""Good and bad years, for a farm with grass."""

import streamlit as st

from lrp_core.analysis.scenarios.grass_changes import Growth
from lrp_core.analysis.scenarios.weather import Weather
from lrp_core.analysis.scenarios.years import Years, dry_year, fitted_years, high_summer, own_years
from lrp_core.charts.weather import weather_figure
from lrp_core.estimates.growth_curves import CURVES, usable_years
from lrp_core.farm.farm import Farm
from lrp_core.ui import state
from lrp_core.ui.chart import show_chart
from lrp_core.ui.editing.dates import Period, day_input, range_of
from lrp_core.ui.page import plain_errors
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.text import plain, show_headline, show_lines
from lrp_core.ui.what_if.asking import ask, new_study, show_asked
from lrp_core.ui.what_if.numbers import show_numbers

SECONDS_A_RUN = 4
_DRY, _OWN = "One dry year", "This farm's own years"


def weather_panel() -> None:
    farm = state.current_farm()
    sources = [*[_OWN] * bool(own_years(farm)), *(name for name, curve in CURVES.items() if curve.is_run), _DRY]
    source = st.radio("Run the plan through", sources, horizontal=True, key=state.editor_key("weather-source"))
    with st.container(), plain_errors():
        if chosen := _dry_form(farm) if source == _DRY else _years_form(farm, source):
            ask(Weather(new_study(SECONDS_A_RUN), farm, *chosen))
    show_asked(Weather, _show_answer, _show_sentences)


def _dry_form(farm: Farm) -> tuple[Years, str] | None:
    summer = high_summer(farm)
    with st.form("dry-year", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        percent = st.number_input("Percent less growth", 1, 100, 40, 5)
        first = day_input("From", summer[0], state.editor_key("dry-first"))
        last = day_input("To", summer[1], state.editor_key("dry-last"))
        wanted = st.form_submit_button("Test the plan", type="primary")
    if not wanted:
        return None
    drought = Growth(percent=-percent, during=(range_of(Period(first, last)),))
    return dry_year(farm, drought), drought.sentence(farm)


def _years_form(farm: Farm, source: str) -> tuple[Years, str] | None:
    with st.container(horizontal=True, vertical_alignment="center"):
        wanted = st.button("Test the plan", type="primary")
        fitted = source != _OWN and st.checkbox(
            "Keep my farm's average growth",
            True,
            help="Their good and bad months are laid on your own growth. Untick to use their growth as measured.",
        )
        link_to("Grass", "Type years of your own")
    if not wanted:
        return None
    if source == _OWN:
        return own_years(farm), "The years are the farm's own."
    run = CURVES[source]
    years = fitted_years(farm, run) if fitted else usable_years(run, farm.calendar, farm.assumptions)
    how = "laid on the farm's own growth" if fitted else "as measured"
    return years, f"The years are those of {source}, {how}. Source: {run.source}. {run.filling}"


def _show_sentences(weather: Weather) -> None:
    if sentences := weather.sentences():
        show_headline(sentences[0])
        if weather.usual_plan():
            show_chart(weather_figure(weather), "weather")
        show_lines(sentences[1:])


def _show_answer(weather: Weather) -> None:
    _show_sentences(weather)
    if not weather.usual_plan():
        return
    if extra := weather.planning_for_it():
        st.caption(plain(extra.caveat()))
    meaning = "Feed short is what the silage and the store leave to buy, if moves and cuts keep their dates."
    st.caption(plain(f"{meaning} {weather.source}"))
    show_numbers("Weather", weather.table())
