"""Solve farms as whole `lrp solve` processes, with general solvers beside them on the same cores and time."""

import math
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from lrp_core.bench.measure import Measure, Table
from lrp_core.bench.rivals import Outcome, rivals, run_rival
from lrp_core.farm.farm import Farm
from lrp_core.farm.file import save_farm
from lrp_core.plan.check import check
from lrp_core.plan.plan import Plan, parse_plan
from lrp_core.solver.processes.family import start_module
from lrp_core.solver.search.compiled import wait_until_compiled

SEEDS = 3
PROOF_SECONDS = 5
MOST_RIVAL_SECONDS = 8
SAME_HOURS, SAME_SECONDS = 1e-3, 0.5
"""Objectives within this share of each other are a draw, and so are proofs within this time."""


class Run(NamedTuple):
    """A time limit, and the most that each figure should then be, in percent."""

    limit: float
    excess: float | None = None
    gap: float | None = None
    seeds: int = SEEDS


class Case(NamedTuple):
    name: str
    farm: Farm
    runs: Sequence[Run]
    """With none, it is to be proven within `PROOF_SECONDS`."""
    best_known: float = math.inf


class _Result(NamedTuple):
    outcome: Outcome
    bound: float


def measure_all(cases: Sequence[Case], quick: bool) -> list[Measure | Table]:
    """The quick form has one seed, and each farm's shortest limit."""
    wait_until_compiled()
    measures: list[Measure] = []
    rows, ours = [], {}
    for case in cases:
        runs = case.runs[: 1 if quick else None] or [Run(PROOF_SECONDS, seeds=1)]
        found = [[_solve(case.farm, run.limit, seed) for seed in range(1 if quick else run.seeds)] for run in runs]
        best = min(case.best_known, *(result.outcome.objective for results in found for result in results))
        for run, results in zip(runs, found, strict=True):
            outcome, bound = sorted(results)[len(results) // 2]
            excess, gap = _percent_over(outcome.objective, best), _gap(outcome, bound)
            name, seconds = f"{case.name}, {run.limit:g} s", median(result.outcome.seconds for result in results)
            if not case.runs:
                measures.append(Measure(f"{case.name}: proof", seconds if outcome.proven else math.inf, "s", run.limit))
            if run.excess is not None:
                measures.append(Measure(f"{name}: above the best known", excess, "%", run.excess))
            if run.gap is not None:
                measures.append(Measure(f"{name}: gap", gap, "%", run.gap))
            figures = [f"{best:,.2f}", f"{excess:.1f}%", f"{bound:,.2f}", f"{gap:.1f}%"]
            figures = figures if math.isfinite(outcome.objective) else [""] * len(figures)
            rows.append([case.name, f"{run.limit:g} s", str(len(results)), _in_words(outcome), *figures])
            if run.limit <= MOST_RIVAL_SECONDS:
                ours[case.name] = case.farm, run.limit, outcome
    header = ["Farm", "Limit", "Seeds", "Objective", "Best known", "Above it", "Bound", "Gap"]
    return [
        *measures,
        Table("The median run. The best known counts these runs too.", header, rows),
        _beside_rivals(ours),
    ]


def _beside_rivals(ours: dict[str, tuple[Farm, float, Outcome]]) -> Table:
    rows, solvers = [], rivals()
    verdicts: dict[str, list[str]] = {rival: [] for rival in solvers}
    for name, (farm, limit, outcome) in ours.items():
        rows.append([name, f"{limit:g} s", _in_words(outcome)])
        for rival, solver in solvers.items():
            theirs = run_rival(solver, farm, limit)
            word, ratio = verdict(outcome, theirs)
            verdicts[rival].append(word)
            rows[-1] += [_in_words(theirs), word + ratio]
    scores = (
        ", ".join(f"{words.count(word)} {word}" for word in ("won", "drawn", "lost")) for words in verdicts.values()
    )
    rows.append(["In all", "", "", *(cell for score in scores for cell in ("", score))])
    title = (
        "Beside the cohort model in other solvers. A ratio is theirs to ours. Our time includes starting the program "
        "and building the model, and theirs does not."
    )
    if "CP-SAT" not in solvers:
        title += ' CP-SAT was not run, as OR-Tools is not installed: pip install ".[bench]" adds it.'
    return Table(title, ["Farm", "Limit", "Ours", *(each for rival in solvers for each in (rival, "We"))], rows)


def verdict(ours: Outcome, theirs: Outcome) -> tuple[str, str]:
    """The better plan wins, then a proof, then the quicker proof; with the ratio that decided it."""
    if theirs.excuse:
        return "", ""
    if not math.isclose(ours.objective, theirs.objective, rel_tol=SAME_HOURS):
        ratio = theirs.objective / ours.objective if ours.objective else math.inf
        return "won" if ratio > 1 else "lost", f", hours {ratio:.2f}" if 0 < ratio < math.inf else ""
    if ours.proven != theirs.proven:
        return "won" if ours.proven else "lost", ", on proof"
    if not ours.proven or abs(ours.seconds - theirs.seconds) <= SAME_SECONDS:
        return "drawn", ""
    return "won" if theirs.seconds > ours.seconds else "lost", f", time {theirs.seconds / ours.seconds:.2f}"


def _solve(farm: Farm, limit: float, seed: int) -> _Result:
    with tempfile.TemporaryDirectory() as folder:
        save_farm(farm, path := Path(folder) / "farm.json")
        flags = ["--time-limit", str(limit), "--seed", str(seed), "--json"]
        began = time.perf_counter()
        process = start_module("lrp_core", "solve", str(path), *flags, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        printed, complaints = process.communicate()
        seconds = time.perf_counter() - began
    if not printed:
        raise RuntimeError(f"{farm.name}: {complaints.decode(errors='replace')}")
    plan: Plan = parse_plan(printed)
    if plan.workload and (faults := check(farm, plan).faults):
        raise RuntimeError(f"{farm.name}: {faults}")
    objective = math.inf if plan.objective.value is None else plan.objective.value
    return _Result(Outcome(objective, plan.status in ("optimal", "infeasible"), seconds), plan.objective.bound or 0.0)


def _percent_over(objective: float, best: float) -> float:
    return math.inf if math.isinf(objective) else 100 * (objective / best - 1) if best else 0.0


def _gap(outcome: Outcome, bound: float) -> float:
    return 0.0 if outcome.proven or not outcome.objective else 100 * (1 - bound / outcome.objective)


def _in_words(outcome: Outcome) -> str:
    found = f"{outcome.objective:,.2f}" if math.isfinite(outcome.objective) else "no plan"
    return outcome.excuse or found + f", proven in {outcome.seconds:.1f} s" * outcome.proven
