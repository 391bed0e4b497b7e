"""Tell what each column is, from its heading and its values together."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.formats.choices import UNUSED, Choices
from lrp_core.formats.tables.table import Table
from lrp_core.formats.tables.text import folded
from lrp_core.formats.tables.values import LOOKS_LIKE, counts_the_rows, is_written_date, sample_of, share
from lrp_core.formats.vocabulary.headings import ROLES, area_unit_in, roles_of
from lrp_core.formats.vocabulary.stock import is_about_a_relative, is_stock, means_gone, means_here, sex_in, spelt_out

STATED, BY_VALUES, EMPTY = -1.0, 1.5, 10.0
"""Ranks, beside those of the headings: what the user said, what only the values show, and a column with no values."""
_ENOUGH_TO_OVERRULE = 3
_ENOUGH_TO_TELL = 20
_OFFICIAL_TAG = re.compile(r"[A-Za-z]{2,3}[ -]?\d[\d -]{6,}|\d{3} ?\d{9,13}")


class Clue(NamedTuple):
    """A role that a column could have. The lower the rank, the surer."""

    rank: float
    role: str
    column: int


def clues_in(table: Table, choices: Choices) -> list[Clue]:
    for heading, role in choices.columns:
        if role not in (*ROLES, UNUSED):
            raise InputError(Mistake(heading, f'A column cannot be "{role}".', suggest(role, [*ROLES, UNUSED])))
    stated = {folded(heading): role for heading, role in choices.columns}
    clues = []
    for column, heading in enumerate(table.headings):
        if folded(heading) in stated:
            clues.append(Clue(STATED, stated[folded(heading)], column))
        else:
            texts = sample_of(table, column)
            ranks = [*_by_heading(heading, texts), *_by_values(heading, texts)]
            clues += [Clue(rank, role, column) for role, rank in ranks]
    return sorted(clue for clue in clues if clue.role != UNUSED)


def assign_roles(table: Table, roles: Sequence[str], choices: Choices) -> None:
    """Give each column at most one of these roles. Of two that are as sure, the earlier in `roles` wins."""
    clues = [clue for clue in clues_in(table, choices) if clue.role in roles]
    table.roles = {}
    for rank, role, column in sorted(clues, key=lambda clue: (clue.rank, roles.index(clue.role), clue.column)):
        # A row number or a name is a tag only for want of a better one.
        takes_more = ROLES[role].many and (role != "tag" or rank < BY_VALUES)
        if column not in table.roles and (takes_more or role not in table.roles.values()):
            table.roles[column] = role


def check_stated(headings: Sequence[str], choices: Choices, place: str) -> None:
    for heading, _ in choices.columns:
        if folded(heading) not in map(folded, headings):
            raise InputError(Mistake(place, f'No column is called "{heading}".', suggest(heading, headings)))


def _by_heading(heading: str, texts: list[str]) -> Iterator[tuple[str, float]]:
    for role, rank in roles_of(heading).items():
        if not texts:
            yield role, rank + EMPTY
        elif share(texts, LOOKS_LIKE[ROLES[role].values]) < 0.5:
            if len(texts) < _ENOUGH_TO_OVERRULE and len(roles_of(heading)) == 1:
                yield role, rank + EMPTY
        elif role in ("tag", "count") and rank and counts_the_rows(texts):
            yield role, rank + 2
        elif role == "area":
            yield role, 0 if area_unit_in(heading) else rank
        else:
            yield role, rank


def _by_values(heading: str, texts: list[str]) -> Iterator[tuple[str, float]]:
    if not texts:
        return
    if share(texts, LOOKS_LIKE["number"]) >= 0.5:
        if is_written_date(heading):
            yield "dated_cover", 0
        elif _counts_a_class(heading) and share(texts, lambda text: len(text) < 7 and "." not in text) == 1:
            yield "class_count", BY_VALUES
    if roles_of(heading).keys() - {"kind", "status", "land"} or is_about_a_relative(heading):
        return
    statuses, texts = texts, texts[:_ENOUGH_TO_TELL]
    if share(texts, _OFFICIAL_TAG.fullmatch) > 0.8 and len(set(texts)) > 1:
        yield "tag", BY_VALUES
    elif share(texts, is_stock) > 0.6 and max(map(len, texts)) < 30:
        yield "class", BY_VALUES
    elif share(texts, lambda text: sex_in(spelt_out(text))) > 0.8 and {"f", "female"} & set(map(folded, texts)):
        yield "sex", BY_VALUES
    elif share(texts, is_written_date) > 0.8:
        yield "date", 3
    elif any(map(means_here, statuses)) and any(map(means_gone, statuses)):
        yield "status", BY_VALUES


def _counts_a_class(heading: str) -> bool:
    return is_stock(heading) and not re.search(
        r"\b(per|max|maximum|capacity|limit|days?|kg|weight|age|ha|born|id|tag)\b|/|ing\b", heading.lower()
    )
