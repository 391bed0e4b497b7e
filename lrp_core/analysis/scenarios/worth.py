"""What more land, more growth, more room indoors or an earlier turnout is worth to a farm with grass."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import pandas as pd

from lrp_core.analysis.bills import A_TRIFLE, Extra, bill_columns, bill_in_words, extra_of
from lrp_core.analysis.comparing.shared_plans import Answer, Case
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.herd_size.largest_herd import RUNS_FOR_THE_LARGEST, LargestHerd, largest_herd
from lrp_core.analysis.scenarios.changes import Capacity, Turnout, turnout_shift
from lrp_core.analysis.scenarios.grass_changes import Growth
from lrp_core.analysis.scenarios.scenario import TODAY
from lrp_core.basics.errors import InputError
from lrp_core.basics.words import amount, listed
from lrp_core.farm.farm import Farm
from lrp_core.plan.answer import name_tonnes, rounded


class Gains(NamedTuple):
    """What is asked about. A figure of 0 leaves its question out."""

    hectares: float = 1.0
    growth_percent: float = 10.0
    room_percent: float = 20.0
    turnout_days: int = 14
    buildings: Sequence[str] = ()
    """None named is all of them."""


class Worth:
    def __init__(self, study: Study, farm: Farm, gains: Gains) -> None:
        self.study, self.today = study, study.add(farm)
        self.cases: dict[str, Case] = {}
        self.left_out: list[str] = []
        """Why a question does not apply to this farm."""
        self._room = ""
        self._largest: list[LargestHerd] = []
        holding = farm.holding()
        if gains.hectares:
            label = farm.measures.say(gains.hectares, "hectares").replace(" ", " more ")
            if hectares := float(holding.hectares @ holding.select_locations(None, "field")):
                self.cases[label] = study.add(_enlarged(farm, 1 + gains.hectares / hectares))
            else:
                self.left_out.append(f"{label}: the farm has no fields to add to.")
        if gains.growth_percent:
            self._add(f"{amount(gains.growth_percent)}% more growth", Growth(percent=gains.growth_percent))
        if gains.room_percent:
            where = f"in {listed(gains.buildings, most=3)}" if gains.buildings else "indoors"
            self._room = f"{amount(gains.room_percent)}% more room {where}"
            if buildings := gains.buildings or [each.name for each in farm.locations if each.kind == "building"]:
                self._add(self._room, Capacity(locations=tuple(buildings), percent=gains.room_percent))
            else:
                self.left_out.append(f"{self._room}: the farm has no buildings.")
        if gains.turnout_days:
            self._add(f"Turnout {turnout_shift(farm, gains.turnout_days)}", Turnout(days=gains.turnout_days))

    def _add(self, label: str, change: Growth | Capacity | Turnout) -> None:
        try:
            self.cases[label] = self.study.add(change.apply(self.today.farm).farm)
        except InputError as error:
            self.left_out += [f"{label} is left out. {mistake.what}" for mistake in error.mistakes]

    def run(self) -> None:
        study = self.study
        study.activity = "Planning with each gain in turn"
        study.expect(study.runs * (1 + len(self.cases)) + 2 * RUNS_FOR_THE_LARGEST * (self._room in self.cases))
        study.solve([self.today])
        study.solve(list(self.cases.values()))
        if self._room in self.cases:
            study.activity = "Looking for the largest herd, with and without more room"
            both = self.cases[self._room], self.today
            largest = [largest_herd(study, case.farm, tried=[case.head]) for case in both]
            self._largest = [] if study.stopped else largest

    def savings(self) -> dict[str, Extra]:
        """What today costs over each that has a plan, the largest first."""
        study, today = self.study, self.study.answer(self.today)
        savings = {
            label: saving
            for label, case in self.cases.items()
            if (saving := extra_of(study.answer(case), today, study.difference(case, self.today)))
        }
        return dict(sorted(savings.items(), key=lambda each: -each[1].money))

    def sentences(self) -> list[str]:
        """The answer first, then one for each gain."""
        if not (today := self.study.answer(self.today)):
            return []
        savings = self.savings()
        lines = [f"{label} {saving.reversed().against('today')}." for label, saving in savings.items()]
        for label, case in self.cases.items():
            if label not in savings and (answer := self.study.answer(case)):
                state = "cannot work" if answer.settled else "has no plan that was found"
                lines.append(f"{label} {bill_in_words(answer) if answer.found else state}.")
        lines += [*self._grass_sentences(today), *self._room_sentences(), *self.left_out]
        if not today.found:
            return [f"{'There is no plan' if today.settled else 'No plan was found'} for the farm as it is.", *lines]
        return [_verdict(savings), *lines] if lines else []

    def table(self) -> pd.DataFrame:
        savings = self.savings()
        return pd.DataFrame(
            {"With": label} | bill_columns(answer) | (savings[label].columns("Saved") if label in savings else {})
            for label, case in {TODAY: self.today, **self.cases}.items()
            if (answer := self.study.answer(case))
        )

    def _grass_sentences(self, today: Answer) -> list[str]:
        """To a farm that buys nothing, grass is mostly worth the stock that it could feed."""
        now = self.today.problem.pasture
        if not (now and today.plan.feed and today.plan.feed.bought_t < A_TRIFLE):
            return []
        eaten = float(self.today.problem.counts @ (now.intake * self.today.problem.present).sum(axis=1))
        gains = []
        for label, case in self.cases.items():
            assert case.problem.pasture
            tonnes = float((case.problem.pasture.growth - now.growth).sum(axis=(1, 2)).mean())
            if tonnes >= A_TRIFLE and eaten:
                head, grass = rounded(tonnes / eaten * self.today.head), name_tonnes(tonnes, today.farm.measures)
                gains.append(f"{label} adds {grass} of grass, as much as {head} head of your herd eat.")
        return [" ".join(["The farm buys no feed today, so more grass can save only work.", *gains])] if gains else []

    def _room_sentences(self) -> list[str]:
        """Room is mostly worth the stock that it lets in."""
        if not self._largest:
            return []
        roomy, now = self._largest
        if now.open_ended or not (roomy.head and now.head):
            return []
        if roomy.head > now.head:
            doubt = "" if roomy.proven and now.proven else " These are the largest found, and larger may fit."
            return [f"{self._room} takes the largest herd from {now.head:,} head to {roomy.head:,}.{doubt}"]
        if roomy.proven:
            return [f"{self._room} lets in no more stock: the largest herd is still {roomy.head:,} head."]
        return [f"No herd above {now.head:,} head was found to fit with {self._room}, though one may."]


def _verdict(savings: Mapping[str, Extra]) -> str:
    for label, saving in savings.items():
        if saving.clear and saving.money > 0:
            return f"{label} is worth{' most' * (len(savings) > 1)}: it would save {saving.size()} in work and feed."
    sure = all(saving.difference.exact for saving in savings.values())
    return f"None of these {'would save anything' if sure and savings else 'shows a clear saving'} with today's herd."


def _enlarged(farm: Farm, factor: float) -> Farm:
    """Each field takes its share, so that the land is the farm's average and brings no trips of its own."""
    locations = [
        location.model_copy(update={"area_ha": hectares * factor}) if location.kind == "field" else location
        for location, hectares in zip(farm.locations, farm.holding().hectares.tolist(), strict=True)
    ]
    return farm.replace(locations=locations)
