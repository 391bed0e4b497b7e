"""What the subcommands that read users' tables share."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import Any

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.cli.common import writing
from lrp_core.farm.farm import Farm
from lrp_core.farm.file import save_farm
from lrp_core.formats.choices import AmbiguousFile, Choices

_ANSWERS = {
    "crs": "--crs EPSG:NUMBER",
    "area_unit": "--area-unit ha, acres or m2",
    "table": "--table, as in --table paddocks",
    "encoding": "--encoding, as in --encoding cp1250",
    "decimal": "--decimal point or --decimal comma",
    "dates": "--dates day-first or --dates month-first",
    "covers": "--covers total or --covers above-residual",
}


def add_reading_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--sheet", metavar="NAME", help="the one sheet or layer to read")
    add("--encoding", help="the encoding of text that is not Unicode, such as cp1250")
    add("--decimal", choices=["point", "comma"], help="the decimal mark, where 1,250 could be either")
    add("--dates", choices=["day-first", "month-first"], help="the order, where 03/04/2027 could be either")
    pair: dict[str, Any] = {"action": "append", "default": [], "type": named_value}
    add("--column", dest="columns", metavar="HEADING=ROLE", help="what a column is, such as Lot=group", **pair)


def named_value(text: str) -> tuple[str, str]:
    name, _, value = text.rpartition("=")
    if not (name.strip() and value.strip()):
        raise argparse.ArgumentTypeError(f'"{text}" needs a name and a value, with = between them')
    return name.strip(), value.strip().casefold()


def choices_from(options: argparse.Namespace) -> Choices:
    given: dict[str, Any] = {field.name: getattr(options, field.name, field.default) for field in fields(Choices)}
    given |= {key: tuple(value) for key, value in given.items() if isinstance(value, list)}
    if given["covers"]:
        given["table"] = given["table"] or "walk"
    return Choices(**given)


@contextmanager
def asking_for_flags() -> Iterator[None]:
    """Name the flag that settles a file which can be read in two ways."""
    try:
        yield
    except AmbiguousFile as question:
        asked = question.mistakes[0]
        raise InputError(Mistake(asked.place, asked.what, f"{asked.cure} Use {_ANSWERS[question.choice]}.")) from None


def write_farm(farm: Farm, path: Path) -> None:
    with writing(path, "Choose another name or folder."):
        save_farm(farm, path)
