"""The arrays that the kernel reads and writes. A part is some animals of one group that always travel together."""

from typing import NamedTuple

from lrp_core.solver.search.jit import Array

TOLERANCE = 1e-7
WINDOW, REST, GAP, UNCUT_GAP = range(4)
SHUT, MUST_CUT, MAY_CUT = 1, 2, 4
WORK, PENALTY, BREACHES, FIRST_YEAR = range(4)
"""Places in a row of costs. From `FIRST_YEAR` on, it holds each year's tonnes fed less tonnes made."""
CURRENT, SMOOTHED, BEST = range(3)
TRIES, EFFORT, REWARD = range(3)
"""Columns of `Scratch.scores`."""
ORDERS, CUTS, SHIFTS, STEPS, PLACES, STAMP = range(6)
"""Places in `Scratch.sizes`."""


class Herd(NamedTuple):
    group: Array
    head: Array
    units: Array
    intake: Array
    """[part, step], in tonnes for the whole part."""
    first: Array
    last: Array
    start: Array
    allowed: Array
    """[group, location, step]"""
    bonds_from: Array
    bonds: Array
    """Rows of other part, row of `bond_steps`, and 1 if the two must be together or -1 if apart."""
    bond_steps: Array


class Land(NamedTuple):
    capacity: Array
    """[location, step]"""
    care: Array
    visit: Array
    hours: Array
    nearest: Array
    """[location, rank], itself first."""
    closed: Array
    most_hours: Array
    familiar_from: Array
    familiar: Array
    """By step, the trips in use, each as origin x locations + destination."""
    patterns_from: Array
    patterns: Array
    """For each location, rows of kind, length, two more terms, and row of `counted`."""
    counted: Array
    """[rule, step]: how many earlier steps the rule counts."""
    rest: Array
    """[location]: how long it should be left between stays, as a guide to what is worth trying."""
    novelty: float
    sort_hours: float
    grain: float
    """Livestock units over a capacity that count as one more breach."""


class Grass(NamedTuple):
    """With no years, the farm has no grass."""

    grown: Array
    """[year, step]: before this step, where `vigour` is 1."""
    vigour: Array
    is_field: Array
    opening: Array
    most: Array
    cut_hours: Array
    marks: Array
    """[location, step]: SHUT, MUST_CUT and MAY_CUT."""
    fixed_bits: Array
    """The steps just before a closure, and at its end."""
    cuttable: Array
    """Rows of location and step."""
    kept: float
    carry_hours: float
    store: float
    hours_a_tonne: float


class Tallies(NamedTuple):
    terms_from: Array
    """By (group x steps + step) x locations + location; empty if there are no tallies."""
    tally: Array
    weight: Array
    low: Array
    high: Array
    step: Array
    grain: Array
    total: Array


class Ledger(NamedTuple):
    where: Array
    """[part, step]"""
    parts: Array
    """[location, step], as are the next two."""
    load: Array
    demand: Array
    occupied_bits: Array
    cut_bits: Array
    """A cut is made only while its field is empty."""
    step_costs: Array
    place_costs: Array
    costs: Array
    """The totals."""
    weight: Array
    """[step]: the price of a breach."""
    feed_price: Array
    """[year]: the multiplier on feed, in hours a tonne; then how fast the price rises with each tonne more."""
    blame: Array
    """[step]: the breaches there, true only just after a plan is entered."""
    objectives: Array
    best_where: Array
    best_cut_bits: Array


class Scratch(NamedTuple):
    random: Array
    season: Array
    """The first and last step that may change."""
    odds: Array
    """Each kind of change, listed as often as it is to be drawn."""
    scores: Array
    """For each kind of change, how often it was tried, the work that took, and how far it moved the plan."""
    sizes: Array
    orders: Array
    """Rows of step, origin and destination, for the chosen parts that stand at the origin."""
    chosen: Array
    cuts: Array
    """Rows of location and step at which a cut is added or dropped."""
    shifts: Array
    """Rows of part, step and its new location; once made, its old one."""
    steps: Array
    places: Array
    step_stamps: Array
    place_stamps: Array
    new_step_costs: Array
    new_place_costs: Array
    old_costs: Array
    left_at: Array
    origins: Array
    seen: Array
    way: Array
    events: Array
    grazed: Array
