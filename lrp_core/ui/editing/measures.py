"""Choose the units and the currency in which the farm is shown."""

import streamlit as st

from lrp_core.farm.editing.edits import Edit
from lrp_core.plan.answer import unconverted_prices
from lrp_core.ui import state
from lrp_core.ui.editing.figures import save_or_keep
from lrp_core.ui.quantity import say_files_are_metric
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.text import plain

_CHOICES = {
    "area": {"hectares": "Hectares", "acres": "Acres"},
    "weight": {"kilograms": "Kilograms and tonnes", "pounds": "Pounds and tons of 2,000 lb"},
    "length": {"metres": "Metres and kilometres", "feet": "Feet and miles"},
}


def measures_panel() -> None:
    farm = state.current_farm()
    st.markdown("Every page, chart, job sheet and report uses these. Changing them changes no plan.")
    with st.container(horizontal=True, gap="medium"):
        for name, choices in _CHOICES.items():
            key, index = state.editor_key(f"measures-{name}"), list(choices).index(getattr(farm.measures, name))
            st.radio(name.capitalize(), choices, index, choices.__getitem__, key, on_change=_take, args=(name, key))
        key = state.editor_key("measures-currency")
        with st.container(width=220, gap="xsmall"):
            hint, currency = "Such as £, € or NZD", farm.measures.currency
            st.text_input("Currency", currency, 8, key, placeholder=hint, on_change=_take, args=("currency", key))
            st.caption("Only a label: no price is converted.")
    if warning := unconverted_prices(farm):
        st.warning(plain(warning), icon=":material/payments:")
        link_to("Grass", 'Type your own, under "Feed and wage"')
    say_files_are_metric()


def _take(name: str, key: str) -> None:
    chosen = {name: st.session_state[key].strip()}
    save_or_keep(name.capitalize(), lambda farm: Edit(farm.replace(measures=dict(farm.measures) | chosen)))
    if name != "currency":
        state.reset_editors()
