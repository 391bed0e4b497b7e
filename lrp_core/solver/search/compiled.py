"""Compile the search once, in a process of its own, so that no solve waits for it or kills it half way.

Until that is done the same code runs uncompiled, which is slow but soon finds a valid plan.
"""

import hashlib
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

from lrp_core.solver.workers import start_module

SECONDS_WORTH_WAITING = 90
"""For a comparison, whose plans would be too poor without the compiled search."""
_HEARTBEAT_SECONDS = 1.0


@cache
def _folder() -> Path:
    """Named after all the kernel's files, since Numba notices changes only in the entry point's own."""
    files = sorted((Path(__file__).parent / "kernel").glob("*.py"))
    stamps = [(str(file), file.stat().st_mtime_ns, file.stat().st_size) for file in files]
    digest = hashlib.sha256(repr((stamps, sys.version, version("numba"))).encode()).hexdigest()[:16]
    folder = user_cache_path("livestock-routing-planner") / f"search-{digest}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return Path(tempfile.mkdtemp(prefix="lrp-search-"))
    return folder


def is_compiled() -> bool:
    return (_folder() / "ready").exists()


def start_compiling() -> None:
    """Returns at once. Does nothing if the search is compiled, or another process is seeing to it."""
    busy = _folder() / "busy"
    with suppress(OSError):
        if time.time() - busy.stat().st_mtime < 15 * _HEARTBEAT_SECONDS:
            return
    if not is_compiled():
        with suppress(OSError):
            busy.touch()
            process = start_module(__name__, str(_folder()), stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
            threading.Thread(target=process.wait, daemon=True).start()


def wait_until_compiled(patience: float = 600.0, unless: Callable[[], bool] = lambda: False) -> None:
    deadline = time.monotonic() + patience
    while not (is_compiled() or unless()) and time.monotonic() < deadline:
        start_compiling()
        time.sleep(0.2)


def compiled_rounds() -> Callable[..., None] | None:
    """The kernel's entry point as machine code, if it is ready."""
    return _load(_folder()) if is_compiled() else None


@cache
def _load(folder: Path) -> Callable[..., None]:
    import numba

    from lrp_core.farm.farm import Farm
    from lrp_core.solver.problem import problem_of
    from lrp_core.solver.search.kernel.rounds import run_rounds
    from lrp_core.solver.search.mobs import MobSearch

    numba.config.CACHE_DIR = str(folder)
    # The loops are too short to gain from it, and it nearly doubles the time to compile.
    numba.config.LOOP_VECTORIZE = False
    compiled: Callable[..., None] = numba.njit(cache=True, nogil=True, _nrt=False, error_model="numpy")(run_rounds)
    # The first call compiles or loads it. Every farm gives arrays of the same types.
    least_farm = {
        "calendar": {"start": "2000-01-01", "step_days": 1, "steps": 1},
        "locations": [{"name": "Field", "capacity": 1}],
        "herd": [{"name": "Cow", "count": 1}],
    }
    MobSearch(problem_of(Farm.model_validate(least_farm)), None, 0, compiled)
    return compiled


def _compile(folder: Path) -> None:
    def beat() -> None:
        while True:
            (folder / "busy").touch()
            time.sleep(_HEARTBEAT_SECONDS)

    threading.Thread(target=beat, daemon=True).start()
    _load(folder)
    (folder / "ready").touch()


if __name__ == "__main__":
    _compile(Path(sys.argv[1]))
