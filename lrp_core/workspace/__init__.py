"""Saved farms, their plans and their documents, in one SQLite file."""

from lrp_core.basics.home import home_folder
from lrp_core.workspace.database import DamagedWorkspace, WorkspaceError, set_aside_damaged
from lrp_core.workspace.store import ChangedElsewhere, FarmEntry, Planned, SavedFarm, Workspace

__all__ = [
    "ChangedElsewhere",
    "DamagedWorkspace",
    "FarmEntry",
    "Planned",
    "SavedFarm",
    "Workspace",
    "WorkspaceError",
    "home_folder",
    "set_aside_damaged",
]
