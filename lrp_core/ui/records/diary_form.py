"""Take a diary, and ask what the farm should take from it."""

from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from lrp_core.analysis.records.diary import Diary
from lrp_core.analysis.records.proposing import StayAndRest, fitted, parts_advised, usual_stay_and_rest
from lrp_core.analysis.records.replay import Replay, replay
from lrp_core.farm.farm import Farm
from lrp_core.formats.choices import AmbiguousFile
from lrp_core.formats.diary_upload import read_diary
from lrp_core.ui import state
from lrp_core.ui.importing.questions import Answers
from lrp_core.ui.sidebar import link_to
from lrp_core.ui.text import plain

T = TypeVar("T")
_FORMS = """
| Diary | What it needs |
|---|---|
| **A row for each stay** | CSV or Excel, with columns such as *Field*, *Mob*, *In*, *Out* and *Head* |
| **A row for each move** | Columns such as *Date*, *Mob* and *To* |
| **PastureMap's export** | The workbook as it comes. For a year of two seasons, choose both |

To start a diary, download your plan as one on the Yard page, and correct it as the year goes.
"""
_PARTS = {
    "dates": ("Its dates", "Compare the days that the diary covers, in place of the farm's whole calendar."),
    "fields": ("Fields that the farm lacks", "Where the diary gives their areas."),
    "herd": ("Its herd", "Its mobs and their head through the year, with the same mobs kept apart."),
    "rests": ("Its stays and rests", "In place of the farm's rule on rotation. Most of yours keep to these."),
}


def ask_for_diary() -> Replay | None:
    farm = state.current_farm()
    if not farm.locations:
        st.info("Add the farm's fields first. Its herd can come from the diary.")
        link_to("Import and export", "Upload a boundary file or a paddock list")
        return None
    if not (files := _files()):
        st.markdown(_FORMS)
        return None
    key = "-".join(file.file_id for file in files)
    answers = Answers(key)
    try:
        contents = [(file.name, file.getvalue()) for file in files]
        diary = _kept("diary", (key, answers.choices(), farm), lambda: read_diary(contents, farm, answers.choices()))
    except AmbiguousFile as question:
        answers.put(question)
        return None
    with st.container(border=True):
        label, key = "Mobs to compare", state.editor_key(key)
        if not (mobs := st.multiselect(label, diary.mobs, diary.mobs, key=f"mobs-{key}", select_all=False)):
            return None
        diary = diary.only(mobs)
        parts, rule = _ask_what_to_take(farm, diary, key)

    def replayed() -> Replay:
        edit = fitted(farm, diary, parts, rule)
        return replay(edit.farm, diary, edit.notes)

    return _kept("replay", (diary, farm, parts, rule), replayed)


def _files() -> list[UploadedFile]:
    """They outlast a visit to another page, which empties the uploader, so that the farm can be corrected."""
    slot = f"_diary_files-{state.current_farm_id()}"

    def keep() -> None:
        st.session_state[slot] = st.session_state["diary-files"]

    label = "Choose your diary of moves. Your farm is not changed."
    chosen = st.file_uploader(label, accept_multiple_files=True, key="diary-files", on_change=keep)
    files: list[UploadedFile] = chosen or st.session_state.get(slot, [])
    if files and not chosen:
        st.caption(f"Still using {plain(', '.join(file.name for file in files))}.")
    return files


def _ask_what_to_take(farm: Farm, diary: Diary, key: str) -> tuple[set[str], StayAndRest | None]:
    advised = _kept("advice", (diary, farm), lambda: parts_advised(farm, diary))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("Take from the diary:", width="content")
        parts = {
            part
            for part, (label, explanation) in _PARTS.items()
            if st.checkbox(label, part in advised, f"{part}-{part in advised}-{key}", explanation)
        }
    if "rests" not in parts:
        return parts, None
    usual = _kept("rule", (diary, farm), lambda: usual_stay_and_rest(farm, diary))
    with st.container(horizontal=True):
        stay, rest = (
            st.number_input(label, 1, 3660, days, key=f"{label}-{usual}-{key}", width=200)
            for label, days in zip(("Graze for up to, days", "Rest for at least, days"), usual, strict=True)
        )
    return parts, StayAndRest(stay, rest)


def _kept(name: str, question: Any, work_out: Callable[[], T]) -> T:
    """The last answer, if the question is the same."""
    slot = f"_real_year_{name}"
    if st.session_state.get(slot, (None,))[0] != question:
        with st.spinner("Reading the diary"):
            st.session_state[slot] = question, work_out()
    answer: T = st.session_state[slot][1]
    return answer
