"""What each group is, as far as its name and tags say."""

from typing import NamedTuple

from lrp_core.formats.vocabulary.stock import CATTLE, class_in, is_described_as, kinds_listed, species_among
from lrp_core.holding.group import Group

_MOTHERS = ("Cows", "Ewes", "Does", "Mares", "Sows", "Hinds")


class Role(NamedTuple):
    """A group such as "Cows and calves" has more than one."""

    species: str | None
    bull: bool
    """Entire, and no longer a calf."""
    heifer: bool
    """Not yet in calf."""
    young_stock: bool
    """Cattle of no stated sex that are about old enough to breed."""
    suckling: bool
    mother: bool
    dairy: bool


def role_of(group: Group) -> Role:
    """The name decides the kind of stock. The tags stand in where it does not, and may say more."""
    texts = (group.name, *group.tags)
    species = species_among(texts)

    def said(state: str) -> bool:
        return any(is_described_as(state, text) for text in texts)

    classes = [kinds for text in texts if (kinds := _kinds_in(text, species or CATTLE))]
    kinds = next((each for each in classes if each != {"Yearlings"}), classes[0] if classes else set())
    unsexed = kinds == {"Yearlings"} or (not kinds and species in (None, CATTLE) and said("young_stock"))
    fertile = not said("not_breeding")
    has_young = bool(kinds.intersection(_MOTHERS)) or ("Heifers" in kinds and said("calved"))
    return Role(
        species=species or (CATTLE if kinds or unsexed else None),
        bull="Bulls" in kinds and fertile,
        heifer="Heifers" in kinds and fertile and not said("calved"),
        young_stock=unsexed and fertile and not said("not_heifers"),
        suckling=kinds == {"young"} and not said("weaned") and not said("dairy"),
        mother=has_young and not said("dry"),
        dairy=said("dairy"),
    )


def _kinds_in(text: str, species: str) -> set[str]:
    found = [(part.strip(), stock) for part in kinds_listed(text) if (stock := class_in(part, species))]
    # In "bull and heifer calves" the last noun is meant of both. In "heifers and calves" it is not.
    if found and found[-1][1].young:
        found = [(part, stock) for part, stock in found if stock.young or stock.name in _MOTHERS or part[-1] in "sS"]
    return {"young" if stock.young else stock.name for _, stock in found}
