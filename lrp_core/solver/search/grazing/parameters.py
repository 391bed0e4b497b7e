"""The annealer's tuning numbers. docs/grass-model.md says how they work together."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Parameters:
    hot_trips: float = 0.7
    hot_sortings: float = 0.4
    hot_feed_share: float = 0.055
    """The first temperature: the most of so many typical trips, sortings, and steps of feed for the largest group."""
    hot_trips_alone: float = 0.22
    """In their place on the paper's problem, where plans differ only by how much longer one trip is than another."""
    cold_trips: float = 0.1
    cooling_ratios: tuple[float, float] = (11.0, 20.0)
    """The last temperature, so far as the first over the last stays within this range."""
    quench_share: float = 0.03
    """The last of a cooling, which takes only gains."""
    guided_heat: float = 0.7
    """Times the style's own, where there is a plan to begin from."""

    breach_trips: float = 3.0
    breach_degrees: float = 4.0
    """A breach costs so many typical trips, plus so many times the temperature."""
    mending_penalty: float = 30.0
    """Times that, until there is a valid plan."""
    strain_rise: float = 1.2
    strain_fall: float = 0.95
    """At each review, for the price of a breach near the steps that have one, and elsewhere."""

    feed_stiffness: float = 1.0
    """The penalty of the augmented Lagrangian, in temperatures for each typical cut squared."""
    feed_learning: float = 0.2
    hardening_from: float = 0.6
    hardening: float = 1000.0
    """From that share of a cooling on, the stiffness grows to this many times itself, so feed has its true price."""

    score_memory: float = 0.9
    score_power: float = 0.5
    least_share: float = 0.01
    """Of the time, for each kind of change, however little it has done lately."""

    tries_a_review: int = 4_000
    recuts_a_place: int = 200
    uncompiled_tries: int = 30
    uncompiled_slowness: float = 200.0
    work_an_effort: float = 28e6
    """The kernel's count of work that takes about a second."""
    patience: float = 0.5
    """The effort after which a search with no valid plan changes its ways, or gives up."""

    effort_a_replica: float = 8.0
    most_replicas: int = 4
    culling: tuple[float, float] = (0.25, 0.55)
    """The shares of a cooling between which the replicas are dropped, the worst first."""

    split_from: float = 0.55
    pieces_a_place: float = 3.0
    """A group that fills that share of a usual place is cut from the start, so that this many pieces fill one."""
    splitting_share: float = 0.2
    splitting_heat: float = 0.55
    splitting_pieces: int = 3
    most_parts: int = 60
    """The last of the budget goes to a cooler run, with so many times the pieces, up to this many parts."""


PARAMS = Parameters()
