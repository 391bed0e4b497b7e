"""Child processes that run solver tasks. CBC cannot be cancelled and may crash, so it never runs in the app."""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

MOST_IDLE = max(os.cpu_count() or 2, 2)


class WorkerLost(Exception):
    """The process ended, or its task raised, before there was an answer."""


def start_module(module: str, *arguments: str, **streams: Any) -> subprocess.Popen[bytes]:
    """Run `python -m`, since multiprocessing would run the dashboard's script again."""
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
    return subprocess.Popen(
        [sys.executable, "-m", module, *arguments],
        cwd=Path(__file__).parents[3],
        env=environment,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        **streams,
    )


class Worker:
    def __init__(self, preload: bool = False) -> None:
        arguments = ["--preload"] if preload else []
        self.process = start_module(
            "lrp_core.solver.processes.worker", *arguments, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )

    def call(self, task: Callable[..., Any], arguments: tuple[Any, ...], on_report: Callable[[Any], None]) -> Any:
        """Run `task(report, *arguments)` in the child, and pass on each thing that it reports."""
        assert self.process.stdin and self.process.stdout
        try:
            pickle.dump((task, arguments), self.process.stdin)
            self.process.stdin.flush()
        except (OSError, ValueError) as error:
            raise WorkerLost("The solver process could not be reached.") from error
        while True:
            try:
                kind, content = pickle.load(self.process.stdout)
            except (EOFError, OSError, ValueError, pickle.UnpicklingError) as error:
                raise WorkerLost("The solver process ended unexpectedly.") from error
            if kind == "result":
                return content
            if kind == "error":
                raise WorkerLost(content)
            on_report(content)

    def kill(self) -> None:
        """Safe from any thread; a `call` in progress raises `WorkerLost`."""
        self.process.kill()

    def close(self) -> None:
        self.kill()
        for stream in (self.process.stdin, self.process.stdout):
            with suppress(OSError):
                if stream:
                    stream.close()
        self.process.wait()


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
        with self._lock:
            self.spares = 0
            while self._idle:
                self._idle.pop().close()


POOL = Pool()
atexit.register(POOL.close)
