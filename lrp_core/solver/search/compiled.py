"""Compile each search once, in a process of its own, so that no solve waits for it or kills it half way.

Until that is done the same code runs uncompiled, which is slow but soon finds a valid plan.
"""

import hashlib
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

from lrp_core.solver.processes.pool import start_module
from lrp_core.solver.search.interface import Kernel, Search

SECONDS_WORTH_WAITING = 90
"""For a comparison, whose plans would be too poor without the compiled search."""
_HEARTBEAT_SECONDS = 1.0
_HERE = Path(__file__).parent
_EVERY_SEARCH = tuple(sorted(kernel.parent.parent.name for kernel in _HERE.glob("*/kernel/__init__.py")))


@cache
def _folder(name: str) -> Path:
    """Named after all the kernel's files, since Numba notices changes only in the entry point's own."""
    files = [_HERE / "jit.py", _HERE / "chance.py", *sorted((_HERE / name / "kernel").glob("*.py"))]
    stamps = [(str(file), file.stat().st_mtime_ns, file.stat().st_size) for file in files]
    digest = hashlib.sha256(repr((stamps, sys.version, version("numba"))).encode()).hexdigest()[:16]
    folder = user_cache_path("livestock-routing-planner") / f"search-{digest}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return Path(tempfile.mkdtemp(prefix="lrp-search-"))
    return folder


def is_compiled(names: Iterable[str] = _EVERY_SEARCH) -> bool:
    return all((_folder(name) / "ready").exists() for name in names)


def start_compiling(names: Iterable[str] = _EVERY_SEARCH) -> None:
    """Returns at once. Skips a search that is compiled, or that another process is seeing to."""
    for name in names:
        busy = _folder(name) / "busy"
        with suppress(OSError):
            if is_compiled([name]) or (busy.exists() and time.time() - busy.stat().st_mtime < 15 * _HEARTBEAT_SECONDS):
                continue
            busy.touch()
            arguments = ("lrp_core.solver.search.catalogue", name, str(_folder(name)))
            process = start_module(*arguments, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
            threading.Thread(target=process.wait, daemon=True).start()


def wait_until_compiled(
    patience: float = 600.0, unless: Callable[[], bool] = lambda: False, names: Iterable[str] = _EVERY_SEARCH
) -> None:
    deadline = time.monotonic() + patience
    while not (is_compiled(names) or unless()) and time.monotonic() < deadline:
        start_compiling(names)
        time.sleep(0.2)


def machine_code(search: Search) -> Kernel | None:
    """A search's kernel, if it is compiled."""
    return _jitted(search.kernel, str(_folder(search.name))) if is_compiled([search.name]) else None


def compile_kernel(search: Search, folder: str) -> None:
    def beat() -> None:
        while True:
            Path(folder, "busy").touch()
            time.sleep(_HEARTBEAT_SECONDS)

    threading.Thread(target=beat, daemon=True).start()
    search.try_out(_jitted(search.kernel, folder))
    Path(folder, "ready").touch()


@cache
def _jitted(kernel: Kernel, folder: str) -> Kernel:
    import numba

    numba.config.CACHE_DIR = folder
    # The loops are too short to gain from it, and it nearly doubles the time to compile.
    numba.config.LOOP_VECTORIZE = False
    compiled: Kernel = numba.njit(cache=True, nogil=True, _nrt=False, error_model="numpy")(kernel)
    return compiled
