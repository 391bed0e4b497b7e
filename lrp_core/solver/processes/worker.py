"""A worker process: read tasks from standard input, and write what they report to standard output.

Standard input is read only between tasks, and by the thread that runs them. On Windows, the Fortran libraries under CBC
and SciPy inspect it as they load, and would wait for ever behind a read that was pending.
"""

import gc
import os
import pickle
import sys
from contextlib import suppress
from importlib import import_module
from typing import Any

from lrp_core.basics.failures import Failure, lasting_causes, recorded
from lrp_core.solver.meter import METER
from lrp_core.solver.processes.family import end_with


def main(owner: int, preload: bool) -> None:
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # CBC prints even when told not to, and has a prompt at which it would wait for ever on an open pipe.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    end_with(owner)

    def send(kind: str, content: Any) -> None:
        replies.write(pickle.dumps((kind, content, lasting_causes())))
        replies.flush()

    # What is imported stays for good, and looking for garbage in it would take a sixth of the time to start.
    gc.disable()
    if preload:
        _preload()
    while True:
        request = pickle.load(requests)
        try:
            # Unpacked apart from the reading, since this imports the task's module, which may fail.
            task, arguments = pickle.loads(request)
            if not gc.isenabled():
                gc.freeze()
                gc.enable()
            METER.reset(lambda reading: send("reading", reading))
            send("result", task(lambda content: send("report", content), *arguments))
        except Exception as error:
            send("error", Failure.of(error))


def _preload() -> None:
    """What fails here does not keep the worker from tasks that can do without it."""
    loads = [
        lambda: import_module("lrp_core.solver.strategy"),
        lambda: import_module("lrp_core.solver.mip.programme").load_mip(),
        lambda: import_module("highspy"),
        lambda: import_module("scipy.sparse"),
        lambda: import_module("lrp_core.solver.search.catalogue").load_compiled(),
    ]
    for load in loads:
        try:
            load()
        except Exception as error:
            recorded(error, "A solver process could not load all that it needs")


if __name__ == "__main__":
    with suppress(EOFError, pickle.UnpicklingError):  # The parent has gone.
        main(int(sys.argv[1]), "--preload" in sys.argv)
    os._exit(0)
