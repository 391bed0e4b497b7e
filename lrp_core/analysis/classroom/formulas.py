"""The formulas of Corcoran and Lewis (2024), in LaTeX, each with its meaning."""

from collections.abc import Collection
from typing import NamedTuple

from lrp_core.analysis.classroom.examples import CAPACITY, CARE, capacity_sentence, care_sentence
from lrp_core.farm.farm import Farm


class Formula(NamedTuple):
    title: str
    equation: str
    latex: str
    meaning: str
    """Markdown."""
    here: str = ""
    """Plain words for what it says on one farm."""


SYMBOLS = (
    "$a_{ijk}$ is 1 if, in week $i$, animal $j$ stands in location $k$, and otherwise 0. "
    "$z_{ikk'}$ is 1 if any animal goes from $k$ to $k'$ after week $i$, which takes $w_{kk'}$ hours."
)
_MOVING = r"\min \sum_{i,k,k'} w_{kk'}\, z_{ikk'}"
_LEAST_MOVING = Formula("Least work", "Eq. 1a", _MOVING, "Add up the hours of every trip that is made.")
_LEAST_WORK = Formula(
    "Least work",
    "Eq. 14",
    _MOVING + r" + \sum_{i,j,k} r_k\, a_{ijk}",
    "Add up the hours of every trip, and $r_k$ hours of care for each animal in each week.",
)
_ALWAYS = (
    Formula("One place each", "Eq. 1b", r"\sum_k a_{ijk} = 1 \quad \forall i, j", "Each animal is in just one place."),
    Formula(
        "Trips",
        "Eq. 1c",
        r"z_{ikk'} = \min\Bigl(1, \sum_j a_{ijk}\, a_{i+1,j,k'}\Bigr)",
        "A trip counts once, however many animals make it.",
    ),
)
_CAPACITY = Formula(
    CAPACITY, "Eq. 2", r"\sum_j a_{ijk} \le x_k \quad \forall i, k", "No location holds more than its capacity $x_k$."
)
# By policy type: equation, formula and meaning.
_RULES = {
    "rotation": (
        "Eqs. 4, 5",
        r"\begin{gathered} g_{ik} = \min\Bigl(1, \sum_j a_{ijk}\Bigr) \\"
        r"\sum_{i'=i}^{i+p} g_{i'k} \le q \quad \forall i, k \end{gathered}",
        "$g_{ik}$ is 1 if a field is grazed. That may be so in at most $q$ of any $p + 1$ weeks in a row.",
    ),
    "set_aside": (
        "Eq. 7",
        r"\sum_j a_{ijk} = 0 \quad \forall i \in G,\ k \in F",
        "The fields $F$ are empty in the weeks $G$.",
    ),
    "housing": (
        "Eqs. 8, 9",
        r"\sum_{k \in B} a_{ijk} = \begin{cases} 1 & i \in H \\ 0 & i \notin H \end{cases} \quad \forall j",
        "Every animal is in one of the buildings $B$ in the weeks $H$, and at no other time.",
    ),
    "separate": (
        "Eq. 10",
        r"\begin{gathered} a_{ijk}\, a_{ij'k} = 0 \\ \forall i \in G,\ j \in S,\ j' \in S',\ k \end{gathered}",
        "No animal of $S$ shares a location with one of $S'$ in the weeks $G$.",
    ),
    "confine": (
        "Eq. 11",
        r"\sum_{k \in B} a_{ijk} = 1 \quad \forall (i, j) \in H",
        "For each week and cow in $H$, the cow is in one of the places $B$.",
    ),
    "no_moves": (
        "Eq. 13",
        r"a_{ijk} = a_{i+1,j,k} \quad \forall i \in G,\ j,\ k",
        "After each week in $G$, every animal stays where it is.",
    ),
}


def formulas_of(farm: Farm, on: Collection[str]) -> list[Formula]:
    """The whole model of a worked example with these rules on."""
    holding = farm.holding()
    return [
        _LEAST_WORK._replace(here=care_sentence(farm)) if CARE in on else _LEAST_MOVING,
        *_ALWAYS,
        *([_CAPACITY._replace(here=capacity_sentence(farm))] if CAPACITY in on else []),
        *(Formula(each.label, *_RULES[each.type], here=each.sentence(holding)) for each in farm.active_policies()),
    ]
