"""The changes that only a farm with grass can take."""

from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from lrp_core.analysis.scenarios.change import Change, name_dates, require, steps_in
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.frozen import Amount
from lrp_core.basics.words import amount, capitalised, listed
from lrp_core.estimates.pasture import daily_growth, daily_intake
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.editing.grass import with_grass
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Range
from lrp_core.holding.figures import label_of
from lrp_core.holding.grass import Grass
from lrp_core.holding.holding import names_and_tags
from lrp_core.policies.base import During, Selection

Percent = Annotated[float, Field(ge=-100, le=1000)]


class Growth(Change):
    """In every field, and in each of the farm's years."""

    type: Literal["growth"] = "growth"
    percent: Percent
    during: During | None = None

    def apply(self, farm: Farm) -> Edit:
        years = _grass_of(farm).years
        growth = (daily_growth(farm) * (1 + steps_in(farm, self.during) * self.percent / 100)).tolist()
        if years:
            return Edit(with_grass(farm, years=dict(zip(years, growth, strict=True))))
        return Edit(with_grass(farm, growth=growth[0]))

    def sentence(self, farm: Farm) -> str:
        return f"Grass grows {_more_or_less(self.percent)}{name_dates(farm, self.during)}."


class Intake(Change):
    type: Literal["intake"] = "intake"
    percent: Percent
    groups: Selection | None = None

    def apply(self, farm: Farm) -> Edit:
        _grass_of(farm)
        require("group", self.groups or (), names_and_tags(farm.herd))
        chosen, intakes = farm.holding().select_groups(self.groups), daily_intake(farm) * (1 + self.percent / 100)
        herd = [
            dict(group) | {"intake_kg": kg.tolist() if np.ptp(kg) else float(kg[0])} if changes else group
            for group, changes, kg in zip(farm.herd, chosen, intakes, strict=True)
        ]
        return Edit(farm.replace(herd=herd))

    def sentence(self, farm: Farm) -> str:
        return f"{listed(self.groups) if self.groups else 'All the stock'} eat {_more_or_less(self.percent)}."


class GrassFigures(Change):
    """Covers and prices. A figure that is not given stays the farm's."""

    type: Literal["grass_figures"] = "grass_figures"
    cover: Amount | None = None
    """For every field, those with a cover of their own too."""
    residual: Amount | None = None
    ceiling: Amount | None = None
    store_t: Amount | None = None
    feed_price: Amount | None = None
    wage: Amount | None = None

    def apply(self, farm: Farm) -> Edit:
        _grass_of(farm)
        changed = with_grass(farm, **self._figures())
        if self.cover is None or not (walked := [each.name for each in farm.locations if each.cover is not None]):
            return Edit(changed)
        locations = [location.model_copy(update={"cover": None}) for location in farm.locations]
        return Edit(changed.replace(locations=locations), (f"This replaces the covers given for {listed(walked)}.",))

    def sentence(self, farm: Farm) -> str:
        def named(key: str, figure: float) -> str:
            label, measures = label_of(Grass, key), farm.measures
            size = measures.say(figure, label.unit)
            return f"{label.title.lower()} {measures.money(size) if label.is_money else size}"

        figures = listed(named(key, figure) for key, figure in self._figures().items())
        return f"{capitalised(figures)}." if figures else "No change."

    def _figures(self) -> dict[str, float]:
        return self.model_dump(exclude={"type"}, exclude_none=True)


class Cutting(Change):
    """The season in which the plan may cut silage. With no dates it chooses no cuts."""

    type: Literal["cutting"] = "cutting"
    during: Annotated[tuple[Range, ...], Field(max_length=2000)] = ()

    def apply(self, farm: Farm) -> Edit:
        _grass_of(farm)
        steps_in(farm, self.during or None)
        return Edit(with_grass(farm, cutting=self.during))

    def sentence(self, farm: Farm) -> str:
        if not self.during:
            return "Cut only the fields that a rule shuts for silage."
        return f"Silage may be cut{name_dates(farm, self.during)}."


def _grass_of(farm: Farm) -> Grass:
    if farm.grass is None:
        raise InputError(Mistake("Grass", "This farm does not count its grass.", "Turn grass on, on the Grass page."))
    return farm.grass


def _more_or_less(percent: float) -> str:
    return f"{amount(abs(percent))}% {'less' if percent < 0 else 'more'}"
