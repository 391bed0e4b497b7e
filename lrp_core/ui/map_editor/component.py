"""Mount the editor in a Streamlit page, and save what it sends."""

import re
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any

import streamlit as st

from lrp_core.farm.farm import Farm
from lrp_core.ui import state
from lrp_core.ui.map_editor.aerial import AerialChoice, aerial_scene
from lrp_core.ui.map_editor.history import EditHistory
from lrp_core.ui.map_editor.scene import scene_of
from lrp_core.ui.page import plain_errors


@dataclass
class _OpenEditor:
    farm_id: str
    editors: str
    is_first: bool
    """Of this tab, as the server knows it. A browser that already has an editor open has then outlived a restart."""
    history: EditHistory = field(default_factory=EditHistory)
    # A quick second edit starts a new run of the page while the last is still stopping.
    lock: threading.Lock = field(default_factory=threading.Lock)
    unsaved: tuple[Farm, Farm] | None = None
    """The farm before and after edits whose run was stopped before it could save them."""
    notes: list[str] = field(default_factory=list)

    @property
    def key(self) -> str:
        return f"map-{self.history.id}"


def map_editor(notes: Sequence[str] = ()) -> None:
    editor = _open_editor()
    editor.notes += notes
    post = _receive(editor)
    editor.notes += state.take_notes()
    with editor.lock:
        _save(editor)
        history, farm = editor.history, state.current_farm()
        aerial = AerialChoice(**state.workspace().documents(editor.farm_id, "map").get("aerial", {}))
        data = {
            "history": history.id,
            "is_first": editor.is_first,
            "farm": editor.farm_id,
            "revision": state.saved_farm().revision,
            "done": history.done,
            "answers": list(history.answers),
            "can_undo": bool(history.undoable),
            "can_redo": bool(history.redoable),
            "notes": list(editor.notes),
            "scene": scene_of(farm, post.get("picture")) | {"aerial": aerial_scene(farm, aerial)},
        }
    # Registering is cheap, and each Streamlit runtime has a registry of its own.
    mount = st.components.v2.component("lrp_map_editor", **_sources())
    mount(key=editor.key, data=data, on_post_change=lambda: _receive_unless_replaced(editor))


def _open_editor() -> _OpenEditor:
    farm_id, editors = state.current_farm_id(), state.editor_key("map")
    editor = st.session_state.get("_map")
    # The first edit of a sample gives it a new id; resetting the tables gives a new key. Only both is a new farm.
    if editor is None or (editor.farm_id != farm_id and editor.editors != editors):
        editor = st.session_state["_map"] = _OpenEditor(farm_id, editors, is_first=editor is None)
    editor.farm_id, editor.editors = farm_id, editors
    return editor


def _receive_unless_replaced(editor: _OpenEditor) -> None:
    """As a callback this runs first, even when the user has already left for another page."""
    with plain_errors():
        if editor is _open_editor():
            _receive(editor)


def _receive(editor: _OpenEditor) -> dict[str, Any]:
    post = st.session_state.get(editor.key, {}).get("post") or {}
    with editor.lock:
        _save(editor)
        farm = state.current_farm()
        editor.unsaved = (farm, editor.history.take(farm, post.get("commands", ())))
        _save(editor)
    return post


def _save(editor: _OpenEditor) -> None:
    if editor.unsaved and state.current_farm() is editor.unsaved[0]:
        state.update_farm(editor.unsaved[1])
        editor.farm_id = state.current_farm_id()
    editor.unsaved = None
    if choice := editor.history.aerial:
        state.workspace().save_document(editor.farm_id, "map", "aerial", choice.model_dump())
        editor.history.aerial = None


@cache
def _sources() -> dict[str, Any]:
    """Streamlit takes one script, so the modules are joined: their top-level names must not clash."""
    web = sorted(files(__package__).joinpath("web").iterdir(), key=lambda path: path.name)

    def joined(suffix: str) -> str:
        return "\n".join(path.read_text(encoding="utf-8") for path in web if path.name.endswith(suffix))

    script = re.sub(r"^import [^;]+;$|^export (?!default)", "", joined(".js"), flags=re.MULTILINE)
    return {"html": joined(".html"), "css": joined(".css"), "js": script}
