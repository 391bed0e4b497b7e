"""What a benchmark returns: single figures and tables."""

import math
from collections.abc import Sequence
from typing import NamedTuple


class Measure(NamedTuple):
    what: str
    value: float
    unit: str
    target: float | None = None
    """The most that the value should be."""

    @property
    def met(self) -> bool:
        return self.target is None or self.value <= self.target


class Table(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]


def table_of(title: str, measures: Sequence[Measure]) -> Table:
    def row(measure: Measure) -> list[str]:
        target = "" if measure.target is None else f"{measure.target:,g} {measure.unit}".strip()
        value = f"{measure.value:,.0f}" if measure.value >= 100 or measure.value % 1 == 0 else f"{measure.value:.2f}"
        result = "none" if math.isinf(measure.value) else f"{value} {measure.unit}".strip()
        return [measure.what, result, target + ("" if measure.met else " MISSED")]

    return Table(title, ["Measure", "Result", "At most"], [row(measure) for measure in measures])


def markdown(table: Table) -> str:
    lines = [table.header, ["---"] * len(table.header), *table.rows]
    return "\n".join([f"{table.title}\n", *(f"| {' | '.join(line)} |" for line in lines), ""])
