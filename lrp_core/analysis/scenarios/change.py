"""What every change to a farm has in common. Changes are stored, so a key must keep its meaning."""

from abc import abstractmethod
from collections.abc import Collection, Sequence

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.basics.frozen import Frozen
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.farm import Farm
from lrp_core.holding.calendar import Mask
from lrp_core.policies.base import During


class Change(Frozen):
    type: str

    @abstractmethod
    def apply(self, farm: Farm) -> Edit:
        """Raises `InputError` if the change no longer fits the farm."""

    @abstractmethod
    def sentence(self, farm: Farm) -> str:
        """The change in plain words, even if it no longer fits."""


def require(noun: str, names: Sequence[str], known: Collection[str]) -> None:
    for name in names:
        if name not in known:
            raise InputError(Mistake(name, f"The farm has no {noun} of this name.", suggest(name, known)))


def steps_in(farm: Farm, during: During | None) -> Mask:
    steps = farm.calendar.steps_touched(during)
    if not steps.any():
        raise InputError(Mistake("Dates", "They are outside the farm's calendar.", "Choose dates within it."))
    return steps


def name_dates(farm: Farm, during: During | None) -> str:
    """To end a sentence; empty for the whole calendar."""
    return f", {farm.calendar.name_steps(farm.calendar.steps_touched(during))}" if during else ""
