"""The arrays that the kernel reads and writes.

An atom is the least that the search moves: one animal, or a group that keeps together.
"""

from typing import NamedTuple

from lrp_core.solver.search.jit import Array

MAX_JOBS = 12
MAX_LINKS = 24
MAX_FOCUS = 256
"""Rows of `Scratch.jobs`, `Scratch.links` and `Ledger.focus`."""
WORK, PENALTY, BROKEN, BEST, FOCUS_COUNT, EFFORT = range(6)
"""The entries of `Ledger.totals`."""
LOW, HIGH, FIRST, LAST, CENTRE = range(5)
"""The entries of a job: its slice of `Scratch.members`, its steps, and the location to look round."""


class Herd(NamedTuple):
    group: Array
    """[atom]"""
    head: Array
    """[atom]"""
    atoms_from: Array
    """[group + 1]: each group's atoms are consecutive."""
    units: Array
    first: Array
    last: Array
    ties_from: Array
    """[atom + 1], into `ties`"""
    ties: Array
    """Rows of partner atom, first step, last step."""
    foes_from: Array
    """[group + 1], into `foes`"""
    foes: Array
    """Rows of other group, conflict."""
    conflict_steps: Array
    """[conflict, step]"""


class Land(NamedTuple):
    allowed: Array
    """[group, step, location]"""
    capacity: Array
    care: Array
    visit: Array
    hours: Array
    closed: Array
    most_hours: Array
    familiar: Array
    """[step, origin, destination]"""
    nearest: Array
    """[location, rank]"""
    novelty: float
    grain: float
    """Overstocking by this many units is as bad as one broken rule."""
    typical_trip: float
    longest_span: int
    rerouting: bool
    """Whether whole mobs are lifted for all of `Scratch.season`, and many more ways are weighed for each."""


class Patterns(NamedTuple):
    """Rules on when a location is occupied."""

    applies: Array
    """[rule, location]"""
    terms: Array
    """[rule]: kind, length, and then `most` for a window, or first and last step for a gap."""
    steps: Array
    """[rule, step]: where a window opens or a rest may begin."""
    scale: Array
    """[rule]: what one broken window counts for."""
    reach: Array
    """[location]: how far back its occupancy matters; 0 without a rule."""
    occupied: Array
    """[location, step]"""
    weight: Array
    """[location, step]"""


class Tallies(NamedTuple):
    terms_from: Array
    """[flat index of group, step, location + 1], into `rule` and `factor`"""
    rule: Array
    factor: Array
    low: Array
    high: Array
    grain: Array
    cells_from: Array
    """[rule + 1], into `cells`"""
    cells: Array
    total: Array
    pending: Array
    weight: Array


class Ledger(NamedTuple):
    """The plan as it stands, and what it costs."""

    where: Array
    """[atom, step]"""
    kept: Array
    """`where` as last accepted"""
    best: Array
    """`where` at the cheapest valid plan"""
    head: Array
    """[step, location, group]"""
    crowd: Array
    """[step, location], in head"""
    load: Array
    """[step, location], in livestock units"""
    trips: Array
    """[step, origin, destination], in head"""
    moving: Array
    """[step], in hours"""
    weight: Array
    """[step, location]: what breaking a rule there costs. It grows while one stays broken."""
    hours_weight: Array
    totals: Array
    focus: Array
    """Rows of step, location, and group or -1: where rules were last seen broken."""


class Scratch(NamedTuple):
    random: Array
    season: Array
    """The first and last step at which animals may be sent another way."""
    jobs: Array
    members: Array
    spare: Array
    marked: Array
    """[atom]"""
    groups: Array
    """Rows of group and head in the job at hand."""
    links: Array
    """Rows of step, location and direction: where a job's atoms come from (-1) or go on to (+1)."""
    choices: Array
    choice_count: Array
    offered: Array
    """[location]"""
    bias: Array
    """[location]"""
    stand_cost: Array
    strain: Array
    edge_cost: Array
    cost_to_go: Array
    labels: Array
    """[step, label]: choice, parent label, length of stay, earlier stays, and bits for locations visited."""
    label_costs: Array
    """[step, label]: the cost so far, and that with the cost to go added."""
    way: Array
