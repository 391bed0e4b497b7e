"""Columns and rows, gathered in plain lists and handed to python-mip."""

import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

Terms = Iterable[tuple[int, float]]
"""Pairs of column and coefficient."""
Sense = Literal["<", "=", ">"]
RELATIVE_GAP = 1e-7
CLOCK_TICK = 0.02
"""On Windows, CBC's clock and ours may each be this far out."""
TINY_TERMS, USUAL_TERMS, TERMS_A_CUT_PASS, MOST_CUT_PASSES = 1_000, 5_000, 20, 10
"""CBC counts no work at its root, where it can spend minutes. See `Programme._rein_in`."""


def load_mip() -> Any:
    """python-mip, with CBC. When CBC's own library will not load, python-mip only logs that, and fails later."""
    import mip.cbc

    if not mip.cbc.has_cbc:
        raise ImportError("python-mip could not load CBC.", name="cbcbox")
    return mip


class Row(NamedTuple):
    name: str
    terms: dict[int, float]
    sense: Sense
    target: float


class Matrix(NamedTuple):
    """Compressed sparse rows."""

    weights: NDArray[np.float64]
    columns: NDArray[np.int64]
    starts: NDArray[np.int64]


class Solution(NamedTuple):
    values: NDArray[np.float64] | None
    proven: bool
    """With values, that they are optimal; without, that there are none."""
    bound: float = 0.0


@dataclass
class Programme:
    """A minimisation over columns that lie from 0 to a finite upper bound, at costs that are not negative."""

    names: list[str] = field(default_factory=list)
    costs: list[float] = field(default_factory=list)
    uppers: list[float] = field(default_factory=list)
    integer: list[bool] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    contradictory: bool = False
    """A row with no columns cannot be met."""

    def column(self, name: str, upper: float, cost: float = 0.0, integer: bool = False) -> int:
        self.names.append(name)
        self.uppers.append(upper)
        self.costs.append(cost)
        self.integer.append(integer)
        return len(self.names) - 1

    def row(self, name: str, terms: Terms, sense: Sense, target: float) -> None:
        merged: dict[int, float] = {}
        for column, weight in terms:
            merged[column] = merged.get(column, 0.0) + weight
        if merged := {column: weight for column, weight in merged.items() if weight}:
            self.rows.append(Row(name, merged, sense, target))
        elif (sense != ">" and target < -1e-9) or (sense != "<" and target > 1e-9):
            self.contradictory = True

    def to_arrays(self) -> tuple[Matrix, NDArray[np.float64], NDArray[np.float64]]:
        """The rows, with the least and the most that each may come to."""
        matrix = Matrix(
            np.array([weight for row in self.rows for weight in row.terms.values()], dtype=float),
            np.array([column for row in self.rows for column in row.terms], dtype=np.int64),
            np.cumsum([0, *(len(row.terms) for row in self.rows)]),
        )
        lows = np.array([-np.inf if row.sense == "<" else row.target for row in self.rows], dtype=float)
        highs = np.array([np.inf if row.sense == ">" else row.target for row in self.rows], dtype=float)
        return matrix, lows, highs

    def to_mip(self) -> Any:
        mip = load_mip()
        model = mip.Model(solver_name="CBC")
        model.verbose = 0
        model.threads = 0  # With 1, CBC starts a second thread and hands each node to it.
        model.max_mip_gap = RELATIVE_GAP
        columns = [
            model.add_var(name, 0.0, upper, cost, mip.INTEGER if integer else mip.CONTINUOUS)
            for name, upper, cost, integer in zip(self.names, self.uppers, self.costs, self.integer, strict=True)
        ]
        for name, terms, sense, target in self.rows:
            weights = {columns[column]: weight for column, weight in terms.items()}
            model.add_constr(mip.LinExpr(const=-target, sense=sense, expr=weights), name)
        return model

    def solve(
        self,
        seconds: float | None = None,
        start: Mapping[int, float] | None = None,
        nodes: int | None = None,
        reined: bool = False,
        **settings: Any,
    ) -> Solution:
        """Run CBC. `settings` are attributes of a python-mip model. With `reined`, `nodes` limits the root too."""
        mip = load_mip()
        if self.contradictory or not self.names:
            return Solution(None if self.contradictory else np.empty(0), proven=True)
        deadline = time.monotonic() + (np.inf if seconds is None else seconds)
        model = self.to_mip()
        for name, value in settings.items():
            setattr(model, name, value)
        if reined and nodes is not None:
            nodes = self._rein_in(model, nodes)
        if start:
            model.start = [(model.vars[column], value) for column, value in start.items()]
        left = deadline - time.monotonic()
        if left <= 0:
            return Solution(None, proven=False)
        status = model.optimize(max_seconds=left, max_nodes=mip.INT_MAX if nodes is None else nodes)
        # When its clock runs out, CBC can call an unfinished solve infeasible or optimal.
        in_time = time.monotonic() < deadline - 2 * CLOCK_TICK
        if status in (mip.OptimizationStatus.INFEASIBLE, mip.OptimizationStatus.INT_INFEASIBLE):
            return Solution(None, proven=in_time)
        if status not in (mip.OptimizationStatus.OPTIMAL, mip.OptimizationStatus.FEASIBLE):
            return Solution(None, proven=False)
        values = np.array([column.x for column in model.vars], dtype=float)
        cost = float(values @ self.costs)
        if status == mip.OptimizationStatus.OPTIMAL and in_time:
            return Solution(values, True, cost)
        # After an early stop its bound can be huge, or merely a copy of the cost.
        believable = 0 <= model.objective_bound < cost * (1 - 1e-6)
        return Solution(values, False, model.objective_bound if believable else 0.0)

    def _rein_in(self, model: Any, nodes: int) -> int:
        """Unless the model is small for so many nodes: few rounds of cuts, no heuristics and no strong branching.

        Returns the nodes that it may have, which are fewer in a large model.
        """
        if (terms := self.terms) > TINY_TERMS + nodes:
            cbc, solver = load_mip().cbc, model.solver
            model.cut_passes = min(1 + TERMS_A_CUT_PASS * nodes // terms, MOST_CUT_PASSES)
            cbc.cbc_set_parameter(solver, "heur", "off")
            for setting in (cbc.INT_PARAM_STRONG_BRANCHING, cbc.INT_PARAM_NUMBER_BEFORE):
                cbc.Cbc_setIntParam(solver._model, setting, 0)
        return self.nodes_allowed(nodes)

    @property
    def terms(self) -> int:
        return sum(len(row.terms) for row in self.rows)

    def nodes_allowed(self, nodes: int) -> int:
        return min(nodes, 1 + nodes * USUAL_TERMS // max(self.terms, 1))


def weighted(columns: Iterable[int], weight: float = 1.0) -> list[tuple[int, float]]:
    return [(column, weight) for column in columns]


def negated(terms: Terms) -> list[tuple[int, float]]:
    return [(column, -weight) for column, weight in terms]
