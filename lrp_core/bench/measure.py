"""One figure from a benchmark."""

from typing import NamedTuple


class Measure(NamedTuple):
    what: str
    value: float
    unit: str
    target: float | None = None
    """The most that the value should be."""
