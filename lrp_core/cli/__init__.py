"""The `lrp` command. Each module in `commands` is one subcommand."""

import argparse
import errno
import pkgutil
import sys
import threading
from collections.abc import Sequence
from importlib import import_module

from lrp_core.basics.errors import InputError
from lrp_core.basics.failures import lasting_notice, recorded
from lrp_core.basics.log import keep_log
from lrp_core.cli import commands, dashboard
from lrp_core.cli.common import ExitCode, progress


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # A name that the terminal cannot show must not end the program.
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")
    keep_log()
    usual_hook, threading.excepthook = threading.excepthook, _log_thread
    try:
        options = _parser(sys.argv[1:] if arguments is None else arguments).parse_args(arguments)
        code = int(getattr(options, "run", dashboard.run)(options))
    except InputError as error:
        print(error, file=sys.stderr)
        return ExitCode.BAD_INPUT
    except KeyboardInterrupt:
        return ExitCode.INTERRUPTED
    except Exception as error:
        if _reader_has_gone(error):
            return ExitCode.DONE
        progress(recorded(error, "A command failed").told("Something went wrong in the planner."))
        return ExitCode.FAILED
    finally:
        threading.excepthook = usual_hook
    if code != ExitCode.FAILED and (notice := lasting_notice()):
        progress(notice)
    return code


def _parser(arguments: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="lrp", description="Livestock routing planner. With no command, opens the dashboard."
    )
    dashboard.configure(parser)
    subcommands = parser.add_subparsers(metavar="COMMAND")
    modules = {module.name.rstrip("_"): module.name for module in pkgutil.iter_modules(commands.__path__)}
    # Only the one that is asked for, so that `doctor` starts whatever library the others lack.
    for name in [name for name in arguments[:1] if name in modules] or modules:
        command = import_module(f"{commands.__name__}.{modules[name]}")
        subparser = subcommands.add_parser(name, help=command.__doc__, description=command.__doc__)
        subparser.add_argument("--json", action="store_true", help="print JSON alone on standard output")
        subparser.set_defaults(run=command.run)
        command.configure(subparser)
    return parser


def _log_thread(ending: threading.ExceptHookArgs) -> None:
    if isinstance(ending.exc_value, Exception):
        progress(recorded(ending.exc_value, "A thread failed").told("Something went wrong in the planner."))


def _reader_has_gone(error: Exception) -> bool:
    """As in `lrp solve FARM | head`. Windows calls a write to a closed pipe an invalid argument."""
    invalid = isinstance(error, OSError) and error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or (sys.platform == "win32" and invalid)
