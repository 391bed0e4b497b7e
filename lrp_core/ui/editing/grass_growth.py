"""Choose how the farm's grass grows: a measured curve, a run of years, or the user's own figures."""

from calendar import month_abbr

import pandas as pd
import streamlit as st

from lrp_core.estimates.growth_curves import CURVES, Curve, assumed_months
from lrp_core.estimates.pasture import KG_A_TONNE, daily_growth, pasture_of
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.editing.grass import (
    curve_of,
    with_curve,
    with_grass,
    with_months,
    with_usable_share,
    with_year,
    without_year,
)
from lrp_core.farm.farm import Farm
from lrp_core.holding.assumptions import Assumptions
from lrp_core.holding.grass import Grass
from lrp_core.ui import state
from lrp_core.ui.editing.by_date import edit_by_date, typed_steps, with_steps
from lrp_core.ui.editing.doubts import show_doubts
from lrp_core.ui.editing.figures import figure_inputs, month_inputs, save_or_keep
from lrp_core.ui.editing.saving import save_and_redraw
from lrp_core.ui.editing.table import Cells
from lrp_core.ui.page import plain_errors
from lrp_core.ui.text import plain

_BY_MONTH, _BY_DATE = "This farm's own, by month", "This farm's own, by date"
_UNIT = "kg of dry matter (DM) a hectare a day"


def growth_panel(farm: Farm, grass: Grass) -> None:
    name = curve_of(farm)
    chosen = name or (_BY_DATE if grass.years or grass.growth is not None else _BY_MONTH)
    options, key = [*CURVES, _BY_MONTH, _BY_DATE], state.editor_key(f"growth-curve-{chosen}")
    if name and not CURVES[name].is_run:
        # Its months are there to be changed already.
        options.remove(_BY_MONTH)
    st.selectbox("Growth curve", options, options.index(chosen), key=key, on_change=_choose, args=(key,), width=400)
    st.caption(_about(CURVES[name]) if name else _about_own(farm, chosen))
    show_doubts(farm, ["grass.growth"])
    if chosen == _BY_DATE:
        _table_by_date(farm, grass)
    else:
        if name and CURVES[name].is_run:
            _show_years(CURVES[name])
        else:
            st.markdown(f"All that grows, in {farm.measures.words(_UNIT)}. Change any month to make it your own.")
            month_inputs("growth", assumed_months(farm.assumptions), with_months)
        figure_inputs(farm.assumptions, {"utilisation_percent": 5.0}, _with_share)
    st.markdown(_balance(farm))


def _with_share(farm: Farm, _: str, percent: float) -> Edit:
    return Edit(with_usable_share(farm, percent))


def _about(curve: Curve) -> str:
    years = "One plan must serve all these years, and its figures are their mean. It takes longer to find."
    return plain(" ".join(filter(None, (f"Source: {curve.source}.", curve.filling, years * curve.is_run))))


def _about_own(farm: Farm, chosen: str) -> str:
    if chosen == _BY_MONTH and farm.assumptions.growth_by_month == Assumptions().growth_by_month:
        grown = farm.measures.say(farm.assumptions.yield_t_ha, "tonnes a hectare")
        return f"This farm assumes {grown} a year, spread as on Irish dairy farms (Teagasc Grass10)."
    return "Choose a place to start again from its measured growth."


def _choose(key: str) -> None:
    save_or_keep("Growth", lambda farm: _with_choice(farm, st.session_state[key]))
    state.reset_editors()


def _with_choice(farm: Farm, choice: str) -> Edit:
    if choice == _BY_DATE:
        return Edit(with_grass(farm, growth=daily_growth(farm).mean(axis=0).round(1).tolist(), years=None))
    edit = with_months(farm, assumed_months(farm.assumptions)) if choice == _BY_MONTH else with_curve(farm, choice)
    lost = () if curve_of(farm) else ("The farm's own growth was replaced. Undo brings it back.",)
    return Edit(edit.farm, (*lost, *edit.notes))


def _show_years(curve: Curve) -> None:
    unit = state.measures().unit(_UNIT)
    st.markdown(f"All that grew, in {unit.label}.")
    rows = {year: [round(unit.shown(kg)) for kg in curve.months(year)] for year in curve.years}
    st.table(pd.DataFrame.from_dict(rows, "index", columns=month_abbr[1:]), border="horizontal", width="content")


def _table_by_date(farm: Farm, grass: Grass) -> None:
    st.markdown(f"What stock can use, in {farm.measures.words(_UNIT)}. Nothing is taken off these figures.")
    # Numbered, since a year's name could be that of the column of dates.
    years = enumerate(zip(grass.years or ["Growth"], daily_growth(farm), strict=True))
    edit_by_date("growth", farm.calendar, {str(n): year for n, year in years}, apply_growth_cells, unit=_UNIT)
    with st.expander("Plan for good and bad years"), plain_errors():
        _years_form(farm, grass)


def _years_form(farm: Farm, grass: Grass) -> None:
    st.caption("Each year is a column above, and all are equally likely. One plan must serve them all.")
    with st.form("add-year", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.text_input("Name of another year", max_chars=200, placeholder="Dry year")
        percent = st.number_input("Its growth to begin with, % of the first", 0.0, 1000.0, 75.0, 5.0, "%g")
        if st.form_submit_button("Add the year"):
            save_and_redraw(with_year(farm, name.strip() or "Dry year", percent))
    if grass.years and len(grass.years) > 1:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = st.selectbox("Year", list(grass.years), width=260)
            if st.button("Remove the year"):
                save_and_redraw(without_year(farm, name))


def apply_growth_cells(farm: Farm, typed: Cells) -> Edit:
    years = enumerate(daily_growth(farm))
    growths = [with_steps(growth, typed_steps(farm.calendar, typed, str(n))) for n, growth in years]
    if farm.grass and farm.grass.years:
        return Edit(with_grass(farm, years=dict(zip(farm.grass.years, growths, strict=True))))
    return Edit(with_grass(farm, growth=growths[0]))


def _balance(farm: Farm) -> str:
    pasture, holding = pasture_of(farm), farm.holding()
    assert pasture is not None
    grown, eaten = (
        pasture.growth.sum(axis=(1, 2)).mean(),
        holding.counts @ (pasture.intake * holding.present).sum(axis=1),
    )
    say, rate = farm.measures.say, farm.measures.unit("a hectare grows {} tonnes")
    a_hectare = rate.label.format(rate.figure(daily_growth(farm).mean() * farm.calendar.days / KG_A_TONNE, 1))
    sentence = (
        f"In these {farm.calendar.name_length(farm.calendar.steps)} {a_hectare} of usable "
        f"dry matter, and your {say(pasture.hectares.sum(), 'ha', 1)} grow **{say(grown, 'tonnes', 0)}**."
    )
    return f"{sentence} The herd eats **{say(eaten, 'tonnes', 0)}**." if farm.herd else sentence
