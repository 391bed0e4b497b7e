"""What a list says of one animal."""

from dataclasses import dataclass
from datetime import date

from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.vocabulary.stock import class_in


@dataclass(frozen=True)
class Animal:
    """`tag`, `second_tag` and `mother` are in a spelling that compares equal."""

    row: Row
    tag: str
    second_tag: str
    tag_as_written: str
    species: str | None
    sex: str | None
    sex_as_written: str
    born: date | None
    mother: str
    due: date | None
    has_given_birth: bool
    mob: str
    type: str
    start: str
    leaves: date | None
    seen: date | None
    """The date of the record."""
    why_gone: str | None

    @property
    def is_called_young(self) -> bool:
        return bool((stock := class_in(self.type)) and stock.young)
