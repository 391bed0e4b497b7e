"""Searches, what-if questions and evaluations. They outlive the page, so a refresh or a page switch loses nothing."""

import logging
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar

import streamlit as st

from lrp_core.solver.processes.fair_queue import in_background
from lrp_core.ui import state

_MOST_KEPT = 40
"""Of each kind, for all visitors together. A run is kept at least until it ends."""
_log = logging.getLogger(__name__)


class Task(Protocol):
    def run(self) -> None: ...


T = TypeVar("T", bound=Task)


class Run(Generic[T]):
    """Starts at once. `stamp` is what the task rests on, by which its page can tell that it is out of date."""

    def __init__(self, task: T, stop: Callable[[], None], stamp: Any) -> None:
        self.task, self._stop, self.stamp = task, stop, stamp
        self.finished = threading.Event()
        self.error: Exception | None = None
        in_background(self._work)

    def stop(self) -> None:
        if not self.finished.is_set():
            self._stop()

    def _work(self) -> None:
        try:
            self.task.run()
        except Exception as error:
            _log.exception("%s failed", type(self.task).__name__)
            self.error = error
            self.stop()
        finally:
            self.finished.set()


_runs: dict[tuple[type, Path, str], Run[Any]] = {}


def start(task: T, stop: Callable[[], None], farm_id: str = "", stamp: Any = None, lane: str = "") -> Run[T]:
    """Run a task in place of the last of its kind for this farm or, with no `farm_id`, for the workspace.

    A tab has one run at a time in each `lane`: two would only slow each other.
    """
    key, slot = (type(task), state.workspace().path, farm_id), f"_run_{lane or type(task).__name__}"
    for earlier in (st.session_state.get(slot), _runs.pop(key, None)):
        if earlier:
            earlier.stop()
    st.session_state[slot] = _runs[key] = run = Run(task, stop, stamp)
    for old, kept in [each for each in _runs.copy().items() if each[0][0] is type(task)][:-_MOST_KEPT]:
        if kept.finished.is_set():
            _runs.pop(old, None)
    return run


def last_run(kind: type[T], farm_id: str = "") -> Run[T] | None:
    return _runs.get((kind, state.workspace().path, farm_id))
