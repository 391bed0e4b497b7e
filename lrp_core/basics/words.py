"""Numbers, dates and lists as a person would write them."""

from collections.abc import Callable, Collection, Iterable
from datetime import date
from typing import Any


def listed(names: Iterable[str], joiner: str = "and", most: int = 6) -> str:
    items = list(names)
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1} more"]
    if len(items) <= 1:
        return "".join(items)
    return f"{', '.join(items[:-1])} {joiner} {items[-1]}"


def amount(value: float) -> str:
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def counted(number: float, noun: str) -> str:
    return f"{amount(number)} {noun}{'' if number == 1 else 's'}"


def name_span(values: Collection[Any], write: Callable[[Any], str] = str) -> str:
    """The lowest to the highest, or one figure where they are the same."""
    return " to ".join(map(write, sorted({min(values), max(values)})))


def day_name(day: date, with_year: bool = False) -> str:
    return f"{day.day} {day:%B %Y}" if with_year else f"{day.day} {day:%B}"


def capitalised(sentence: str) -> str:
    return sentence[:1].upper() + sentence[1:]
