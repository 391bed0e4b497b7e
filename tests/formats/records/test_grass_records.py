from datetime import date, datetime

import pytest

from lrp_core import InputError
from lrp_core.estimates.growth_curves import assumed_months
from lrp_core.formats.choices import AmbiguousFile
from lrp_core.formats.merging import add_to_farm
from tests.analysis.records.diaries import farm
from tests.formats.files import read, workbook

FARM = farm(grass={"residual": 1400})
WALK = "Paddock,Cover (kg DM/ha)\nTop Field,2600\nPré,1850\nBrook,0\n7,\n"


def covers(content, **choices):
    return [each.cover for each in add_to_farm(FARM, read(content, FARM, **choices)).farm.locations]


@pytest.mark.parametrize(
    "content",
    [
        WALK,
        WALK.encode("cp1252"),
        WALK.upper().replace(",", ";").replace("2600", "2.600").encode("utf-16"),
        "Farm walk\n\n" + WALK.replace("2600", '"2,600"').replace("Top Field", "topfield") + "Average,2225\n",
        "Field,Cover\nTop Field,2.600E+03\nPré,1.850E+03\n",
        "Paddock,Cover 26 April 2027,Cover (3 May 2027)\nTop Field,2200,2600\nPré,1850,\n",
        "Field,Cover (t DM/ha)\nTop Field,2.6\nPré,1.85\n",
        "Paddock,Area (ha),Cover\nTop Field,9,2600\nPré,9,1850\n",
        "Paddock,26/04/2027,03/05/2027\nTop Field,2200,2600\nPré,1850,0\nBrook,,\n",
        "Paddock,5/3/2027,4/26/2027\nTop Field,2600,2200\nPré,1850,1600\n",
        "Date,Paddock,Cover\n3 May 2027,Top Field,2600\n26 April 2027,Top Field,2200\n3 May 2027,Pré,1850\n",
        workbook(Walks=[["Field", datetime(2027, 4, 26), datetime(2027, 5, 3)], ["Top Field", 9, 2600], ["Pré", 1850]]),
    ],
)
def test_each_field_takes_its_latest_cover_and_blank_or_zero_is_not_measured(content):
    assert covers(content, covers="total") == [2600, None, 1850, None]


@pytest.mark.parametrize("headings", [",2027-04-26,2027-05-03", "Paddock,46503,46510"])
def test_a_table_said_to_be_a_walk_needs_few_headings(headings):
    text = f"{headings}\nTop Field,2200,2600\nPré,1850,\n"
    assert covers(text, covers="total", table="walk") == [2600, None, 1850, None]


def test_the_scale_is_asked_for_unless_the_file_says():
    with pytest.raises(AmbiguousFile, match="from 1,850 to 2,600") as question:
        covers(WALK)
    assert question.value.choice == "covers"
    assert covers(WALK, covers="above-residual")[0] == 4000
    assert covers(WALK.replace("Cover", "Available cover"))[0] == 4000
    assert covers(WALK.replace("Cover (kg DM/ha)", "Cover above residual"))[0] == 4000
    assert covers(WALK.replace("Cover", "Total cover"))[0] == 2600


def test_dates_in_headings_that_could_be_read_two_ways_are_asked_about():
    with pytest.raises(AmbiguousFile, match='"04/05/2027" could be'):
        covers("Paddock,04/05/2027,11/05/2027\nBrook,2000,2300\n", covers="total")


def test_every_row_of_a_walk_is_accounted_for():
    found = read(WALK + "Brok,1900\n", FARM, covers="total")
    assert found.accounts[0].sentence() == "5 rows: 2 readings, 2 fields not measured, 1 field that the farm lacks."
    assert any('is it "Brook"?' in note for note in found.notes)


def test_a_walk_needs_a_farm_with_its_fields():
    with pytest.raises(InputError, match="--add-to"):
        read(WALK)
    with pytest.raises(InputError, match="no cover for any field"):
        read("Paddock,Cover\nOak,2000\n", FARM, covers="total")


def test_a_list_of_new_paddocks_with_covers_is_still_a_list_of_paddocks():
    found = read("Paddock,Area (ha),Cover\nBrook,2,2000\nOak,3,2100\n", FARM)
    assert ([each.name for each in found.locations], found.walk) == (["Brook", "Oak"], None)


GROWTH = "Date,Growth (kg DM/ha/day)\n" + "".join(
    f"{date(year, month, day)},{kg + day}\n"
    for year, kg, months in ((2021, 30, range(4, 10)), (2022, 50, range(4, 9)), (2023, 40, [5]))
    for month in months
    for day in (5, 15)
)


def test_measured_growth_becomes_years_or_one_curve():
    edit = add_to_farm(FARM, read(GROWTH, FARM))
    assert {year: growth[1] for year, growth in edit.farm.grass.years.items()} == pytest.approx(
        {"2021": 32, "2022": 48}, rel=0.02
    )
    assert any("too few readings" in note and "2023" in note for note in edit.notes)
    curve = add_to_farm(FARM, read(GROWTH, FARM, growth="curve")).farm
    assert curve.grass.years is None
    own = assumed_months(FARM.assumptions)
    assert assumed_months(curve.assumptions) == pytest.approx([*own[:3], *[50] * 5, 40, *own[9:]], abs=0.01)
