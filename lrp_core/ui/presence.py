"""Tell the solver whose solve each one is, and whether they still have a tab open."""

import threading
from pathlib import Path

from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from lrp_core.solver.processes.fair_queue import QUEUE, Asker

_lock = threading.Lock()
_tabs: dict[str, Path] = {}
_askers: dict[Path, Asker] = {}


def register_tab(folder: Path) -> None:
    """Note that this tab is open on the workspace in `folder`."""
    if (tab := _this_tab()) is None:
        return
    with _lock:
        QUEUE.page_asker = page_asker
        if tab not in _tabs:
            for closed in [each for each in _tabs if not _is_open(each)]:
                del _tabs[closed]
        _tabs[tab] = folder
        if folder not in _askers:
            _askers[folder] = Asker(lambda: _has_open_tab(folder))
        _askers[folder].seen()


def page_asker() -> Asker | None:
    folder = _tabs.get(_this_tab() or "")
    return _askers.get(folder) if folder else None


def _this_tab() -> str | None:
    context = get_script_run_ctx(suppress_warning=True)
    return context.session_id if context else None


def _has_open_tab(folder: Path) -> bool:
    with _lock:
        return any(_is_open(tab) for tab, its_folder in _tabs.items() if its_folder == folder)


def _is_open(tab: str) -> bool:
    return not runtime.exists() or bool(runtime.get_instance().is_active_session(tab))
