"""The farm as a whole: its name and its file."""

import streamlit as st

from lrp_core.farm.file import farm_text, parse_farm
from lrp_core.ui import state
from lrp_core.ui.download import file_stem, offer_file
from lrp_core.ui.editing.calendar_form import calendar_form
from lrp_core.ui.page import plain_errors
from lrp_core.ui.quantity import say_files_are_metric


def basics_panel() -> None:
    left, right = st.columns(2, gap="large")
    with left:
        _name_form()
    with right:
        calendar_form()


def _name_form() -> None:
    farm = state.current_farm()
    keys = st.session_state.setdefault("_text_keys", {})
    for field, widget in (("name", st.text_input), ("description", st.text_area)):
        saved = getattr(farm, field)
        # A new key empties the box of what is being typed, so it is only for a text that changed some other way.
        if field not in keys or st.session_state.get(state.editor_key(keys[field]), saved).strip() != saved:
            keys[field] = f"farm-{field}-{hash(saved)}"
        key = state.editor_key(keys[field])
        most = 200 if field == "name" else 5000
        widget(f"Farm {field}", saved, max_chars=most, key=key, on_change=_save_text, args=(field, key))


def _save_text(field: str, key: str) -> None:
    text = st.session_state[key].strip()
    if field == "name" and not text:
        state.tell("A farm needs a name, so it keeps the one that it had.")
        state.reset_editors()
        return
    with plain_errors():
        state.update_farm(state.current_farm().replace(**{field: text}))


def file_panel() -> None:
    farm = state.current_farm()
    st.markdown("The farm file holds the whole farm: its map, herd and policies. Keep it as a backup, or send it on.")
    say_files_are_metric()
    offer_file("Download the farm file", lambda: farm_text(farm), f"{file_stem(farm)}.json")
    upload = st.file_uploader("Open a farm file", type="json", key=state.editor_key("farm-file"))
    st.caption("It opens as a new farm. The one you have now stays in My farms.")
    if upload is not None:
        with plain_errors():
            opened = parse_farm(upload.getvalue(), upload.name)
            state.open_new_farm(opened, [f'"{opened.name}" was opened from {upload.name}.'])
            st.rerun()
