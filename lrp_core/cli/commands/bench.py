"""Measure the planner on the paper's families and on full-size farms."""

import argparse
import math
import os
import pkgutil
import platform
from collections.abc import Iterator
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.json_file import parse_json, read_bytes
from lrp_core.bench import suites
from lrp_core.bench.measure import Measure, Table, markdown, table_of
from lrp_core.cli.common import ExitCode, print_json, progress, with_wildcards
from lrp_core.farm.file import load_farm

_USUAL = ("families", "full_size", "response")


def configure(parser: argparse.ArgumentParser) -> None:
    names = [module.name for module in pkgutil.iter_modules(suites.__path__)]
    parser.add_argument(
        "farms",
        nargs="*",
        metavar="FARM",
        help="farm files to measure in place of the suites, or as --suite tight does",
    )
    parser.add_argument("--quick", action="store_true", help="fewer instances and shorter limits: about two minutes")
    parser.add_argument(
        "--suite", action="append", choices=names, help=f"may be repeated (default: {', '.join(_USUAL)})"
    )
    parser.add_argument(
        "--best-known", metavar="FILE", help='for the excess of each FARM: {"farm.json": {"best_known": H, "floor": H}}'
    )


def run(options: argparse.Namespace) -> ExitCode:
    machine = (
        f"{os.cpu_count()} cores, {platform.system()} {platform.machine()}, Python {platform.python_version()}, "
        f"mip {version('mip')}, cbcbox {version('cbcbox')}"
    )
    progress(machine)
    report = {}
    for name, results in _results(options):
        measures = [each for each in results if isinstance(each, Measure)]
        tables = [each for each in results if isinstance(each, Table)]
        report[name] = {
            "measures": [
                each._asdict() | {"value": each.value if math.isfinite(each.value) else None} for each in measures
            ],
            "tables": [each._asdict() for each in tables],
        }
        if not options.json:
            print(*map(markdown, [table_of(f"## {name}", measures), *tables]), sep="\n", flush=True)
    if options.json:
        print_json({"machine": machine, "suites": report})
    return ExitCode.DONE


def _results(options: argparse.Namespace) -> Iterator[tuple[str, list[Measure | Table]]]:
    names = options.suite or (() if options.farms else _USUAL)
    if options.farms:
        from lrp_core.bench.full_farms import solve_all
        from lrp_core.bench.suites.tight import run_on

        farms = {path.name: load_farm(path) for path in with_wildcards(options.farms)}
        known = _best_known(options.best_known) if options.best_known else {}
        yield "farms", (run_on if "tight" in names else solve_all)(farms, known, options.quick)
        names = [name for name in names if name != "tight"]
    for name in names:
        suite = import_module(f"{suites.__name__}.{name}")
        progress(f"{name}: {suite.__doc__}")
        yield name, suite.run(options.quick)


def _best_known(path: str) -> dict[str, tuple[float, float]]:
    try:
        return {
            Path(name).name: (float(entry["best_known"]), float(entry.get("floor", 0)))
            for name, entry in parse_json(read_bytes(path), path).items()
            if "best_known" in entry
        }
    except (AttributeError, KeyError, TypeError, ValueError):
        cure = 'Write {"farm.json": {"best_known": 220.5, "floor": 170}}.'
        raise InputError(Mistake(path, "This is not a list of best known hours.", cure)) from None
