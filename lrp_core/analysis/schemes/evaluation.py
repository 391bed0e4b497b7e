"""One question about a scheme, and all the solving that it takes."""

from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.herd_size.largest_herd import RUNS_FOR_THE_LARGEST, largest_herd
from lrp_core.analysis.schemes.costing import Allowance, Costing, Store, prune
from lrp_core.analysis.schemes.fitting import under_scheme
from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict, refusal
from lrp_core.analysis.schemes.scheme import Payment, Scheme
from lrp_core.analysis.schemes.terms import Term, with_term
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.failures import recorded
from lrp_core.farm.editing.grass import with_grass
from lrp_core.farm.editing.resizing import head_of
from lrp_core.farm.farm import Farm
from lrp_core.holding.measures import METRIC, Measures
from lrp_core.plan.summary import failed_plan
from lrp_core.policies import Policy
from lrp_core.solver.processes.fair_queue import in_background

_RUNS_A_SIDE, _RUNS_A_SIDE_WITH_GRASS = 3, 6
"""Usual figures for one farm, for showing progress."""


class Entrant(NamedTuple):
    """A farm that is read only when its turn comes. `name` stands in if it cannot be read."""

    name: str
    load: Callable[[], Farm]

    @classmethod
    def of(cls, farm: Farm) -> "Entrant":
        return cls(farm.name, lambda: farm)


@dataclass(frozen=True)
class SchemeQuery:
    """What `scheme` costs these farms; and the same for a `rival`, or for other `values` of one `term`."""

    scheme: Scheme
    farms: Sequence[Entrant]
    allowance: Allowance
    about_farms: str = ""
    how_drawn: str = ""
    """For farms that were drawn at random."""
    rival: Scheme | None = None
    term: Term | None = None
    values: Sequence[float] = ()
    in_depth: bool = False
    """For one farm: also price each rule."""
    finds_herd: bool = False
    """For one farm that cannot comply: also find the herd that could, which takes several searches."""
    wage: float | None = None
    feed_price: float | None = None
    """In place of their own, for farms with grass. Prices decide the plan there, so they cannot be changed after."""
    measures: Measures = METRIC
    """What the answer is told in."""

    def priced(self, farm: Farm) -> Farm:
        prices = {key: price for key in ("wage", "feed_price") if (price := getattr(self, key)) is not None}
        return with_grass(farm, **prices) if farm.grass and prices else farm


class HerdLoss(NamedTuple):
    head: int | None
    """How many animals fewer would fit. None if no herd was found to."""
    proven: bool


