"""The few shapes that every policy compiles to. The model and the search read only these."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lrp_core.holding.calendar import Mask


class Window(NamedTuple):
    """Each of `locations` is occupied on at most `most` of any `length` consecutive steps."""

    locations: Mask
    length: int
    most: int
    openings: Mask
    """[step]: the windows that begin at these steps are the ones that count."""


class Rest(NamedTuple):
    """Each of `locations`, once it empties as one of `steps` begins, stays empty for `length` steps."""

    locations: Mask
    length: int
    steps: Mask


class Gap(NamedTuple):
    """Each of `locations` is empty for `length` consecutive steps of its own, from `first` to `last`."""

    locations: Mask
    length: int
    first: int
    last: int
    uncut: bool = False
    """With grass: nor is it cut at any of those steps."""


class Conflict(NamedTuple):
    """No group of `one` shares a location with a group of `other`."""

    one: Mask
    other: Mask
    steps: Mask


class Tie(NamedTuple):
    """Each animal of `young` goes where one animal of `mothers` goes."""

    mothers: int
    young: int
    steps: Mask


class Mob(NamedTuple):
    """All animals of `groups` that are on the farm stand in one location."""

    groups: Mask
    steps: Mask


class Tally(NamedTuple):
    """A weighted sum of head lies from `low` to `high`."""

    cells: NDArray[np.int64]
    """One row a term: group, step, location. No cell appears twice."""
    weights: NDArray[np.float64]
    low: float
    high: float


@dataclass
class Rules:
    allowed: Mask
    """[group, step, location]"""
    capacity: NDArray[np.float64]
    """[step, location], in livestock units"""
    closed: Mask
    """[step]: nothing moves as this step begins."""
    most_hours: NDArray[np.float64]
    """[step]: a ceiling on hours of moving and sorting."""
    windows: list[Window] = field(default_factory=list)
    rests: list[Rest] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    conflicts: list[Conflict] = field(default_factory=list)
    ties: list[Tie] = field(default_factory=list)
    mobs: list[Mob] = field(default_factory=list)
    tallies: list[Tally] = field(default_factory=list)
    broken: list[str] = field(default_factory=list)
    """Sentences for what the farm breaks wherever its animals stand."""

    @classmethod
    def of_room(cls, allowed: Mask, capacity: NDArray[np.float64]) -> "Rules":
        """What holds before any policy is added."""
        steps = len(capacity)
        return cls(allowed, np.array(capacity), closed=np.zeros(steps, dtype=bool), most_hours=np.full(steps, np.inf))

    def forbid(self, groups: Mask, steps: Mask, locations: Mask) -> None:
        self.allowed[np.ix_(groups, steps, locations)] = False
