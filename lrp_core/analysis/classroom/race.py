"""The paper's model against the cohort model: their sizes, and their time in the same solver."""

import time
from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple

from lrp_core.farm.farm import Farm
from lrp_core.solver.mip.animal_model import AnimalModel
from lrp_core.solver.mip.cohort_model import build_model
from lrp_core.solver.mip.programme import Programme
from lrp_core.solver.problem import problem_of
from lrp_core.solver.processes.single_task import run_single_task

PAPER, COHORT = "The paper's model", "The cohort model"
MODELS: dict[str, Callable[[Farm], Programme]] = {
    PAPER: lambda farm: AnimalModel(farm).programme,
    COHORT: lambda farm: build_model(problem_of(farm)).programme,
}


class Size(NamedTuple):
    variables: int
    whole_numbers: int
    constraints: int


class Lap(NamedTuple):
    seconds: float
    hours: float | None
    proven: bool


def size_of(model: str, farm: Farm) -> Size:
    programme = MODELS[model](farm)
    return Size(len(programme.names), sum(programme.integer), len(programme.rows))


def run_lap(model: str, farm: Farm, seconds: float) -> Lap | None:
    """Build and solve one model in CBC alone, with no search to help it. None if the solver gave no answer."""
    return run_single_task(_lap, model, farm, seconds, seconds=seconds)


def _lap(report: object, model: str, farm: Farm, seconds: float) -> Lap:
    import_module("mip.cbc")  # before the clock starts
    began = time.perf_counter()
    programme = MODELS[model](farm)
    values, proven, _ = programme.solve(seconds - (time.perf_counter() - began))
    return Lap(time.perf_counter() - began, None if values is None else float(values @ programme.costs), proven)
