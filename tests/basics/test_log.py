import logging
import re
import subprocess
import sys

import psutil
import pytest

from lrp_core.basics import log
from lrp_core.basics.failures import recorded, unloadable_library

WRITER = """
import sys
from lrp_core.basics import log
log.MOST_BYTES = 20_000
for number in range(100):
    log.append(f"<{sys.argv[1]} {number} {'é' * 50}>")
"""


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("LRP_HOME", str(tmp_path / "home"))
    monkeypatch.setattr(log.LOG, "unwritable", False)
    log.keep_log()
    return tmp_path / "home"


def raised(code):
    with pytest.raises(Exception) as caught:
        exec(code, {})
    return caught.value


def test_an_entry_has_the_traceback_and_the_versions_and_leaves_the_file_closed():
    told = recorded(raised("raise KeyError('Łąka \\ud800')"), "It broke").told("Sorry.")
    entry = log.log_path().read_text(encoding="utf-8")
    assert re.search(r"(?s)It broke\nTraceback.*KeyError: 'Łąka.*Python 3\.\d+.*numba \d", entry)
    assert told == f"Sorry. The details are in {log.log_path()}."
    assert not [file for file in psutil.Process().open_files() if "lrp.lo" in file.path]


def test_processes_that_write_at_once_lose_nothing_as_the_log_rotates(home):
    writers = [subprocess.Popen([sys.executable, "-c", WRITER, name]) for name in "abc"]
    assert [writer.wait() for writer in writers] == [0, 0, 0]
    lines = [line for name in ("lrp.log.1", "lrp.log") for line in (home / name).read_text("utf-8").splitlines()]
    assert sorted(lines) == sorted(f"<{name} {number} {'é' * 50}>" for name in "abc" for number in range(100))


def test_the_log_stays_small(home):
    for _ in range(120):
        logging.getLogger("lrp_core.any").error("x" * 1_000_000)
    assert sum(file.stat().st_size for file in home.iterdir()) < 2.1 * log.MOST_BYTES


def test_a_log_that_cannot_be_written_is_not_named_and_loses_nothing(home, capsys):
    home.write_text("A file where the folder should be")
    assert "could not be written" in recorded(raised("1 / 0"), "It broke").told("Sorry.")
    assert "ZeroDivisionError" in capsys.readouterr().err


def test_visitors_are_not_told_the_servers_folders(home, monkeypatch):
    monkeypatch.setattr(log.LOG, "shows_folder", False)
    assert log.see_log() == "The details are in lrp.log, on the server."


@pytest.mark.parametrize(
    ("code", "library"),
    [
        ("import not_installed.part", "not_installed"),
        ("import lacks_a_part", "lacks_a_part"),
        ("import lacks_a_dll", "lacks_a_dll"),
        ("from lrp_core.basics import nothing", None),
        ("import json; json.loads('{')", None),
    ],
)
def test_a_library_is_blamed_only_for_failing_to_load(tmp_path, monkeypatch, code, library):
    (tmp_path / "lacks_a_part.py").write_text("import its_part")
    (tmp_path / "lacks_a_dll.py").write_text("raise OSError('[WinError 126]')")
    monkeypatch.syspath_prepend(tmp_path)
    assert unloadable_library(raised(code)) == library
