"""What the subcommands share."""

import argparse
import glob
import json
import math
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import IntEnum
from functools import partial
from pathlib import Path
from typing import Any

from lrp_core.basics.errors import InputError, Mistake

USUAL_EFFORT = 5
USE_EFFORT = "Leave out --time-limit, and the answer is the same however slow or busy the computer is."


class ExitCode(IntEnum):
    DONE = 0
    FAULTS = 1
    BAD_INPUT = 2
    INFEASIBLE = 3
    UNKNOWN = 4
    FAILED = 5
    INTERRUPTED = 130


def add_time_limit(parser: argparse.ArgumentParser, without: str = f"none, and an effort of {USUAL_EFFORT}") -> None:
    """With `--effort`. Each is None unless it is given; `without` says what happens then."""
    limit = f"wall-clock seconds for each solve (default: {without})"
    parser.add_argument("--time-limit", type=partial(above_zero, "a time", "seconds"), metavar="S", help=limit)
    effort = "a fixed amount of work for each solve, in place of the time limit; a unit is about a second"
    parser.add_argument("--effort", type=partial(above_zero, "an effort", "a number"), metavar="N", help=effort)


def limit_and_effort(options: argparse.Namespace) -> tuple[float, float | None]:
    """For a question of many solves, which goes by the clock only if it is told to."""
    return options.time_limit or USUAL_EFFORT, options.effort or (None if options.time_limit else USUAL_EFFORT)


def above_zero(what: str, cure: str, text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f'"{text}" is not {what}. Give {cure} above 0, such as 30.')


def with_wildcards(paths: Iterable[str | Path]) -> list[Path]:
    """The shells of Windows leave `farms/*.json` to the program."""
    found = []
    for path in map(str, paths):
        pattern = path.replace("[", "[[]")
        found += [path] if os.path.exists(path) else sorted(glob.glob(pattern)) or [path]
    return list(map(Path, found))


@contextmanager
def writing(path: Path, cure: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(Mistake(str(path), f"It cannot be written ({error.strerror}).", cure)) from None


def print_json(data: Any) -> None:
    print(json.dumps(data, allow_nan=False))


def warn(doubts: Iterable[Mistake]) -> None:
    for doubt in doubts:
        progress(f"Warning: {doubt}")


def progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
