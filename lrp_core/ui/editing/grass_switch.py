"""The switch that turns a farm's grass on and off, and the offer of it to a farm that has none."""

from contextlib import suppress

import streamlit as st
from pydantic import ValidationError

from lrp_core.basics.errors import InputError
from lrp_core.basics.words import listed
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.editing.grass import turn_grass_back_on, turn_grass_off, turn_grass_on, unmeasured_fields
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Calendar
from lrp_core.holding.grass import USUAL_WAGE, Grass
from lrp_core.ui import state
from lrp_core.ui.editing.saving import save
from lrp_core.ui.page import plain_errors
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.text import plain

_KEPT = "grass", "when last turned off"


def offer_grass() -> None:
    farm = state.current_farm()
    if farm.grass is None and farm.fields() and not unmeasured_fields(farm):
        link_to("Grass", "This plan does not count grass or feed. Turn on grass")


def grass_switch(wage: float) -> None:
    """`wage` is for a farm that has never had grass."""
    farm = state.current_farm()
    is_on, unmeasured = farm.grass is not None, unmeasured_fields(farm)
    key, ready = state.editor_key("grass-on"), farm.fields() and not unmeasured
    st.toggle("**Plan with grass**", is_on, key, on_change=_switch, args=(key, wage), disabled=not (is_on or ready))
    if is_on:
        return
    st.markdown(
        "With grass on, each field holds a stock of grass that grows, is eaten and is cut for silage. The plan moves "
        "stock to where the grass is, and tells you how much feed to buy. All it needs is the area of each field.\n\n"
        "Capacities that you typed still hold, and estimated ones give way to the grass. "
        "You can turn it off again and lose nothing."
    )
    if not farm.fields():
        st.info("This farm has no fields yet.")
        link_to("Map", "Draw them on the map")
    elif unmeasured:
        st.info(f"First give the area of {plain(listed(unmeasured))}.")
        link_to("Farm", "Type the areas")


def _switch(key: str, wage: float) -> None:
    with plain_errors():
        farm = state.current_farm()
        if st.session_state[key] and farm.grass is None:
            save(_turned_on(farm, wage))
        elif farm.grass and not st.session_state[key]:
            edit = turn_grass_off(farm)
            save(Edit(edit.farm, (*edit.notes, "Your grass figures are kept, and come back when you turn it on.")))
            # After the save, which may have made a sample into a farm of its own.
            kept = {"calendar": farm.calendar.model_dump(mode="json"), "grass": farm.to_dict()["grass"]}
            state.workspace().save_document(state.current_farm_id(), *_KEPT, kept)


def _turned_on(farm: Farm, wage: float) -> Edit:
    if kept := state.workspace().documents(state.current_farm_id(), _KEPT[0]).get(_KEPT[1]):
        with suppress(InputError, ValidationError):
            old = Calendar.model_validate(kept["calendar"])
            return turn_grass_back_on(farm, Grass.model_validate(kept["grass"]), old)
        state.tell("The grass figures that were kept do not fit the farm as it is now, so it has the usual ones.")
    return turn_grass_on(farm, wage=wage or USUAL_WAGE)
