"""Try each part of the planner on this computer, and say what to do about any that fails."""

import argparse
import sys
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import partial
from typing import Any, NamedTuple

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.failures import Failure, recorded
from lrp_core.basics.log import append, log_path, see_log, versions
from lrp_core.cli.common import ExitCode, print_json, progress, writing

SECONDS_A_TRIAL = 120
_LIBRARIES = {
    "Dashboard": ["streamlit", "pandas", "plotly.graph_objects", "networkx", "jinja2", "PIL.Image"],
    "Import and export": ["shapely", "pyproj", "pyogrio", "openpyxl", "icalendar", "defusedxml"],
}
_REINSTALL = "Delete the .venv folder and install the planner again; your farms are kept elsewhere."
_ON_WINDOWS = "If it still fails, install Microsoft's Visual C++ Redistributable, and see if an antivirus blocks it."


class Finding(NamedTuple):
    part: str
    works: bool
    detail: str
    cure: str | None = None


def configure(parser: argparse.ArgumentParser) -> None:
    pass


def run(options: argparse.Namespace) -> ExitCode:
    findings = []
    for finding in _findings():
        findings.append(finding)
        if not options.json:
            print(f"{'works' if finding.works else 'FAILS'}  {finding.part}: {finding.detail}", flush=True)
            if finding.cure:
                print(f"       {finding.cure}")
    works = all(finding.works for finding in findings)
    if options.json:
        parts = [finding._asdict() for finding in findings]
        print_json({"works": works, "parts": parts, "log": str(log_path()), "versions": versions()})
    else:
        print(f"\n{versions()}\n\n{'Everything works.' if works else see_log()}")
    return ExitCode.DONE if works else ExitCode.FAILED


def _findings() -> Iterator[Finding]:
    yield _tried("Log", _write_log)
    yield _tried("Saved farms", _open_workspace)
    yield _tried("CBC", partial(_in_worker, "try_cbc"), "Without it, few plans are proven best and some are not found.")
    yield _tried("Bound", partial(_in_worker, "try_bound"), "Without it, large farms' plans have a weaker bound.")
    without_search = "Without it, large farms get poor plans or none."
    try:
        names = _in_worker("search_names")
    except Exception as error:
        yield _failed("Search", error, without_search)
    else:
        for name in names:
            yield _tried(f"Search ({name.replace('_', ' ')})", partial(_search, name), without_search)
    for part, modules in _LIBRARIES.items():
        yield _tried(part, partial(_in_worker, "try_loading", modules))


def _tried(part: str, trial: Callable[[], str], loss: str = "") -> Finding:
    try:
        return Finding(part, True, trial())
    except Exception as error:
        return _failed(part, error, loss)


def _failed(part: str, error: Exception, loss: str) -> Finding:
    if isinstance(error, InputError):
        mistake = error.mistakes[0]
        return Finding(part, False, f"{mistake.place}: {mistake.what} {loss}".strip(), mistake.cure)
    failure = recorded(error, f"The doctor found that this part fails: {part}")
    cure = f"{_REINSTALL} {_ON_WINDOWS}" if sys.platform == "win32" else _REINSTALL
    return Finding(part, False, f"{failure.cause or 'It broke off.'} ({_gist(failure)}) {loss}".strip(), cure)


def _gist(failure: Failure) -> str:
    """A traceback ends on its error, and the account of a crash begins with it."""
    lines = failure.details.strip().splitlines()
    return lines[-1 if lines[0].startswith("Traceback") else 0][:200]


def _write_log() -> str:
    cure = "Check that the disk has room and that you may write to this folder, or set LRP_HOME to another."
    with writing(log_path(), cure):
        append(f"{datetime.now():%Y-%m-%d %H:%M:%S} The doctor was run.\nVersions: {versions()}\n")
    return str(log_path())


def _open_workspace() -> str:
    from lrp_core.basics.words import counted
    from lrp_core.workspace import Workspace
    from lrp_core.workspace.database import transaction

    workspace = Workspace()
    with transaction(workspace.path, write=True):
        pass
    return f"{counted(len(workspace.farms()), 'farm')} in {workspace.path}"


def _search(name: str) -> str:
    from lrp_core.solver.search.compiled import code_folder, is_compiled, wait_until_compiled

    if not is_compiled([name]):
        progress("Compiling a search. This is done once, and can take a minute or two.")
        wait_until_compiled(names=[name])
    cure = f"Delete that folder, and run this again. If it still fails: {_REINSTALL}"
    if not is_compiled([name]):
        raise InputError(Mistake(str(code_folder(name)), "The search could not be compiled here.", cure))
    try:
        return str(_in_worker("try_search", name))
    except InputError:
        raise
    except Exception as error:
        if Failure.of(error).library:
            raise
        what = f"The search that was compiled here does not run ({_gist(recorded(error, 'A search does not run'))})."
        raise InputError(Mistake(str(code_folder(name)), what, cure)) from error


def _in_worker(trial: str, *arguments: object) -> Any:
    """As a solve would run it, and so that a library that crashes or hangs does not take the doctor with it."""
    from lrp_core.solver import trials
    from lrp_core.solver.processes.single_task import run_single_task

    found = run_single_task(getattr(trials, trial), *arguments, seconds=SECONDS_A_TRIAL)
    if found is None:
        cure = "Close other programs and run this again. If it still hangs, see if an antivirus blocks Python."
        raise InputError(Mistake("Its process", f"No answer came in {SECONDS_A_TRIAL} seconds.", cure))
    return found
