"""Whole animals from a diary's head, and the moves that take them from one step to the next."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Place = TypeVar("Place")


def shared_out(count: int, shares: Mapping[Place, int]) -> dict[Place, int]:
    """By largest remainder."""
    total = sum(shares.values())
    head = {place: count * share // total for place, share in shares.items()}
    for place in sorted(shares, key=lambda place: -(count * shares[place] % total))[: count - sum(head.values())]:
        head[place] += 1
    return {place: number for place, number in head.items() if number}


def moves_between(
    before: Mapping[int, int],
    after: Mapping[int, int],
    stated: Iterable[tuple[int, int, int]],
    hours: NDArray[np.float64],
) -> dict[tuple[int, int], int]:
    """Head by origin and destination. What is `stated` holds. The rest stay put, go as whole mobs, or go nearest."""
    left, wanted, moves = Counter(before), Counter(after), Counter[tuple[int, int]]()

    def send(origin: int, destination: int, most: int) -> None:
        head = min(most, left[origin], wanted[destination])
        left[origin] -= head
        wanted[destination] -= head
        moves[origin, destination] += head * (origin != destination)

    for origin, destination, head in stated:
        send(origin, destination, head)
    for place in before:
        send(place, place, before[place])
    ways = [(origin, destination) for origin in +left for destination in +wanted]
    for origin, destination in sorted(ways, key=lambda way: (left[way[0]] != wanted[way[1]], hours[way])):
        send(origin, destination, before[origin])
    return dict(+moves)
