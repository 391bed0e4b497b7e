"""One question about a scheme, and all the solving that it takes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.herd_size.largest_herd import largest_herd
from lrp_core.analysis.schemes.batch import Allowance, Batch, Entrant, Store
from lrp_core.analysis.schemes.fitting import under_scheme
from lrp_core.analysis.schemes.outcome import SchemeEffect, Verdict
from lrp_core.analysis.schemes.scheme import Scheme
from lrp_core.analysis.schemes.terms import Term, with_term
from lrp_core.farm.editing.resizing import head_of
from lrp_core.policies import Policy


@dataclass(frozen=True)
class SchemeQuery:
    """What `scheme` costs these farms; and the same for a `rival`, or for other `values` of one `term`."""

    scheme: Scheme
    farms: Sequence[Entrant]
    allowance: Allowance
    about_farms: str = ""
    made_up: bool = False
    rival: Scheme | None = None
    term: Term | None = None
    values: Sequence[float] = ()
    in_depth: bool = False
    """For one farm: also price each rule, and find the herd that could comply."""


class HerdLoss(NamedTuple):
    head: int | None
    """How many animals fewer would fit. None if no herd was found to."""
    proven: bool


class Evaluation:
    """One thread calls `run`; any other may read the outcomes meanwhile, or `stop` it."""

    def __init__(self, question: SchemeQuery, runner: Runner, store: Store | None = None) -> None:
        self.question, self.runner, self._store = question, runner, store
        scheme, term = question.scheme, question.term
        rules = scheme.active_policies()
        self._priced = rules if question.in_depth and len(rules) > 1 else []
        schemes = [
            scheme,
            *(scheme.replace(policies=[rule]) for rule in self._priced),
            *(with_term(scheme, term, value) for value in question.values if term),
            *filter(None, [question.rival]),
        ]
        self.batch = Batch(schemes, question.farms, runner, question.allowance, store)
        self.herd_loss: HerdLoss | None = None
        self.finished = False

    def run(self, on_farm: Callable[[int], None] = lambda _: None) -> None:
        try:
            self.batch.run(on_farm)
            if self.question.in_depth and self.batch.outcomes()[0].verdict == Verdict.CANNOT_COMPLY:
                self.herd_loss = self._herd_loss()
        finally:
            self.finished = True

    def stop(self) -> None:
        self.runner.stop()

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
        return self.batch.outcomes(position, unfinished_too=self.finished)

    def _herd_loss(self) -> HerdLoss | None:
        farm = under_scheme(self.question.farms[0].load(), self.question.scheme)
        study = Study(self.runner, self.question.allowance.time_limit, runs=1, cache=self._store)
        study.solve([study.add(farm)])
        largest = largest_herd(study, farm, tried=[head_of(farm)])
        if study.stopped or (largest.head or 0) >= head_of(farm):
            return None
        return HerdLoss(largest.head and head_of(farm) - largest.head, largest.proven)
