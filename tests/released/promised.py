"""What the tests of the release's promises share."""

import json
import tomllib
from contextlib import redirect_stdout
from importlib.metadata import EntryPoint
from io import StringIO
from pathlib import Path

ROOT = Path(__file__).parents[2]


def lrp(*arguments, exits=0):
    """Run the `lrp` command in this process. Returns what it printed, parsed if that is JSON."""
    scripts = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["scripts"]
    with redirect_stdout(StringIO()) as printed:
        try:
            code = EntryPoint("lrp", scripts["lrp"], "console_scripts").load()(list(arguments))
        except SystemExit as end:
            code = end.code
    assert code == exits
    return json.loads(printed.getvalue()) if "--json" in arguments else printed.getvalue()


def cut_to(new, old):
    """`new` without the keys that `old` lacks, since a later release may add some."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: cut_to(value, old[key]) for key, value in new.items() if key in old}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return list(map(cut_to, new, old))
    return new


def assert_keeps(new, old):
    assert cut_to(new, old) == old
