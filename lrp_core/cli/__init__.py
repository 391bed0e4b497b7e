"""The `lrp` command. Each module in `commands` is one subcommand."""

import argparse
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module

from lrp_core.basics.errors import InputError
from lrp_core.cli import commands, dashboard
from lrp_core.cli.common import ExitCode


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="lrp", description="Livestock routing planner. With no command, opens the dashboard."
    )
    dashboard.configure(parser)
    subcommands = parser.add_subparsers(metavar="COMMAND")
    for module in pkgutil.iter_modules(commands.__path__):
        command = import_module(f"{commands.__name__}.{module.name}")
        subparser = subcommands.add_parser(module.name.rstrip("_"), help=command.__doc__, description=command.__doc__)
        subparser.add_argument("--json", action="store_true", help="print JSON alone on standard output")
        subparser.set_defaults(run=command.run)
        command.configure(subparser)
    options = parser.parse_args(arguments)
    for stream in (sys.stdout, sys.stderr):
        # A name that the terminal cannot show must not end the program.
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")
    try:
        return int(getattr(options, "run", dashboard.run)(options))
    except InputError as error:
        print(error, file=sys.stderr)
        return ExitCode.BAD_INPUT
    except KeyboardInterrupt:
        return ExitCode.INTERRUPTED
    except BrokenPipeError:
        return ExitCode.DONE
