"""Start, watch and end processes alike on every system.

On Windows a virtual environment's python.exe is a launcher, and the interpreter is its child. So a process that is
started here may be two, and the one that started it need not be its parent.
"""

import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from lrp_core.basics.home import home_folder

_SECONDS_BETWEEN_LOOKS = 0.25


def start_module(module: str, *arguments: str, **streams: Any) -> subprocess.Popen[bytes]:
    """Run `python -m`, since multiprocessing would run the dashboard's script again."""
    environment = os.environ | {
        "OPENBLAS_NUM_THREADS": "1",
        "OMP_NUM_THREADS": "1",
        "LRP_HOME": str(home_folder()),
        "PYTHONIOENCODING": "utf-8",
        "PYTHONFAULTHANDLER": "1",
    }
    command = [sys.executable, "-m", module, *arguments]
    return subprocess.Popen(command, cwd=Path(__file__).parents[3], env=environment, **_deaf_to_ctrl_c(), **streams)


def _deaf_to_ctrl_c() -> dict[str, Any]:
    """Ctrl-C is for the parent, which keeps the best plan and then ends its workers."""
    if sys.platform == "win32":
        return {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}
    return {"start_new_session": True}


def family_of(process: subprocess.Popen[bytes]) -> list[psutil.Process]:
    """It and its descendants. None once it has ended, when its number may be another's."""
    with suppress(psutil.Error):
        if process.poll() is None:
            head = psutil.Process(process.pid)
            return [head, *head.children(recursive=True)]
    return []


def has_ended(process: psutil.Process) -> bool:
    """psutil knows a process by its start as well as its number, so it is not misled when a number is reused."""
    try:
        return not process.is_running() or (psutil.POSIX and process.status() == psutil.STATUS_ZOMBIE)
    except psutil.NoSuchProcess:
        return True


def end_with(owner: int) -> None:
    """End this process, even in mid-solve, once the ancestor with this number ends, or any launcher in between."""

    def watch(ancestors: list[psutil.Process]) -> None:
        while ancestors and not any(map(has_ended, ancestors)):
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        os._exit(0)

    threading.Thread(target=watch, args=(_ancestors_up_to(owner),), daemon=True).start()


def _ancestors_up_to(owner: int) -> list[psutil.Process]:
    """None if it has ended already. psutil gives no parent that is younger than its child."""
    line = [psutil.Process()]
    with suppress(psutil.Error):
        while parent := line[-1].parent():
            line.append(parent)
            if parent.pid == owner:
                return line[1:]
    return []


def how_it_ended(code: int) -> str:
    """Windows gives a crash as a large code, which is known by its hexadecimal form."""
    return f"signal {-code}" if code < 0 else f"exit code {code:#x}" if code > 255 else f"exit code {code}"
