"""A runner's link to a Dask cluster. Dask is an optional extra, so it is imported only when one is asked for."""

import threading
import uuid
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from lrp_core.basics.errors import InputError, Mistake

CONNECT_SECONDS = 10.0
POLL_SECONDS = 0.1
"""Each look at the stop signal is a message to the scheduler."""
Result = TypeVar("Result")


class Cluster:
    def __init__(self, address: str) -> None:
        place = f"The scheduler {address}"
        try:
            import distributed
        except ImportError:
            cure = 'Install it with: pip install "livestock-routing-planner[dask]"'
            raise InputError(Mistake(place, "Dask is not installed.", cure)) from None
        try:
            self._client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, RuntimeError):
            cure = "Check that it is running, and that the address is like tcp://HOST:8786."
            raise InputError(Mistake(place, "It could not be reached.", cure)) from None
        try:
            self._client.wait_for_workers(1, timeout=CONNECT_SECONDS)
        except TimeoutError:
            self._client.close()
            raise InputError(Mistake(place, "It has no workers.", "Start one with: dask worker ADDRESS")) from None
        self.cores: int = sum(self._client.nthreads().values())
        self._stopped = distributed.Event(f"lrp-stop-{uuid.uuid4().hex}", self._client)
        self._lock = threading.Lock()
        self._users = 1
        """The runner until it stops, and each call in progress. The last to leave closes the connection."""

    def call(self, task: Callable[..., Result], job: Any) -> Result:
        """Run `task(job, stop signal, seconds between looks at it)` on a worker."""
        with self._lock:
            self._users += 1
        try:
            result: Result = self._client.submit(_call, task, job, self._stopped.name, pure=False).result()
            return result
        finally:
            self._leave()

    def stop(self) -> None:
        with suppress(Exception):  # The scheduler may be gone, and its tasks with it.
            self._stopped.set()
        self._leave()

    def _leave(self) -> None:
        with self._lock:
            self._users -= 1
            last = not self._users
        if last:
            self._client.close()


def _call(task: Callable[..., Result], job: Any, signal_name: str) -> Result:
    import distributed

    return task(job, distributed.Event(signal_name), POLL_SECONDS)
