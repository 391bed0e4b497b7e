"""Read the rows of a diary: stays with a date in and out, or moves with one date."""

import re
from collections import Counter
from dataclasses import replace
from datetime import time, timedelta

from lrp_core.analysis.records.diary import DAY, WHOLE_HERD, Diary, Entry
from lrp_core.analysis.records.names import Names
from lrp_core.farm.farm import Farm
from lrp_core.formats.choices import Choices
from lrp_core.formats.records.moments import Moments
from lrp_core.formats.tables.names import LONGEST_NAME
from lrp_core.formats.tables.numbers import Numbers
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table, text_of
from lrp_core.formats.vocabulary.spelling import words
from lrp_core.formats.vocabulary.stock import class_in, is_stock
from lrp_core.holding.group import MOST_HEAD
from lrp_core.holding.measures import KG_A_POUND

KG_A_UNIT = 500
"""The cow whose intake is that of one livestock unit."""
_CUT = re.compile(r"((silage|hay) )?(cut|cutting|mown?|mowed|mowing)( for)?( silage| hay)?|silage|baled|baleage")
_NOT_A_MOVE = re.compile(
    r"\b(hay|fed|feed(ing)?|fertili[sz]|slurry|manure|lime|spray|top(ped|ping)|seed|reseed|sow|irrigat|weigh|treat|"
    r"drench|vaccin|note|photo|soil|rain|planned)"
)
_A_MOVE = re.compile(r"\b(graz|mov|shift)")
_BRIEFLY = timedelta(hours=1)


def read_entries(table: Table, field: str | None, choices: Choices, farm: Farm) -> Diary:
    """`field` is that of a sheet which is all about one."""
    start, end, place = table.column("in", "date"), table.column("out"), table.column("to", "place")
    mob, count, weight = table.column("group", "class", "species"), table.column("count"), table.column("mob_weight")
    origin = None if field else table.column("from")
    if origin is None and not field and table.column("to") is not None:
        origin = table.column("place")
    moments = Moments(table, [start, end], choices.dates, farm.calendar)
    numbers, groups = Numbers(table, [count, weight], choices.decimal), Names(group.name for group in farm.herd)
    kg = 1.0 if weight is None else _kg_in_one(words(table.headings[weight]), farm)
    entries, cuts = [], []
    for row in table.rows:
        where, who, activity = field or _name(row, place), _name(row, mob), _name(row, table.column("activity"))
        is_cut = _CUT.fullmatch(words(activity)) or (_CUT.fullmatch(words(who)) and not groups.find(who))
        began, ended = moments.read(row, start), moments.read(row, end)
        if not is_cut and _is_other_work(words(activity)):
            table.leave_out(row, "row of other work", activity[:40])
        elif not (began and where):
            table.leave_out(row, "row with a blank", "no field" if began else "no date")
        elif is_cut:
            cuts.append((began.date(), where))
        elif mob is not None and not who:
            table.leave_out(row, "row with a blank", "no mob")
        elif ended and ended.date() < began.date():
            table.leave_out(row, "stay ending before it begins", f"in {began.date()}, out {ended.date()}")
        elif (head := numbers.read(row, count, _is_head, whole=True)) == 0:
            table.leave_out(row, "row with no animals", f"0 {who}")
        elif head and head > MOST_HEAD:
            table.leave_out(row, "row with too many animals", f"{head:,.0f} {who}")
        else:
            weighed = (numbers.read(row, weight) or 0) * kg / head / KG_A_UNIT if head else 0
            stock = class_in(who) or class_in(_name(row, table.column("class", "species")))
            units = weighed if 0.01 <= weighed < 4 else stock.units if stock else None
            entry = Entry(
                who or WHOLE_HERD, where, began, ended, int(head) if head else None, _name(row, origin), units
            )
            entries += _of_each_mob(entry, groups)
    is_newest_first = len(entries) > 1 and entries[0].start > entries[-1].start
    return Diary(tuple(entries[::-1] if is_newest_first else entries), tuple(cuts), notes=tuple(moments.notes()))


def _name(row: Row, column: int | None) -> str:
    # A spreadsheet's apostrophe keeps a name from being calculated.
    return re.sub(r"^'(?=\s*[=+@-])", "", text_of(row.at(column)))[:200].strip()


def _is_head(unit: str) -> bool:
    return words(unit) in ("head", "hd") or is_stock(unit)


def _kg_in_one(heading: str, farm: Farm) -> float:
    """A heading with no unit is in the farm's."""
    if re.search(r"\b(lbs?|pounds)\b", heading):
        return KG_A_POUND
    return 1.0 if re.search(r"\b(kgs?|kilo)", heading) else 1 / farm.measures.unit("kg").factor


def _is_other_work(activity: str) -> bool:
    return activity.startswith("planned") or bool(_NOT_A_MOVE.search(activity) and not _A_MOVE.search(activity))


def _of_each_mob(entry: Entry, groups: Names) -> list[Entry]:
    """ "Cows + heifers" is two of the farm's groups, unless it is one."""
    named = [
        groups.find(part.strip()) for part in re.split(r"[,;&+/]|\band\b|\bwith\b", entry.mob, flags=re.IGNORECASE)
    ]
    if groups.find(entry.mob) or not all(named):
        return [entry._replace(mob=entry.mob if groups.find(entry.mob) else entry.mob[:LONGEST_NAME].strip())]
    return [entry._replace(mob=name, head=None, units=None) for name in named if name]


def with_ends_settled(diary: Diary) -> Diary:
    """A date out may be the day of the move, or the last day grazed. The next stays show which."""
    starts = Counter((entry.mob, entry.start) for entry in diary.entries)
    dated = [(each.mob, each.start, each.end) for each in diary.entries if each.end and each.end.time() == time()]
    same_day = sum(starts[mob, end] > (start == end) for mob, start, end in dated)
    next_day = sum(starts[mob, end + DAY] > 0 or start == end for mob, start, end in dated)
    if next_day > same_day:
        entries = [e._replace(end=e.end + DAY) if e.end and e.end.time() == time() else e for e in diary.entries]
        note = "Each date out is taken as the last day in the field, as the next stays begin on the day after."
        return replace(diary, entries=tuple(entries), notes=(*diary.notes, note))
    # In and out on one day: such stays come one after another, before the stay that lasts.
    brief = Counter((each.mob, each.start) for each in diary.entries if each.end and each.end <= each.start)
    passed, entries = Counter(dict.fromkeys(brief, 0)), []
    for entry in diary.entries:
        key = entry.mob, entry.start
        if entry.end and entry.end <= entry.start:
            start = entry.start + passed[key] * _BRIEFLY
            entries.append(entry._replace(start=start, end=start + _BRIEFLY))
            passed[key] += 1
        else:
            entries.append(entry._replace(start=entry.start + brief[key] * _BRIEFLY))
    return replace(diary, entries=tuple(entries))
