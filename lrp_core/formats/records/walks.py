"""Read a farm walk: a column of covers, or a column for each date."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from statistics import fmean

from lrp_core.analysis.records.grass import Walk
from lrp_core.analysis.records.names import Names
from lrp_core.basics.errors import Mistake
from lrp_core.basics.words import amount, day_name, listed
from lrp_core.farm.doubts import LEAST_COVER, MOST_COVER
from lrp_core.farm.farm import Farm
from lrp_core.formats.choices import AmbiguousFile, Choices, Imported
from lrp_core.formats.records.moments import Moments
from lrp_core.formats.records.weights import Weights
from lrp_core.formats.tables.dates import is_date, is_day_of_a_year
from lrp_core.formats.tables.numbers import is_number
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table, text_of
from lrp_core.formats.tables.values import sample_of, share
from lrp_core.formats.vocabulary.spelling import words
from lrp_core.holding.grass import Grass

_BESIDE_A_DATE = re.compile(r"\(?kg.*?ha\)?|[()]|\b(total|available|grass|pasture|covers?|walk|on)\b", re.IGNORECASE)
_SCALES = {
    "total": re.compile(r"\btotal (grass |pasture |herbage )?(covers?|mass|dm|kg)|covers? total|(to|above) ground"),
    "above-residual": re.compile(r"\b(above|over|less|minus) (the )?(residual|\d+( \d)? ?cm|1 ?500)|\bavailable\b"),
}


def is_walk_of(table: Table, choices: Choices, farm: Farm) -> bool:
    """For a table that has areas too. With no dates, one that names new fields is a list of paddocks."""
    fields = _fields(farm)
    known = [bool(fields.find(name)) for name in table.texts(table.column("place", "name")) if name]
    return any(known) and (all(known) or bool(choices.covers) or table.column("date", "dated_cover") is not None)


def read_walk(table: Table, choices: Choices, farm: Farm | None, found: Imported) -> None:
    """Each field takes its latest reading."""
    assert farm
    _find_unheaded_columns(table, farm)
    readings: dict[str, dict[date, list[tuple[Row, float]]]] = defaultdict(lambda: defaultdict(list))
    for name, day, row, cover in _readings(table, choices, farm, found.notes):
        readings[name][day or date.min].append((row, cover))
    if not readings:
        raise table.refusal("It has no cover for any field of this farm.", "Check that the names agree.")
    days = {name: max(by_day) for name, by_day in readings.items()}
    latest = {name: readings[name][day] for name, day in days.items()}
    used = {row.number for each in latest.values() for row, _ in each}
    for row in table.rows:
        if row.number not in used:
            table.leave_out(row, "reading from earlier", text_of(row.at(table.column("place", "name"))))
    covers = {name: fmean(cover for _, cover in each) for name, each in latest.items()}
    residual = (farm.grass or Grass()).residual
    unit = farm.measures.unit("kg/ha")
    found.used["covers"] = scale = choices.covers or _scale(
        table, list(map(unit.shown, covers.values())), unit.editable(residual)
    )
    added = residual if scale == "above-residual" else 0.0
    last = max(days.values())
    found.walk = Walk(
        {name: round(cover + added, 1) for name, cover in covers.items()}, last if last > date.min else None
    )
    weight = f"{amount(unit.editable(residual))} {farm.measures.words('kg')}"
    found.notes.append(
        f"Covers count the grass above the residual, so its {weight} is added to each."
        if added
        else "Covers count all the grass."
    )
    if older := [f"{name} ({day_name(day)})" for name, day in days.items() if date.min < day < last]:
        found.notes.append(f"Not measured on {day_name(last)}, so an earlier reading is taken: {listed(older)}.")
    if several := [name for name, each in latest.items() if len({cover for _, cover in each}) > 1]:
        found.notes.append(f"Measured more than once, so the mean is taken: {listed(several)}.")


def _find_unheaded_columns(table: Table, farm: Farm) -> None:
    """The fields under an empty corner cell, dates among other words or as numbers, and a lone column of figures."""
    fields, free = _fields(farm), [column for column in range(len(table.headings)) if column not in table.roles]
    if table.column("place", "name") is None and free and any(map(fields.find, table.texts(free[0]))):
        table.roles[free.pop(0)] = "place"
    dated = [at for at in (*free, *table.columns("cover")) if _date_in(table.headings[at])]
    if dated and not table.columns("dated_cover") and set(table.columns("cover")) <= set(dated):
        table.roles |= dict.fromkeys(dated, "dated_cover")
    numeric = [at for at in free if share(sample_of(table, at), is_number) > 0.5]
    if table.column("cover", "dated_cover") is None and len(numeric) == 1:
        table.roles[numeric[0]] = "cover"


def _date_in(heading: str) -> str:
    """ "Cover on 3 May" has one."""
    bare = _BESIDE_A_DATE.sub(" ", heading).strip()
    return bare if is_date(bare) or is_day_of_a_year(bare) else ""


def _fields(farm: Farm) -> Names:
    return Names(each.name for each in farm.fields())


def _readings(
    table: Table, choices: Choices, farm: Farm, notes: list[str]
) -> Iterator[tuple[str, date | None, Row, float]]:
    columns = sorted(table.columns("dated_cover")) or table.columns("cover")
    weights, fields, dated = (
        Weights(table, columns, choices.decimal, notes, farm.measures),
        _fields(farm),
        table.column("date"),
    )
    headed = _heading_dates(table, choices, farm)
    moments = Moments(table, [dated], choices.dates, farm.calendar)
    for row in table.rows:
        written = text_of(row.at(table.column("place", "name")))
        covers = {column: cover for column in columns if (cover := weights.read_cover(row, column))}
        for column in [column for column, cover in covers.items() if not LEAST_COVER <= cover <= MOST_COVER]:
            table.note_odd(row, column, farm.measures.words("is not a cover in kg of dry matter a hectare"))
            del covers[column]
        if not (name := fields.find(written)):
            table.leave_out(row, "field that the farm lacks", fields.with_hint(written) if written else "no name")
        elif not covers:
            table.leave_out(row, "field not measured", written)
        else:
            yield from ((name, headed.get(at) or moments.day(row, dated), row, cover) for at, cover in covers.items())


def _heading_dates(table: Table, choices: Choices, farm: Farm) -> dict[int, date | None]:
    """Read as a column of their own, so that one of them can settle the order of day and month for all."""
    rows = [Row(column + 1, [_date_in(table.headings[column])]) for column in table.columns("dated_cover")]
    headings = Table(table.kind, table.place, ["Date"], rows, row_noun="heading")
    moments = Moments(headings, [0], choices.dates, farm.calendar)
    return {row.number - 1: moments.day(row, 0) for row in rows}


def _scale(table: Table, covers: list[float], residual: float) -> str:
    said = words(
        " ".join([*(table.headings[at] for at, role in table.roles.items() if role.endswith("cover")), table.title])
    )
    if len(scales := [scale for scale, form in _SCALES.items() if form.search(said)]) == 1:
        return scales[0]
    what = (
        f"Its covers run from {min(covers):,.0f} to {max(covers):,.0f}, and it does not say whether they count all the "
        f"grass, as in Britain and New Zealand, or only what is above the residual ({amount(residual)}), as in Ireland."
    )
    raise AmbiguousFile("covers", Mistake(table.place, what, "Say how they were measured."))
