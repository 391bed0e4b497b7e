"""One value of a farm file as one readable cell, and back.

A value is written in the plainest form that reads back the same, so new keys need no code here.
What has no such form, or is too long for a cell, goes to the Details sheet as JSON.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime
from functools import cache
from typing import Annotated, Any

from pydantic import BaseModel, TypeAdapter, ValidationError

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.json_file import parse_json
from lrp_core.basics.schema import keys_of
from lrp_core.formats.tables.table import text_of

_PART = 30_000
_SEE = "see Details "
# Text that Excel or XML would alter.
_FRAGILE = re.compile(r"[\x00-\x09\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_x[0-9A-Fa-f]{4}_|x005F_|^\s*$|^see Details ")


class Cells:
    def __init__(self) -> None:
        self.details: dict[str, list[str]] = {}

    def write(self, value: Any, model: type[BaseModel], key: str) -> Any:
        """`value` is as the farm file has it."""
        for cell in _forms(value):
            fits = not isinstance(cell, str) or (
                len(cell.encode("utf-16", "replace")) < 2 * _PART and not _FRAGILE.search(cell)
            )
            if fits and self.read(cell, model, key, "") == value:
                return cell
        text = json.dumps(value, separators=(",", ":")).replace("_", r"\u005f").replace(" ", r"\u0020")
        number = str(len(self.details) + 1)
        self.details[number] = [text[start : start + _PART] for start in range(0, len(text), _PART)]
        return _SEE + number

    def read(self, cell: Any, model: type[BaseModel], key: str, place: str) -> Any:
        """The first meaning that the key accepts; else the plainest, for the farm's own checks to refuse."""
        if isinstance(cell, str) and cell.startswith(_SEE):
            if (parts := self.details.get(cell.removeprefix(_SEE))) is None:
                what = f"The Details sheet has no number {cell.removeprefix(_SEE)[:20]}."
                raise InputError(Mistake(place, what, "Put its rows back, or empty this cell."))
            return parse_json("".join(parts), f"{place}, {cell}")
        meanings = list(_meanings(cell))
        for meaning in meanings:
            with suppress(ValidationError):
                _checker(model, key).validate_python(meaning)
                return meaning
        return meanings[0]


def is_plain_text(text: str) -> bool:
    """Whether it reads back the same as a heading."""
    return text_of(text) == text and not _FRAGILE.search(text)


@cache
def _checker(model: type[BaseModel], key: str) -> TypeAdapter[Any]:
    field = keys_of(model).get(key)
    if field is None:
        return TypeAdapter(Any)
    annotation: Any = Annotated[field.annotation, *field.metadata] if field.metadata else field.annotation
    return TypeAdapter(annotation)


def _forms(value: Any) -> Iterator[Any]:
    if isinstance(value, bool):
        yield "yes" if value else "no"
    elif isinstance(value, str | int | float):
        yield value
    elif isinstance(value, list) and all(isinstance(item, int | float) for item in value):
        yield "; ".join(repr(item).removesuffix(".0") for item in value)
    elif isinstance(value, list) and all(isinstance(item, str) for item in value):
        yield "\n".join(value)
    elif isinstance(value, list) and all(isinstance(item, list) and len(item) == 2 for item in value):
        yield "\n".join(f"{first} to {last}" for first, last in value)


def _meanings(cell: Any) -> Iterator[Any]:
    if isinstance(cell, date):
        cell = (cell.date() if isinstance(cell, datetime) else cell).isoformat()
    if not isinstance(cell, str):
        yield from (cell, text_of(cell), [cell], [text_of(cell)])
        return
    yield cell
    if cell.strip().casefold() in ("yes", "no"):
        yield cell.strip().casefold() == "yes"
    with suppress(ValueError):
        yield float(cell)
    yield cell.split("\n")
    with suppress(ValueError):
        yield [float(item) for item in cell.split(";")]
    ranges = [line.split(" to ") for line in cell.strip().split("\n")]
    yield [[int(end) if re.fullmatch(r" *[0-9]{1,9} *", end) else end.strip() for end in ends] for ends in ranges]
