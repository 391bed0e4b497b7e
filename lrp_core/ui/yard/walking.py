"""Take a new farm walk in the yard, and show how it differs from the plan."""

from datetime import date

import pandas as pd
import streamlit as st

from lrp_core.analysis.yard.walked import Walked
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.words import counted, day_name
from lrp_core.farm.farm import Farm
from lrp_core.formats.choices import AmbiguousFile
from lrp_core.formats.upload import read_upload
from lrp_core.ui.importing.questions import Answers
from lrp_core.ui.state import measures
from lrp_core.ui.text import plain, show_lines

_DAYS_OF_GRACE = 3


def ask_for_walk(farm: Farm, today: date) -> dict[str, float] | None:
    """The measured covers, if any. None while a question about the file is open."""
    if not farm.grass or not (file := st.file_uploader("A new farm walk, if you have one", width=520)):
        return {}
    answers = Answers(file.file_id)
    try:
        found = read_upload(file.getvalue(), file.name, answers.choices(), farm)
    except AmbiguousFile as question:
        answers.put(question)
        return None
    if not (walk := found.walk):
        raise InputError(Mistake(file.name, "This is not a walk of this farm.", "Head the columns Paddock and Cover."))
    answers.offer(found)
    with st.expander(f"Read the covers of {counted(len(walk.covers), 'field')}"):
        show_lines([*found.notes, "Fields that were not measured keep the plan's forecast."])
    if walk.day and abs((walk.day - today).days) > _DAYS_OF_GRACE:
        dated = day_name(walk.day, with_year=True)
        st.warning(f"The walk is of {dated}, but is taken as today's. Set Today to match, if that is wrong.")
    return walk.covers


def show_walked(walk: Walked) -> None:
    unit = measures().unit("Each field's cover, kg DM/ha")
    st.markdown(plain(walk.sentence(measures())))
    rows = [(name, walk.forecast[name], cover, cover - walk.forecast[name]) for name, cover in walk.measured.items()]
    table = pd.DataFrame(sorted(rows, key=lambda row: row[3]), columns=["Field", "Forecast", "Measured", "Difference"])
    st.expander(unit.label).dataframe(
        unit.shown(table.set_index("Field")).round().reset_index(), hide_index=True, width=520
    )
