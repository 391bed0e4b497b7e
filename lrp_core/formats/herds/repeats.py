"""One tag on several rows: one animal that was recorded again, or several that share it."""

import re
from collections import Counter, defaultdict
from dataclasses import fields, replace

from lrp_core.basics.words import listed
from lrp_core.formats.accounts import REPEAT
from lrp_core.formats.herds.animal import Animal
from lrp_core.formats.tables.table import Table

_MOST_SHARERS = 50


def without_repeats(table: Table, records: list[Animal], notes: list[str]) -> list[Animal]:
    """`records` are oldest first. An animal keeps its first row's place, and its latest facts."""
    is_log = table.kind == "weighings"
    kept: list[Animal] = []
    bearers: dict[str, list[int]] = defaultdict(list)
    records = _without_placeholders(records, notes)
    firsts = {animal.tag: animal for animal in reversed(records)}
    borrowed = {animal.tag for animal in records if _differ(firsts[animal.tag], animal, is_log)}
    for animal in records:
        others = bearers[animal.tag][-_MOST_SHARERS:] if animal.tag else []
        # Young that go by their mother's tag, or by one number for all, may be alike in every column.
        is_twin = not is_log and animal.is_called_young and animal.tag in borrowed
        same = None if is_twin else next((n for n in others if not _differ(kept[n], animal, is_log)), None)
        if same is None:
            bearers[animal.tag].append(len(kept))
            kept.append(animal)
        else:
            first = kept[same].row
            table.leave_out(animal.row, REPEAT, f"{animal.tag_as_written[:30]}, as on row {first.number}")
            facts = {each.name: fact for each in fields(animal) if (fact := getattr(animal, each.name))}
            kept[same] = replace(replace(kept[same], **facts), row=first)
    if shared := [kept[each[0]].tag_as_written[:30] for tag, each in bearers.items() if tag and len(each) > 1]:
        notes.append(f"Animals that differ share a tag, and each is counted: {listed(shared)}.")
    return kept


def _without_placeholders(records: list[Animal], notes: list[str]) -> list[Animal]:
    """Among numbered tags, words that come again and again are no tag."""
    uses = Counter(animal.tag for animal in records if animal.tag)
    numbered = [count for tag, count in uses.items() if re.search(r"\d", tag)]
    most = max(numbered, default=0)
    empty = {tag for tag, count in uses.items() if 0 < most < count and not re.search(r"\d", tag)}
    if written := dict.fromkeys(f'"{animal.tag_as_written[:30]}"' for animal in records if animal.tag in empty):
        notes.append(f"Took {listed(written)} to mean no tag, and counted each such row as an animal.")
    return [replace(each, tag="", tag_as_written="") if each.tag in empty else each for each in records]


def _differ(one: Animal, other: Animal, is_log: bool) -> bool:
    """In a log, where `other` is the later, an animal may grow up, be castrated and change its mob."""
    if other.is_called_young and one.type and not one.is_called_young:
        return True
    lasting = ["born", "species", "mother", "second_tag"]
    if not is_log or (one.seen and one.seen == other.seen):
        lasting += ["sex", "type", "mob"]
    if any(getattr(one, key) and getattr(other, key) and getattr(one, key) != getattr(other, key) for key in lasting):
        return True
    return bool(one.sex and other.sex and (one.sex == "female") != (other.sex == "female"))
