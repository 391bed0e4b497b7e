"""What the cells of a column look like."""

import re
from collections.abc import Callable, Sequence
from itertools import islice, pairwise

from lrp_core.formats.tables.dates import is_date, is_day_of_a_year, is_year
from lrp_core.formats.tables.numbers import BLANKS, is_number
from lrp_core.formats.tables.table import Table, text_of
from lrp_core.formats.vocabulary.stock import yes_or_no

_SAMPLE = 200
LOOKS_LIKE: dict[str, Callable[[str], object]] = {
    "any": bool,
    "label": lambda text: text.isdecimal() or not is_date(text),
    "words": lambda text: re.search(r"[^\W\d_]", text),
    "number": lambda text: is_number(text.removeprefix("-")) and not is_written_date(text),
    "date": lambda text: is_date(text) or is_day_of_a_year(text),
    "year": lambda text: is_date(text) or is_year(text),
    "step": lambda text: is_date(text) or text.isdecimal(),
    "flag": lambda text: yes_or_no(text) is not None,
    "event": lambda text: is_date(text) or is_day_of_a_year(text) or is_year(text) or yes_or_no(text) is not None,
}


def sample_of(table: Table, column: int | None) -> list[str]:
    """The first cells that are not blank."""
    texts = (text_of(row.at(column)) for row in table.rows)
    return list(islice((text for text in texts if text.casefold() not in BLANKS), _SAMPLE))


def share(texts: Sequence[str], test: Callable[[str], object]) -> float:
    return sum(bool(test(text)) for text in texts) / len(texts) if texts else 0.0


def is_written_date(text: str) -> bool:
    """Not a bare number, which Excel's dates and ear tags both are."""
    return (is_date(text) and not re.fullmatch(r"\d+(\.\d+)?", text)) or is_day_of_a_year(text)


def counts_the_rows(texts: Sequence[str]) -> bool:
    numbers = [int(text) for text in texts if text.isascii() and text.isdecimal() and len(text) < 7]
    return len(numbers) == len(texts) > 0 and numbers[0] <= 1 and all(b == a + 1 for a, b in pairwise(numbers))


def most_repeats(texts: Sequence[object]) -> int:
    return max(map(texts.count, set(texts)), default=0)
