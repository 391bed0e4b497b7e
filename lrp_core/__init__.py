"""Plan the least work that moves a herd round a farm. The names in `__all__` are the public API."""

from importlib import import_module
from typing import Any

# Loaded on first use, so that solver processes and `lrp check` start without pandas or Plotly.
_HOMES = {
    "Farm": "farm.farm",
    "InputError": "basics.errors",
    "Linear": "policies.linear",
    "Plan": "plan.plan",
    "check": "plan.check",
    "grass_table": "plan.tables",
    "hours_figure": "charts.hours",
    "hours_table": "plan.tables",
    "movement_figure": "charts.movement",
    "moves_table": "plan.tables",
    "occupancy_figure": "charts.occupancy",
    "occupancy_table": "plan.tables",
    "load_farm": "farm.file",
    "load_plan": "plan.plan",
    "sample_farm": "resources",
    "save_farm": "farm.file",
    "save_plan": "plan.plan",
    "solve": "solver.job",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
