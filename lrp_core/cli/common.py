"""What the subcommands share."""

import argparse
import glob
import json
import math
import os
import sys
from collections.abc import Iterable
from enum import IntEnum
from pathlib import Path
from typing import Any

from lrp_core.basics.errors import Mistake


class ExitCode(IntEnum):
    DONE = 0
    FAULTS = 1
    BAD_INPUT = 2
    INFEASIBLE = 3
    UNKNOWN = 4
    FAILED = 5
    INTERRUPTED = 130


def add_time_limit(parser: argparse.ArgumentParser, default: float) -> None:
    parser.add_argument(
        "--time-limit",
        type=_seconds,
        default=default,
        metavar="S",
        help="wall-clock seconds for each solve (default: %(default)g)",
    )


def _seconds(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f'"{text}" is not a time. Give seconds above 0, such as 30.')


def with_wildcards(paths: Iterable[str | Path]) -> list[Path]:
    """The shells of Windows leave `farms/*.json` to the program."""
    found = []
    for path in map(str, paths):
        pattern = path.replace("[", "[[]")
        found += [path] if os.path.exists(path) else sorted(glob.glob(pattern)) or [path]
    return list(map(Path, found))


def print_json(data: Any) -> None:
    print(json.dumps(data, allow_nan=False))


def warn(doubts: Iterable[Mistake]) -> None:
    for doubt in doubts:
        progress(f"Warning: {doubt}")


def progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
