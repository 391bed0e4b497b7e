"""What one browser tab is working on. Edits go straight to the workspace."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from uuid import uuid4

import streamlit as st

from lrp_core.basics.errors import InputError
from lrp_core.farm.farm import LABELS, Farm
from lrp_core.holding.measures import Measures
from lrp_core.plan.check import check
from lrp_core.plan.plan import Plan
from lrp_core.ui.visitor import workspace_folder
from lrp_core.workspace import ChangedElsewhere, Planned, SavedFarm, Workspace

FIRST_SAMPLE = "beef"
_LAST_FARM = "last_farm"


@dataclass
class _Tab:
    saved: SavedFarm
    # Random, so that a tab left open over a restart cannot replay old table edits on the saved farm.
    editors: str = field(default_factory=lambda: uuid4().hex[:8])
    planned: Planned | None = None


def workspace() -> Workspace:
    """This visitor's workspace. Nothing else in the dashboard opens one."""
    return _workspace_in(workspace_folder())


@st.cache_resource(max_entries=500, show_spinner=False, validate=lambda store: store.path.exists())
def _workspace_in(folder: Path) -> Workspace:
    return Workspace(folder)


def saved_farm() -> SavedFarm:
    return _tab().saved


def current_farm() -> Farm:
    return saved_farm().farm


def measures() -> Measures:
    """What this tab shows every figure in, those of other farms and of earlier answers included."""
    return current_farm().measures


def current_farm_id() -> str:
    """What the workspace files this farm's documents under."""
    return saved_farm().id


def update_farm(farm: Farm, notes: Sequence[str] = ()) -> None:
    """Save an edit at once. It does not rerun the page, so a widget's callback may call it."""
    tab, store = _tab(), workspace()
    before = tab.saved
    if farm != before.farm:
        if before.sample:
            tab.saved = store.add(farm if farm.name != before.farm.name else as_copy(farm, "my copy"), before.id)
            tell(f'The sample stays as it was. Your changes are saved as "{tab.saved.farm.name}".')
        else:
            try:
                tab.saved = store.save(before, farm)
            except ChangedElsewhere:
                tab.saved = store.add(as_copy(farm, "second version"), before.id)
                tell(
                    f'"{before.farm.name}" was changed in another tab, so this tab\'s version is saved as '
                    f'"{tab.saved.farm.name}". Both are in My farms.'
                )
        store.save_setting(_LAST_FARM, tab.saved.id)
    tell(*notes)


def as_copy(farm: Farm, label: str) -> Farm:
    return farm.replace(name=f"{farm.name[:170]} ({label})")


def open_new_farm(farm: Farm, notes: Sequence[str] = ()) -> None:
    """Save a farm beside the others, and make it the current one."""
    open_farm(workspace().add(farm).id)
    tell(*notes)


def open_farm(farm_id: str) -> None:
    st.session_state["_tab"] = _Tab(workspace().open(farm_id))
    workspace().save_setting(_LAST_FARM, farm_id)


def changed_elsewhere() -> bool:
    """Whether the current farm was saved or deleted since this tab read it."""
    return workspace().revision(current_farm_id()) != saved_farm().revision


def catch_up() -> None:
    """Read the latest version of the current farm, or open another if it was deleted."""
    if changed_elsewhere():
        st.session_state["_tab"] = _Tab(_first_that_opens(current_farm_id()))


def editor_key(name: str) -> str:
    """A widget key that changes when another farm loads, and after `reset_editors`."""
    return f"{name}-{_tab().editors}"


def reset_editors() -> None:
    _tab().editors = uuid4().hex[:8]


def last_planned() -> Planned | None:
    """The current farm's last answer, which may be from before its latest edits."""
    tab = _tab()
    found = workspace().last_plan(tab.saved.id, known=tab.planned)
    # Another version of the planner may have saved it, with other estimates.
    if found and found is not tab.planned and found.plan.workload and not check(found.farm, found.plan).valid:
        found = None
    if found and found.farm.measures != measures():
        found = replace(found, farm=found.farm.model_copy(update={"measures": measures()}))
    tab.planned = found
    return found


def current_plan() -> Plan | None:
    """The last answer, if it is for the farm as it is now. Its `workload` is None where no plan was found."""
    planned = last_planned()
    return planned.plan if planned and plans_alike(planned.farm, current_farm()) else None


def plans_alike(one: Farm, other: Farm) -> bool:
    """Whether two farms differ in nothing but their name, description and measures."""
    return all(value == getattr(other, key) for key, value in one if key not in LABELS)


def tell(*notes: str) -> None:
    """Queue plain sentences to show to the user."""
    waiting_notes().extend(notes)


def waiting_notes() -> list[str]:
    return st.session_state.setdefault("_notes", [])


def take_notes() -> list[str]:
    waiting = waiting_notes()
    notes = list(dict.fromkeys(waiting))
    waiting.clear()
    return notes


def _tab() -> _Tab:
    if "_tab" not in st.session_state:
        st.session_state["_tab"] = _Tab(_first_that_opens(workspace().setting(_LAST_FARM)))
    return st.session_state["_tab"]


def _first_that_opens(wanted: str | None) -> SavedFarm:
    store = workspace()
    for farm_id in filter(None, (wanted, *(entry.id for entry in store.farms()))):
        with suppress(InputError):
            return store.open(farm_id)
    return store.open(store.sample_id(FIRST_SAMPLE))
