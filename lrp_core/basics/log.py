"""A small log of what went wrong, in the data folder, which any number of processes may write at once."""

import logging
import platform
import re
import sys
from contextlib import closing
from functools import cache
from pathlib import Path

from lrp_core.basics.home import home_folder

MOST_BYTES = 500_000
"""Past this, the log takes the place of the one older file that is kept."""
MOST_CHARACTERS_AN_ENTRY = 20_000
_DISTRIBUTION = "livestock-routing-planner"


def log_path() -> Path:
    return home_folder() / "lrp.log"


@cache
def versions() -> str:
    """Of the system, Python, the planner and each library that it asks for. No library is loaded to find out."""
    from importlib.metadata import PackageNotFoundError, requires, version

    def named(library: str) -> str:
        try:
            return f"{library} {version(library)}"
        except PackageNotFoundError:
            return f"{library} not installed"

    try:
        needs = [need for need in requires(_DISTRIBUTION) or () if "extra ==" not in need]
    except PackageNotFoundError:
        needs = []
    libraries = dict.fromkeys([_DISTRIBUTION, *(re.split(r"[^\w.-]", need)[0] for need in needs)])
    return ", ".join([platform.platform(), f"Python {platform.python_version()}", *map(named, libraries)])


class _Log(logging.Handler):
    """Holds the file only while it writes, since Windows cannot rename a file that another process has open."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.setFormatter(logging.Formatter("%(asctime)s %(levelname)s, process %(process)d: %(message)s"))
        self.shows_folder = True
        """Visitors to a shared dashboard are not told the server's folders."""
        self.echoes = False
        """Whether the first line of each entry also goes to standard error."""
        self.unwritable = False

    def emit(self, record: logging.LogRecord) -> None:
        entry = self.format(record)
        if len(entry) > MOST_CHARACTERS_AN_ENTRY:
            entry = f"{entry[: MOST_CHARACTERS_AN_ENTRY // 2]}\n[...]\n{entry[-MOST_CHARACTERS_AN_ENTRY // 2 :]}"
        entry = f"{entry.rstrip()}\nVersions: {versions()}\n"
        try:
            append(entry)
        except Exception:
            self.unwritable = True
            print(entry, file=sys.stderr)
        else:
            self.unwritable = False
            if self.echoes:
                print(f"{record.getMessage().splitlines()[0]} (see {log_path()})", file=sys.stderr)


LOG = _Log()


def keep_log() -> None:
    """From now on, every warning and error of the planner's modules goes to the log."""
    logging.getLogger("lrp_core").addHandler(LOG)


def append(entry: str) -> None:
    """Raises if the log cannot be written."""
    from concurrent_log_handler import ConcurrentRotatingFileHandler

    class File(ConcurrentRotatingFileHandler):
        def handleError(self, record: logging.LogRecord) -> None:
            raise

    path = log_path()
    path.parent.mkdir(parents=True, exist_ok=True)
    with closing(File(path, maxBytes=MOST_BYTES, backupCount=1, encoding="utf-8")) as file:
        file.emit(logging.makeLogRecord({"msg": entry.encode(errors="backslashreplace").decode()}))


def see_log() -> str:
    """The sentence that ends any message about a failure."""
    if LOG.unwritable:
        return "The log could not be written, so the details are in the window where the planner was started."
    return f"The details are in {log_path() if LOG.shows_folder else f'{log_path().name}, on the server'}."
