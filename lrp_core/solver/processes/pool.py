"""Child processes that run solver tasks. CBC cannot be cancelled and may crash, so it never runs in the app."""

import atexit
import logging
import os
import pickle
import signal
import subprocess
import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import psutil

from lrp_core.basics.failures import FailedElsewhere, Failure, remember
from lrp_core.basics.log import keep_log
from lrp_core.solver.meter import Reading
from lrp_core.solver.processes.family import family_of, how_it_ended, start_module

MOST_IDLE = max(os.cpu_count() or 2, 2) + 1
"""One more than can work at once, to stand in for one that is left to finish an unwanted task."""
_MOST_LINES_KEPT, _LONGEST_LINE = 200, 1000
_SECONDS_TO_END = 2.0
_CBC_HAS_CRASHED = b"ERROR while running Cbc"
_log = logging.getLogger(__name__)


class WorkerLost(FailedElsewhere):
    """The process ended, or its task raised, before there was an answer."""


class Worker:
    def __init__(self, preload: bool = False) -> None:
        arguments = [str(os.getpid()), *(["--preload"] if preload else [])]
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        self.process = start_module("lrp_core.solver.processes.worker", *arguments, **pipes)
        self.killed = False
        self.reading = Reading()
        """Of its latest task."""
        self._killed_family: list[psutil.Process] = []
        self._printed: deque[bytes] = deque(maxlen=_MOST_LINES_KEPT)
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()

    def call(self, task: Callable[..., Any], arguments: tuple[Any, ...], on_report: Callable[[Any], None]) -> Any:
        """Run `task(report, *arguments)` in the child, and pass on each thing that it reports."""
        assert self.process.stdin and self.process.stdout
        try:
            pickle.dump(pickle.dumps((task, arguments)), self.process.stdin)
            self.process.stdin.flush()
        except (OSError, ValueError) as error:
            raise self._lost() from error
        while True:
            try:
                kind, content, causes = pickle.load(self.process.stdout)
            except (EOFError, OSError, ValueError, pickle.UnpicklingError) as error:
                raise self._lost() from error
            remember(*causes)
            if kind == "result":
                self._log_printed()
                return content
            if kind == "error":
                raise WorkerLost(content)
            if kind == "reading":
                self.reading = content
            else:
                on_report(content)

    def processor_seconds(self) -> float:
        seconds = 0.0
        for process in family_of(self.process):
            with suppress(psutil.Error):
                seconds += sum(process.cpu_times()[:2])
        return seconds

    def kill(self) -> None:
        """Safe from any thread; a `call` in progress raises `WorkerLost`."""
        self.killed = True
        self._end_family()

    def abort(self) -> None:
        """Kill it, but first have it print where it stands, as it does in a crash. Windows has no way to ask."""
        if psutil.POSIX:
            self.process.send_signal(signal.SIGABRT)
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(_SECONDS_TO_END)
        self.kill()

    def _end_family(self) -> None:
        descendants = family_of(self.process)[1:]
        self._killed_family += descendants
        for process in descendants:
            with suppress(psutil.Error):
                process.kill()
        self.process.kill()

    def close(self) -> None:
        self.kill()
        for stream in (self.process.stdin, self.process.stdout):
            with suppress(OSError):
                if stream:
                    stream.close()
        self.process.wait()
        if psutil.WINDOWS:  # Its files cannot be removed until it has quite gone.
            psutil.wait_procs(self._killed_family, _SECONDS_TO_END)
        self._listener.join(_SECONDS_TO_END)
        self._log_printed()

    def _listen(self) -> None:
        """Keep the last of its standard error. Were that left unread, the worker would stall when the pipe filled."""
        assert self.process.stderr
        with self.process.stderr as printed:
            while line := printed.readline(_LONGEST_LINE):
                self._printed.append(line)
                if line.startswith(_CBC_HAS_CRASHED):
                    # Its handler asks for memory, and so waits for ever if the crash came while memory was being freed.
                    timer = threading.Timer(_SECONDS_TO_END / 2, self._end_family)
                    timer.daemon = True
                    timer.start()

    def _take_printed(self) -> str:
        lines = []
        with suppress(IndexError):
            for _ in range(_MOST_LINES_KEPT):
                lines.append(self._printed.popleft())
        return b"".join(lines).decode(errors="backslashreplace").replace("\r\n", "\n").strip()

    def _log_printed(self) -> None:
        if printed := self._take_printed():
            keep_log()
            _log.warning("A solver process printed a warning\n%s", printed)

    def _lost(self) -> WorkerLost:
        try:
            ending = how_it_ended(self.process.wait(_SECONDS_TO_END))
            self._listener.join(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            ending = "its answer could not be read"
        return WorkerLost(Failure(f"The solver process ended unexpectedly ({ending}).\n{self._take_printed()}"))


class Pool:
    """Keeps finished workers, since starting one takes longer than most small farms take to solve."""

    def __init__(self) -> None:
        self._idle: list[Worker] = []
        self._lock = threading.Lock()
        self.spares = 0
        """How many idle workers `top_up` keeps ready."""
        self.idle_seconds: float | None = None
        """If set, idle workers end once none has been given back for this long."""
        self._retiring: threading.Timer | None = None

    def take(self) -> Worker:
        with self._lock:
            while self._idle:
                worker = self._idle.pop()
                if worker.process.poll() is None:
                    return worker
                worker.close()
        return Worker()

    def give_back(self, worker: Worker) -> None:
        worker.reading = Reading()
        with self._lock:
            if len(self._idle) < MOST_IDLE:
                self._idle.append(worker)
                self._retire_later()
                return
        worker.close()

    def _retire_later(self) -> None:
        if self._retiring:
            self._retiring.cancel()
        if self.idle_seconds is not None:
            self._retiring = threading.Timer(self.idle_seconds, self.close)
            self._retiring.daemon = True
            self._retiring.start()

    def top_up(self) -> None:
        with self._lock:
            while len(self._idle) < self.spares:
                self._idle.insert(0, Worker(preload=True))

    def close(self) -> None:
        self.spares = 0
        self.end_idle()

    def end_idle(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().close()


POOL = Pool()
atexit.register(POOL.close)