class Evaluation:
    """One thread calls `run`; any other may read the outcomes meanwhile, or stop the runner."""

    def __init__(self, question: SchemeQuery, runner: Runner, store: Store | None = None) -> None:
        self.question, self.runner, self._store = question, runner, store
        scheme, term = question.scheme, question.term
        rules = scheme.active_policies()
        self._priced = rules if question.in_depth and len(rules) > 1 else []
        self._schemes = [
            scheme,
            *(scheme.replace(policies=[rule]) for rule in self._priced),
            *(with_term(scheme, term, value) for value in question.values if term),
            *filter(None, [question.rival]),
        ]
        self.rows: dict[int, list[SchemeEffect]] = {}
        """For each finished farm, its outcome under each scheme."""
        self.recalled: set[int] = set()
        """The farms whose results were kept from an earlier time."""
        self.herd_loss: HerdLoss | None = None
        self.finished = False
        self._expected_work = 0.0

    @property
    def progress(self) -> float:
        """From 0 to 1: by farms, or for one farm by its searches."""
        if (farms := len(self.question.farms)) > 1:
            return len(self.rows) / farms
        return min(self.runner.work_done / self._expected_work, 0.95) if self._expected_work else 0.0

    def seconds_left(self) -> float | None:
        """None until the computer's pace is known."""
        if (pace := self.runner.pace) is None:
            return None
        if (farms := len(self.question.farms)) == 1:
            return pace * max(self._expected_work - self.runner.work_done, self.question.allowance.work)
        solved = len(self.rows) - len(self.recalled)
        return pace * self.runner.work_done / solved * (farms - len(self.rows)) if solved > 1 else None

    def run(self, on_farm: Callable[[int], None] = lambda _: None) -> None:
        """Returns when every farm is finished, or the runner is stopped."""
        waiting = deque(range(len(self.question.farms)))

        def lane() -> None:
            with suppress(IndexError, CancelledError):
                while not self.runner.stopped:
                    number = waiting.popleft()
                    self.rows[number] = self._row(number)
                    on_farm(number)

        try:
            for thread in [in_background(lane) for _ in range(min(self.runner.workers, len(waiting)))]:
                while thread.is_alive():
                    thread.join(0.2)  # In short waits, so that Ctrl-C is heard on every platform.
            if self.question.finds_herd and self.rows and self.rows[0][0].verdict == Verdict.CANNOT_COMPLY:
                self.herd_loss = self._herd_loss()
            if self._store:
                prune(self._store, len(self.question.farms))
        finally:
            self.finished = True

    def paying(self, payment: Payment) -> Self:
        """The same findings at another payment, which changes no plan."""
        other = copy(self)
        other.question = replace(self.question, scheme=self.question.scheme.replace(payment=payment))
        return other

    def told_in(self, measures: Measures) -> Self:
        """The same findings, for a reader with these units and this currency."""
        other, scheme, rival = copy(self), self.question.scheme, self.question.rival
        scheme = scheme.replace(payment=scheme.payment.for_farm(measures))
        # Both are costed at one set of prices, which are in the first one's currency.
        costed_in = measures.model_copy(update={"currency": scheme.payment.currency})
        rival = rival and rival.replace(payment=rival.payment.for_farm(costed_in))
        other.question = replace(self.question, scheme=scheme, rival=rival, measures=measures)
        return other

    def outcomes(self) -> list[SchemeEffect]:
        """Until the end, only of the farms that are finished."""
        return self._under(0)

    def by_rule(self) -> list[tuple[Policy, SchemeEffect]]:
        """Each rule on its own, for the one farm of a question in depth."""
        return [(rule, outcome) for at, rule in enumerate(self._priced, 1) for outcome in self._under(at)]

    def by_value(self) -> dict[float, list[SchemeEffect]]:
        return {value: self._under(at) for at, value in enumerate(self.question.values, 1 + len(self._priced))}

    def rival_outcomes(self) -> list[SchemeEffect]:
        return self._under(-1) if self.question.rival else []

    def _under(self, position: int) -> list[SchemeEffect]:
        reasons = ("The batch was stopped before this farm was finished.",)
        return [
            self.rows[number][position]
            if number in self.rows
            else SchemeEffect(name=entrant.name, verdict=Verdict.UNKNOWN, reasons=reasons)
            for number, entrant in enumerate(self.question.farms)
            if self.finished or number in self.rows
        ]

    def _row(self, number: int) -> list[SchemeEffect]:
        name, load = self.question.farms[number]
        try:
            farm = load()
            name = farm.name
            if not (farm.herd and farm.locations):
                raise InputError(Mistake(name, "The farm has no animals, or no land.", "Add them."))
            costing = Costing(
                self.question.priced(farm),
                self.runner,
                self.question.allowance,
                self._store,
                alone=len(self.question.farms) == 1,
            )
            costing.recall_plan(farm)
            runs = (1 + len(self._schemes)) * (_RUNS_A_SIDE_WITH_GRASS if farm.grass else _RUNS_A_SIDE)
            self._expected_work = runs * self.question.allowance.work
            row = costing.effects(self._schemes)
            if costing.recalled:
                self.recalled.add(number)
            return row
        except CancelledError:
            raise
        except InputError as error:
            failure = refusal(error)
        except Exception as error:
            reasons = failed_plan(recorded(error, "A farm could not be evaluated")).reasons
            failure = SchemeEffect(verdict=Verdict.UNKNOWN, reasons=reasons)
        return [failure.model_copy(update={"name": name})] * len(self._schemes)

    def _herd_loss(self) -> HerdLoss | None:
        farm = under_scheme(self.question.farms[0].load(), self.question.scheme)
        allowance = self.question.allowance
        self._expected_work = self.runner.work_done + (1 + RUNS_FOR_THE_LARGEST) * allowance.work
        study = Study(self.runner, allowance.time_limit, runs=1, cache=self._store, effort=allowance.effort)
        study.solve([study.add(farm)])
        largest = largest_herd(study, farm, tried=[head_of(farm)])
        if study.stopped or (largest.head or 0) >= head_of(farm):
            return None
        return HerdLoss(largest.head and head_of(farm) - largest.head, largest.proven)
