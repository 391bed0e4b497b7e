"""A worker process: read tasks from standard input, and write what they report to standard output."""

import os
import pickle
import queue
import sys
import threading
import traceback
from importlib import import_module
from typing import Any


def main() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    # CBC prints even when told not to.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)

    def send(kind: str, content: Any) -> None:
        pickle.dump((kind, content), replies)
        replies.flush()

    import_module("lrp_core.solver.strategy")
    if "--preload" in sys.argv:
        for module in ("mip.cbc", "highspy", "scipy.sparse"):
            import_module(module)
        import_module("lrp_core.solver.search.catalogue").load_compiled()
    requests: queue.SimpleQueue[Any] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    while True:
        task, arguments = requests.get()
        try:
            send("result", task(lambda content: send("report", content), *arguments))
        except Exception:
            send("error", traceback.format_exc())


def _listen(requests: "queue.SimpleQueue[Any]") -> None:
    """The input closes when the parent ends, however it ends. Then so does this process, even in mid-solve."""
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


if __name__ == "__main__":
    main()
