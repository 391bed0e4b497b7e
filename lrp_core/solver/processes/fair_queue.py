"""Share a few worker processes fairly between the people who ask for solves."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import count

SECONDS_UNTIL_ABANDONED = 30.0
"""Long enough for a refresh, or for a dropped connection to come back."""


class Asker:
    """One person, however many tabs and solves they have."""

    def __init__(self, is_present: Callable[[], bool] = lambda: True) -> None:
        self.workers = 0
        self.last_turn = -1
        self._is_present = is_present
        self.seen()

    def seen(self) -> None:
        self._last_seen = time.monotonic()

    def has_left(self) -> bool:
        if self._is_present():
            self.seen()
            return False
        return time.monotonic() - self._last_seen >= SECONDS_UNTIL_ABANDONED


_inherited: ContextVar[Asker | None] = ContextVar("asker", default=None)


@dataclass(frozen=True)
class Cap:
    workers: int
    """At work at once, for everyone together."""
    seconds: float
    """For one solve, from when its turn comes."""


@dataclass(eq=False)
class _Ticket:
    asker: Asker


class FairQueue:
    """A free worker goes to whoever is using fewest, and among those to whoever was served longest ago."""

    def __init__(self) -> None:
        self.cap: Cap | None = None
        self.page_asker: Callable[[], Asker | None] = lambda: None
        """Whose page the calling thread is drawing, if any. The dashboard sets this."""
        self._nobody = Asker()
        self._waiting: list[_Ticket] = []
        self._busy = 0
        self._turns = count()
        """Counted, not timed: the clock of Windows can give several turns the same time."""
        self._changed = threading.Condition()

    @property
    def idle(self) -> bool:
        return not (self._busy or self._waiting)

    def who_asks(self) -> Asker | None:
        return self.page_asker() or _inherited.get()

    def is_kept_waiting(self, asker: Asker) -> bool:
        with self._changed:
            return not asker.workers and any(ticket.asker is asker for ticket in self._waiting)

    @contextmanager
    def turn(self, asker: Asker | None, fewest: int, most: int, stopped: threading.Event) -> Iterator[int]:
        """Wait, then hold some workers. Gives their number, which is 0 if `stopped` came first."""
        if self.cap is None:
            yield most
            return
        ticket = _Ticket(asker or self._nobody)
        workers = self._wait(ticket, self.cap.workers, min(fewest, self.cap.workers), most, stopped)
        try:
            yield workers
        finally:
            with self._changed:
                self._busy -= workers
                ticket.asker.workers -= workers
                self._changed.notify_all()

    def _wait(self, ticket: _Ticket, in_all: int, fewest: int, most: int, stopped: threading.Event) -> int:
        with self._changed:
            self._waiting.append(ticket)
            while not stopped.is_set() and (self._next() is not ticket or self._busy + fewest > in_all):
                self._changed.wait(0.1)
            self._waiting.remove(ticket)
            self._changed.notify_all()
            if stopped.is_set():
                return 0
            # Extra workers only where that leaves one for everyone waiting, and one for the next to come.
            workers = max(fewest, min(most, in_all - self._busy - len(self._waiting) - 1))
            self._busy += workers
            ticket.asker.workers += workers
            ticket.asker.last_turn = next(self._turns)
            return workers

    def _next(self) -> _Ticket:
        return min(self._waiting, key=lambda ticket: (ticket.asker.workers, ticket.asker.last_turn))


QUEUE = FairQueue()


def in_background(work: Callable[[], object]) -> threading.Thread:
    """Start a daemon thread whose solves wait, and are abandoned, in the name of whoever started it."""
    asker = QUEUE.who_asks()

    def run() -> None:
        _inherited.set(asker)
        work()

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    return thread
