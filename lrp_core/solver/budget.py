"""How much work a task may do: so many seconds, or a fixed amount that gives the same answer every time."""

import time
from dataclasses import dataclass

NODES_PER_EFFORT = 100


@dataclass(frozen=True)
class Budget:
    """`amount` is seconds, or units of effort (each about a second) where `deadline` is None."""

    amount: float
    deadline: float | None
    """On the system's clock, which parent and child share."""

    @classmethod
    def of_seconds(cls, seconds: float) -> "Budget":
        return cls(seconds, time.time() + seconds)

    @property
    def timed(self) -> bool:
        return self.deadline is not None

    @property
    def left(self) -> float:
        return self.amount if self.deadline is None else max(self.deadline - time.time(), 0.0)

    @property
    def seconds(self) -> float | None:
        return self.left if self.timed else None

    @property
    def nodes(self) -> int | None:
        return None if self.timed else int(self.amount * NODES_PER_EFFORT)

    def part(self, share: float, most: float = float("inf")) -> "Budget":
        """A share of the whole amount, from now, and within what is left."""
        amount = min(self.amount * share, most, self.left)
        return Budget.of_seconds(amount) if self.timed else Budget(amount, None)
