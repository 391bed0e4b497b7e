"""One piece of advice, and what its button does."""

from collections.abc import Callable
from dataclasses import dataclass

from lrp_core.basics.errors import Mistake
from lrp_core.farm.editing.edits import Edit
from lrp_core.farm.farm import Farm
from lrp_core.policies import Policy


@dataclass(frozen=True)
class Query(Mistake):
    """`place` is its heading, and `cure` says what the mend will do."""

    topic: str
    button: str
    mend: Callable[[], Edit] | str
    """The mended farm, or the page on which only the user can mend it."""
    about: tuple[str, ...] = ("",)
    """It is dismissed for these names, so that new stock are still asked about."""


def adding(farm: Farm, *policies: Policy) -> Callable[[], Edit]:
    def mend() -> Edit:
        changed = farm.with_policies(*policies)
        notes = (f'Added the policy "{each.label}": {each.sentence(changed.holding())}' for each in policies)
        return Edit(changed, tuple(notes))

    return mend
