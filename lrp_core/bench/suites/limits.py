"""How quickly, and in how much memory, farm and plan files past each limit are refused."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from lrp_core.basics.json_file import MAX_FILE_BYTES, MAX_JSON_ITEMS, MAX_LIST_ITEMS
from lrp_core.bench.measure import Measure
from lrp_core.farm import limits

_NEARLY_ALL = MAX_JSON_ITEMS - 1000
# In a process of its own, so that the peak of memory is this file's.
_READER = """
import sys, time
from lrp_core import InputError, load_farm, load_plan
began = time.process_time()
try:
    (load_plan if sys.argv[1].startswith("Plan") else load_farm)(sys.argv[2])
except InputError:
    seconds = time.process_time() - began
    from lrp_core.bench.memory import peak_megabytes
    print(seconds, peak_megabytes())
else:
    sys.exit("It was accepted.")
"""


def _farm(steps: int = 52, step_days: int = 7, fields: int = 2, groups: int = 1, **keys: Any) -> str:
    farm = {
        "calendar": {"start": "2200-01-01", "step_days": step_days, "steps": steps},
        "locations": [{"name": f"F{number}", "capacity": 9} for number in range(fields)],
        "herd": [{"name": f"G{number}", "count": 1} for number in range(groups)],
        "assumptions": {"trip_hours": 1},
    }
    return json.dumps(farm | keys)


_TERM = {"group": "G0", "step": 1, "location": "F0"}
OVERSIZED: dict[str, Callable[[], str]] = {
    "Farm, bytes": lambda: " " * (MAX_FILE_BYTES + 1),
    "Farm, items": lambda: "[" + "[]," * (MAX_FILE_BYTES // 4) + "0]",
    "Farm, nesting": lambda: "[" * 100_000,
    "Farm, locations": lambda: _farm(fields=MAX_LIST_ITEMS),
    "Farm, groups": lambda: _farm(groups=MAX_LIST_ITEMS),
    "Farm, policies": lambda: _farm(policies=[{"type": "housing"}] * MAX_LIST_ITEMS),
    "Farm, steps": lambda: _farm(steps=10**9),
    "Farm, days": lambda: _farm(steps=2000, step_days=366),
    "Farm, placings": lambda: _farm(steps=2000, step_days=1, fields=100, groups=2000),
    "Farm, trips": lambda: _farm(fields=1000),
    "Farm, corners": lambda: _farm(locations=[{"name": "F", "shape": [[[[1, 2]] * MAX_LIST_ITEMS] * 3]}]),
    "Farm, ranges": lambda: _farm(policies=[{"type": "no_moves", "during": [[1, 2]] * MAX_LIST_ITEMS}]),
    "Farm, terms": lambda: _farm(policies=[{"type": "linear", "max": 1, "terms": [_TERM] * (limits.MAX_TERMS + 1)}]),
    "Farm, tags": lambda: _farm(herd=[{"name": "G", "count": 1, "tags": ["a"] * (limits.MAX_LABELS + 1)}]),
    "Farm, one object": lambda: _farm(work={"F0": dict.fromkeys(range(_NEARLY_ALL // 2), 0)}),
    "Farm, one list": lambda: _farm(locations=[{"name": "F", "shape": [[[0] * _NEARLY_ALL]]}]),
    "Plan, bytes": lambda: " " * (MAX_FILE_BYTES + 1),
    "Plan, items": lambda: json.dumps({"occupancy": [_TERM | {"head": 1}] * (MAX_JSON_ITEMS // 8)}),
    "Plan, one list": lambda: json.dumps({"occupancy": [0] * _NEARLY_ALL}),
    "Plan, mistakes": lambda: json.dumps({"occupancy": [{}] * MAX_LIST_ITEMS}),
}


def run(quick: bool) -> list[Measure]:
    measures = []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "file.json"
        for name in list(OVERSIZED)[:: 6 if quick else 1]:
            path.write_text(OVERSIZED[name](), encoding="utf-8")
            printed = subprocess.run([sys.executable, "-c", _READER, name, path], stdout=subprocess.PIPE, check=True)
            seconds, megabytes = map(float, printed.stdout.split())
            measures += [Measure(f"{name}: time", seconds, "s", 2), Measure(f"{name}: memory", megabytes, "MB", 500)]
    return measures
