"""A plan as arrays."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Routes:
    head: NDArray[np.int64]
    """[group, step, location]"""
    moves: NDArray[np.int64]
    """One row a move: group, step, origin, destination, head."""

    def flows(self, group: int, index: int) -> dict[tuple[int, int], int]:
        """Head going from each location to each other as a step begins, those that stay included."""
        rows = self.moves[(self.moves[:, 0] == group) & (self.moves[:, 1] == index)]
        staying = self.head[group, index].copy()
        flows: dict[tuple[int, int], int] = {}
        for origin, destination, head in rows[:, 2:].tolist():
            flows[origin, destination] = flows.get((origin, destination), 0) + head
            staying[destination] -= head
        return flows | {(here, here): int(staying[here]) for here in np.flatnonzero(staying > 0).tolist()}

    def trips(self) -> NDArray[np.int64]:
        """The distinct rows of step, origin and destination: each is charged once."""
        return np.unique(self.moves[:, 1:4], axis=0)
