"""A plan as arrays."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Routes:
    head: NDArray[np.int64]
    """[group, step, location]"""
    moves: NDArray[np.int64]
    """One row a move: group, step, origin, destination, head."""
    cuts: NDArray[np.int64] = field(default_factory=lambda: np.empty((0, 2), dtype=np.int64))
    """One row a cut of silage: step, location. Those that end a closure are made whether listed or not."""

    def flows(self, group: int, index: int) -> dict[tuple[int, int], int]:
        """Head going from each location to each other as a step begins, those that stay included."""
        rows = self.moves[(self.moves[:, 0] == group) & (self.moves[:, 1] == index)]
        staying = self.head[group, index].copy()
        flows: dict[tuple[int, int], int] = {}
        for origin, destination, head in rows[:, 2:].tolist():
            flows[origin, destination] = flows.get((origin, destination), 0) + head
            staying[destination] -= head
        return flows | {(here, here): int(staying[here]) for here in np.flatnonzero(staying > 0).tolist()}

    def stayed(self, starts: NDArray[np.int64]) -> NDArray[np.bool_]:
        """[step, location]: whether any animal that stood there stays put as the step begins."""
        groups, steps, _, destinations, moved = self.moves.T
        staying = self.head.copy()
        np.subtract.at(staying, (groups, steps, destinations), moved)
        placed_free = np.flatnonzero(starts < 0)
        staying[placed_free, self.head[placed_free].any(axis=2).argmax(axis=1)] = 0
        return np.asarray((staying > 0).any(axis=0))

    def sortings(self, starts: NDArray[np.int64]) -> NDArray[np.int64]:
        """[step, location]: how often the animals that stood there are parted as the step begins."""
        ways = self.stayed(starts).astype(np.int64)
        np.add.at(ways, tuple(self.trips().T[:2]), 1)
        return np.maximum(ways - 1, 0)

    def trips(self) -> NDArray[np.int64]:
        """The distinct rows of step, origin and destination: each is charged once."""
        return np.unique(self.moves[:, 1:4], axis=0)
