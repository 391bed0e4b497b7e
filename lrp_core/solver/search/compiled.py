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
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import IO

from platformdirs import user_cache_path

from lrp_core.basics.failures import Failure, remember
from lrp_core.solver.meter import METER
from lrp_core.solver.processes.family import how_it_ended, start_module
from lrp_core.solver.search.interface import Kernel, Search

_HEARTBEAT_SECONDS = 1.0
_HERE = Path(__file__).parent
_uncompilable: set[str] = set()
"""Not kept on disk, so that the next start tries again."""
_EVERY_SEARCH = tuple(sorted(kernel.parent.parent.name for kernel in _HERE.glob("*/kernel/__init__.py")))


def _numba_version() -> str | None:
    try:
        return version("numba")
    except PackageNotFoundError:
        return None


@cache
def code_folder(name: str) -> Path:
    """Named after all the kernel's files, since Numba notices changes only in the entry point's own."""
    files = [_HERE / "jit.py", _HERE / "chance.py", *sorted((_HERE / name / "kernel").glob("*.py"))]
    stamps = [(str(file), file.stat().st_mtime_ns, file.stat().st_size) for file in files]
    digest = hashlib.sha256(repr((stamps, sys.version, _numba_version())).encode()).hexdigest()[:16]
    folder = user_cache_path("livestock-routing-planner") / f"search-{digest}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return Path(tempfile.mkdtemp(prefix="lrp-search-"))
    return folder


def is_compiled(names: Iterable[str] = _EVERY_SEARCH) -> bool:
    return all((code_folder(name) / "ready").exists() for name in names)


def is_compiling(names: Iterable[str] = _EVERY_SEARCH) -> bool:
    """Whether a search is yet to be compiled, and has not failed to."""
    return not is_compiled(name for name in names if name not in _uncompilable)


def start_compiling(names: Iterable[str] = _EVERY_SEARCH) -> None:
    """Returns at once. Skips a search that is compiled, that failed to, or that another process is seeing to."""
    for name in names:
        if not is_compiling([name]) or _is_in_hand(name):
            continue
        try:
            (code_folder(name) / "busy").touch()
            # A file and not a pipe, since the compiler may outlive this process.
            printed = tempfile.TemporaryFile()  # noqa: SIM115
            arguments = ("lrp_core.solver.search.compiler", name, str(code_folder(name)))
            process = start_module(*arguments, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=printed)
        except OSError as error:
            _give_up(name, Failure.of(error))
        else:
            threading.Thread(target=_see_through, args=(name, process, printed), daemon=True).start()


def wait_until_compiled(
    patience: float = 600.0, unless: Callable[[], bool] = lambda: False, names: Iterable[str] = _EVERY_SEARCH
) -> None:
    """Or until that has failed."""
    deadline = time.monotonic() + patience
    while is_compiling(names) and not unless() and time.monotonic() < deadline:
        start_compiling(names)
        METER.note_effort(0.0)  # Or a worker that waits here would seem to hang.
        time.sleep(0.2)


def _is_in_hand(name: str) -> bool:
    try:
        return abs(time.time() - (code_folder(name) / "busy").stat().st_mtime) < 15 * _HEARTBEAT_SECONDS
    except OSError:
        return False


def _see_through(name: str, process: subprocess.Popen[bytes], printed: IO[bytes]) -> None:
    with printed:
        ending = how_it_ended(process.wait())
        if not is_compiled([name]):
            printed.seek(0)
            _give_up(name, Failure(f"It ended with {ending}.\n{printed.read().decode(errors='backslashreplace')}"))


def _give_up(name: str, failure: Failure) -> None:
    failure.record(f"The search {name} could not be compiled")
    remember("The search could not be compiled.")
    _uncompilable.add(name)
    with suppress(OSError):
        (code_folder(name) / "busy").unlink()


def machine_code(search: Search) -> Kernel | None:
    """A search's kernel, if it is compiled."""
    if is_compiled([search.name]):
        return _jitted(search.kernel, str(code_folder(search.name)))
    METER.note_uncompiled()
    return None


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
