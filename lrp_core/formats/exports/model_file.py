"""The cohort model as an LP or MPS file, for any other solver."""

import gzip
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

import pandas as pd

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.farm.farm import Farm
from lrp_core.formats.exports.spreadsheets import csv_bytes
from lrp_core.solver.mip.cohort_model import build_model, flow_columns
from lrp_core.solver.mip.cohorts import Cohorts
from lrp_core.solver.problem import problem_of
from lrp_core.solver.processes.single_task import run_single_task

Kind = Literal["lp", "mps"]
MOST_FLOW_COLUMNS = 150_000
_SECONDS = 45
_COLUMNS = {
    "x_cC_sS_lL": "Blocks of cohort C that stand in location L at step S",
    "f_cC_sS_lA_lB": "Blocks of flow C that go from A to B as step S begins, or stay if A is B",
    "z_sS_lA_lB": "1 if the trip from A to B is made as step S begins. A lone flow of one block stands in for it",
    "g_sS_lL": "1 if location L is occupied at step S",
    "apartN_sS_lL": "Which side of separation N may use location L at step S",
    "gapN_lL_sS": "1 if closure N of location L begins at step S",
    "mobN_sS_lL": "1 if the animals of rule N, which run as one mob, are in location L at step S",
    "stay_sS_lL": "1 if any animal stays put in location L as step S begins",
    "sort_sS_lL": "Sortings of the animals that stood in location L, as step S begins",
    "cut_sS_lL": "1 if the plan chooses to cut field L at step S",
    "closures": "Always 1. It costs the hours of cutting the fields that are shut for silage",
    "offer_yY_sS_lL": "Tonnes of grass above the residual in field L as step S ends, in year Y",
    "eaten_yY_sS_lL": "Tonnes grazed in field L at step S, in year Y",
    "mown_yY_sS_lL": "Tonnes cut in field L at step S, in year Y",
    "carried_yY": "Tonnes of feed carried to stock in fields in year Y",
    "bought_yY": "Tonnes of feed bought in year Y",
    "net_sS_lA_lB": "The part of a trip that changes how many stand at its ends. It only tightens the model",
}


def model_file(farm: Farm, kind: Kind) -> bytes:
    """Names in the file are numbered, so nothing that a user typed is in it. `model_key` explains them."""
    if not (farm.locations and farm.herd):
        raise InputError(Mistake("The model", "The farm has no fields or no animals.", "Add them first."))
    problem = problem_of(farm)
    if (columns := flow_columns(problem)) > MOST_FLOW_COLUMNS:
        what = f"It would have about {columns:,} variables, and the limit for a file is {MOST_FLOW_COLUMNS:,}."
        raise InputError(Mistake("The model", what, "Use a shorter calendar, longer steps or fewer groups."))
    # Made here, so that it is removed even if the worker is killed.
    with TemporaryDirectory() as folder:
        content = run_single_task(_written, farm, Path(folder) / f"model.{kind}", seconds=_SECONDS)
    if content is None:
        raise InputError(Mistake("The model", "It could not be written in time.", "Try again, or use a smaller farm."))
    if not content:
        what = "A rule cannot be met wherever the animals stand, so there is no model to write."
        raise InputError(Mistake("The model", what, "The Plan page says which rule."))
    return content


def model_key(farm: Farm) -> bytes:
    """A CSV file of what each part of a name in the model stands for."""
    rows = list(_COLUMNS.items())
    rows += [(f"l{number}", location.name) for number, location in enumerate(farm.locations, start=1)]
    rows += [(f"y{number}", name) for number, name in enumerate((farm.grass and farm.grass.years) or (), start=1)]
    cohorts = Cohorts(problem_of(farm))
    for index, standing in enumerate(cohorts.at):
        rows.append((f"s{index + 1}", str(farm.calendar.first_day(index))))
        flowing = [max(stream.before, stream.after, key=len) for stream in cohorts.streams(index)]
        for letter, members in (("x", [(cohort,) for cohort in standing]), ("f", flowing)):
            for number, parts in enumerate(members, start=1):
                names = " + ".join(farm.herd[group].name for cohort in parts for group in cohort.groups)
                rows.append((f"{letter}_c{number}_s{index + 1}", f"{names}, in blocks of {parts[0].size} head"))
    return csv_bytes(pd.DataFrame(rows, columns=["Name", "Meaning"]))


def _written(report: object, farm: Farm, path: Path) -> bytes:
    problem = problem_of(farm)
    programme = build_model(problem).programme
    # Rows with no columns are left out of a programme, and without them the file would be of an easier farm.
    if programme.contradictory or problem.rules.broken:
        return b""
    programme.to_mip().write(str(path))
    # CBC chooses its own name for an MPS file, and may compress it.
    [written] = path.parent.iterdir()
    return gzip.decompress(written.read_bytes()) if written.suffix == ".gz" else written.read_bytes()
