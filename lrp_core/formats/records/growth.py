"""Read grass growth that was measured on dates."""

from lrp_core.analysis.records.grass import growth_from
from lrp_core.farm.doubts import MOST_DAILY_GROWTH
from lrp_core.farm.farm import Farm
from lrp_core.formats.choices import Choices, Imported
from lrp_core.formats.records.moments import Moments
from lrp_core.formats.records.weights import Weights
from lrp_core.formats.tables.table import Table


def read_growth(table: Table, choices: Choices, farm: Farm | None, found: Imported) -> None:
    assert farm
    words = farm.measures.words
    dated, column = table.column("date"), table.column("growth")
    if dated is None or column is None:
        raise table.refusal(
            "Measured growth needs its dates.", words("Head the columns Date and Growth (kg DM/ha/day).")
        )
    moments = Moments(table, [dated], choices.dates, farm.calendar)
    weights, readings = Weights(table, [column], choices.decimal, found.notes, farm.measures), []
    for row in table.rows:
        day, kg = moments.day(row, dated), weights.read(row, column)
        if day is None or kg is None:
            table.leave_out(row, "row with a blank", "no growth" if day else "no date")
        elif kg > MOST_DAILY_GROWTH:
            table.leave_out(row, "reading too high", f"{farm.measures.say(kg, 'kg a hectare')} in a day")
        else:
            readings.append((day, kg))
    if not any(kg for _, kg in readings):
        raise table.refusal(
            "It shows no growth.", words("Give kg of dry matter a hectare a day, with a date on each row.")
        )
    found.growth = growth_from(readings, as_years=choices.growth != "curve" and not moments.yearless)
    if len(found.growth.years) > 1:
        found.used["growth"] = "years" if found.growth.as_years else "curve"
