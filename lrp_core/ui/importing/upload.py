"""From a chosen file to a new or larger farm."""

from collections.abc import Sequence

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.farm.editing.edits import Edit, set_herd
from lrp_core.farm.editing.made_up import has_made_up_land
from lrp_core.farm.farm import Farm
from lrp_core.formats.accounts import UnreadTable
from lrp_core.formats.choices import AmbiguousFile, Choices, Imported
from lrp_core.formats.merging import add_to_farm, name_from
from lrp_core.formats.readers import NeedsFarm
from lrp_core.formats.summary import headline
from lrp_core.formats.upload import read_upload
from lrp_core.ui import state
from lrp_core.ui.importing.corrections import ask_about_stock, offer_columns, offer_corrections, show_accounts
from lrp_core.ui.importing.draft import add_to_draft
from lrp_core.ui.importing.measured import show_measured
from lrp_core.ui.importing.preview import preview
from lrp_core.ui.importing.questions import Answers
from lrp_core.ui.page import plain_errors
from lrp_core.ui.sidebar import go_to
from lrp_core.ui.text import plain, show_mistakes

_NEW, _ADD = "Start a new farm", "Add to this farm"
_KINDS = """
| File | What it needs |
|---|---|
| **Field boundaries** | GeoJSON, KML, KMZ, GML, GeoPackage, a zipped shapefile, or a table with a column of WKT |
| **Paddock list** | CSV or Excel, with columns such as *Name* and *Area (ha)* or *Acres* |
| **Herd, by group** | Columns such as *Name* and *Count* |
| **Herd, by animal** | Columns such as *Tag*, *Sex*, *Birth date*, *Mother* and *Due date* |
| **Trip hours** | Columns *From*, *To* and *Hours*, or a square with the names along the top and side |
| **Farm walk** | Columns such as *Paddock* and *Cover*, or a column of covers for each date |
| **Measured growth** | Columns such as *Date* and *Growth ({growth})* |
| **A whole farm** | A workbook or farm file from this planner |
"""


def upload_panel(for_new_farm: bool = False) -> None:
    file = st.file_uploader("Choose a file. Nothing changes until you have seen what is in it.")
    if file is None:
        st.session_state.pop("_import_readings", None)
        st.markdown(_KINDS.format(growth=state.measures().words("kg DM/ha/day")))
        return
    answers = Answers(file.file_id)
    with plain_errors():
        try:
            found = _first_reading(file, answers.choices())
        except AmbiguousFile as question:
            answers.put(question)
            answers.offer_to_forget()
        except InputError as error:
            show_mistakes(error)
            if isinstance(error, UnreadTable):
                answers.ask("table", Imported(used={"table": error.account.kind}))
                offer_columns([error.account], answers)
            answers.offer_to_forget()
        else:
            _offer(file, found, answers, for_new_farm)


def _first_reading(file: UploadedFile, choices: Choices) -> Imported:
    """As for a new farm, unless it is a record of this farm's grass."""
    try:
        found = _read(file, choices, None)
    except NeedsFarm:
        return _read(file, choices, state.current_farm())
    if any(account.kind == "walk" for account in found.accounts):
        return ours if (ours := _read(file, choices, state.current_farm())).walk else found
    return found


def _read(file: UploadedFile, choices: Choices, farm: Farm | None) -> Imported:
    """Remembers the last reading for a new farm and for this one, so that a tick does not read the file again."""
    readings = st.session_state.setdefault("_import_readings", {})
    question, slot = (file.file_id, choices, farm), farm is None
    if readings.get(slot, (None,))[0] != question:
        with st.spinner("Reading the file"):
            readings[slot] = (question, read_upload(file.getvalue(), file.name, choices, farm))
    return readings[slot][1]


def _offer(file: UploadedFile, found: Imported, answers: Answers, for_new_farm: bool) -> None:
    farm = state.current_farm()
    heading = st.empty()
    decision = st.container(border=True, horizontal=True, vertical_alignment="bottom")
    shown = st.container()
    adding, cleared = False, Edit(farm)
    if found.walk or found.growth:
        if for_new_farm:
            raise InputError(Mistake(file.name, "This is a record of grass.", "Import it once the farm is made."))
        adding = True
    elif not (found.whole_farm or for_new_farm):
        belongs_here = not found.locations or not farm.fields() or has_made_up_land(farm)
        way = decision.radio("Where it goes", (_NEW, _ADD), int(belongs_here), key=f"import-way-{file.file_id}")
        if adding := way == _ADD:
            found = _read(file, answers.choices(), farm)
            if found.herd and farm.herd and decision.checkbox("Replace the herd that it has now"):
                cleared = set_herd(farm, ())
    heading.subheader(f"Found {headline(found, state.measures())}", anchor=False)
    with shown:
        ask_about_stock(found, answers)
        accounts = st.container()
        answers.offer(found)
        show_measured(farm, found)
        names = hash(tuple(location.name for location in found.locations))
        kept = found.without(preview(found, f"{file.file_id}-{names}"))
        offer_corrections(found, answers)
    with accounts:
        show_accounts(kept)
    if kept is not found:
        heading.subheader(f"Keeping {headline(kept)}", anchor=False)
    edit = add_to_farm(cleared.farm, kept) if adding else Edit(kept.whole_farm or farm)
    with shown:
        _show_notes([*kept.notes, *cleared.notes, *edit.notes])
    label = f"Add to {plain(farm.name)}" if adding else "Open as a new farm" if found.whole_farm else "Use this file"
    if decision.button(label, type="primary", icon=":material/check:", disabled=bool(found.unknown_stock)):
        if not (adding or found.whole_farm):
            add_to_draft(kept, name_from(file.name))
            if for_new_farm:
                st.rerun()
            go_to("New farm")
        save = state.update_farm if adding else state.open_new_farm
        save(edit.farm, [f"Imported {headline(kept)}.", *cleared.notes, *edit.notes])
        state.reset_editors()
        go_to("Herd" if edit.farm.locations and not edit.farm.herd else "Plan")


def _show_notes(notes: Sequence[str]) -> None:
    if notes:
        st.markdown("**How the file was read**\n" + "".join(f"\n- {plain(note)}" for note in notes))
