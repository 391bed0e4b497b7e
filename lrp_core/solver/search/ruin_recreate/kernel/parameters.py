"""The numbers that tune the search. None bears on whether a plan is valid.

Numba compiles them into the kernel as constants, so a change here takes effect through a fresh compilation.
"""

from typing import NamedTuple


class Parameters(NamedTuple):
    """Temperatures and penalties are in typical trips, so that they suit any farm. A pair is a range."""

    # Simulated annealing
    initial_temperature: float = 0.5
    final_temperature: float = 0.04
    cooling_rounds_an_atom: int = 4_000  # at most: slower cooling gains little
    rounds_a_review: int = 100  # a review adjusts the weights of the rules
    uncompiled_rounds: int = 15  # at a time, so that the clock is read soon enough
    cooling_until: float = 0.45  # with less of the budget left, a plan in hand is reworked, not cooled afresh

    # A search that hurries makes a short cooling first: a trial where repair found no plan, and else a preview
    trial_rounds_an_atom: int = 60
    least_cooling_rounds: int = 8_000
    trial_share: float = 0.65  # of the budget at most, for a search that may then give up
    preview_share: float = 0.15
    preview_from: float = 4.0  # the least budget that has one

    # Effort, in nanoseconds of a quiet core: a least-squares fit over farms of many shapes
    effort_an_atom: float = 6.0  # for each bundle put back, and each atom of the herd
    effort_a_member: float = 20.0  # for each step, and each atom of the bundle
    effort_a_choice: float = 170.0  # for each step and location weighed, and more:
    effort_a_group: float = 20.0  # for each group in the bundle
    effort_a_label: float = 100.0  # for the beam, times the square of how much wider it is than usual
    effort_a_rest_step: float = 20.0  # for each step that a rotation looks back, times how much wider the beam is
    effort_a_cell: float = 400.0  # at a review, for each step and location
    most_rounds_an_effort: int = 10_000  # a small farm gains nothing from more

    # Penalties: the price of a broken rule, times a weight of its own
    initial_penalty: float = 0.3
    final_penalty: float = 2.5
    closing_share: float = 0.17  # the last of the cooling, which must end on a valid plan
    closing_factor: float = 30.0  # how much dearer broken rules become in it
    closing_rounds_a_breach: int = 22  # with fewer left, the plan is repaired
    repair_from: float = 0.5  # but never in this first share of a cooling
    cooling_rise: float = 10.0  # the logarithm of what a weight would grow by, were its rule broken all the way
    weight_rise: float = 1.25  # the most at one review, and what it is at each outside the cooling
    weight_decay: float = 0.0225  # how fast a weight falls while its rule is kept, against how fast it rises
    max_weight: float = 1e4
    suspect_weight_share: float = 0.25  # of the highest weight, for a step to be named as trouble
    forbidden_weight: float = 3.0  # a forbidden place or trip: nothing is learnt by trying one
    excess_base: float = 0.5  # for any excess, plus one for each grain of it
    grains_a_mob: int = 6

    # Repair
    repair_patience: int = 500  # rounds with no fewer breaches, for each ten groups, before a first repair stops
    repair_temperature: float = 0.3
    repair_penalty: float = 10.0
    repair_rounds: int = 20  # at a time, and more for each breach
    repair_rounds_a_breach: int = 4
    repair_max_breaches: int = 100
    repair_span: int = 10  # the longest, in steps
    repair_grains: int = 5  # each grain is cut in so many, so that each animal too many counts
    repair_windows: int = 3  # one step too many counts as at most so many broken windows

    # Ruin: which bundles are lifted, and for which steps
    max_lifted: int = 4
    lifted_skew: float = 0.5  # the higher, the fewer are usually lifted
    longest_span: tuple[int, int] = (12, 40)  # in steps; within this range, the longest rotation and a margin
    span_margin: int = 5
    span_skew: float = 1.5  # the higher, the shorter the usual span
    whole_stay_chance: float = 0.3  # that the span grows to take in whole stays
    shift_chance: float = 0.18  # that a further bundle is lifted for other steps
    merge_chance: float = 0.08  # that a bundle takes in a neighbouring location's animals
    shared_centre_chance: float = 0.3  # that a further bundle looks round the first one's location
    random_centre_chance: float = 0.03  # that it looks round any location
    nearest_chance: float = 0.5  # of settling for each occupied location, nearest first
    focus_chance: float = 0.2  # of beginning at a broken rule, and more for each breach
    focus_chance_a_breach: float = 0.05
    focus_max_breaches: int = 25
    occupant_chance: float = 0.5  # of then lifting whoever stands there, not the group that the rule counts
    company_chances: tuple[float, float, float] = (0.45, 0.65, 0.97)  # cumulative: all there, same way, same group

    # Recreate: how each is put back
    beam_width: int = 12
    feasible_choices: int = 12  # locations weighed at each step that break no rule
    infeasible_choices: int = 8  # and that do
    linked_choices: int = 4  # places that the bundle comes from or goes on to, which are weighed first
    split_chance: float = 0.13  # that only part of a bundle takes the cheapest way
    least_split_share: float = 0.15
    split_share_spread: float = 0.8
    exact_split_chance: float = 0.5  # that just this share goes, and not as many as fit
    noise_temperatures: float = 1.5  # the most noise that is added to a location's cost
    cooled_noise_chance: float = 0.85  # otherwise the most is a typical trip

    # Iterated local search after the cooling, on one stretch of the calendar at a time
    acceptance_threshold: float = 2.0  # how much worse a result may usually be, at first, and still be built on
    reheat_temperatures: tuple[float, float] = (0.4, 0.08)
    reheat_penalties: tuple[float, float] = (0.7, 1.2)
    reheat_closing_factor: float = 4.0
    reheat_rounds_a_step: int = 25
    reheat_spans: tuple[float, float] = (1.5, 3.5)  # the stretch, in longest spans
    reroute_chance: float = 0.95  # rerouting is quick, so this gives it about as much time as reheating
    reroute_shares: tuple[float, float] = (0.2, 0.7)  # the stretch, as a share of the calendar
    reroute_rounds: int = 3  # these take about as long as the rounds of one review, and count as that many
    reroute_temperature: float = 0.4
    reroute_penalty: float = 3.0
    reroute_beam_width: int = 48  # at least `beam_width`
    reroute_choices: int = 36  # locations weighed at each step: at least the feasible and infeasible ones
    reroute_bias: float = 0.2  # noise for a whole location, since noise at each step would drown a long way


PARAMS = Parameters()
