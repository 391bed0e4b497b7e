from datetime import datetime

import pytest

from lrp_core import InputError
from lrp_core.analysis.records.proposing import fitted
from lrp_core.formats.choices import AmbiguousFile
from tests.analysis.records.diaries import STAYS, diary, farm, noted, path, replayed
from tests.formats.files import workbook

PLAIN = (
    STAYS
    + "Top Field,Cows,2027-05-03,2027-05-10,20\nPré,Cows,2027-05-10,2027-05-24,20\n7,Cows,2027-05-24,2027-05-31,20\n"
)


def dated(form):
    text = PLAIN
    for day in (3, 10, 24, 31):
        text = text.replace(f"2027-05-{day:02}", f"{datetime(2027, 5, day):{form}}")
    return text


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-16"),
        PLAIN.encode("cp1252"),
        PLAIN.replace(",", ";"),
        PLAIN.replace(",", "\t").upper(),
        "Grazing diary 2027\n\n" + PLAIN.replace("\n", "\r\n,,,,\r\n"),
        PLAIN.replace("Top Field", " topfield ").replace("\n7,", "\nPaddock 07,"),
        *map(dated, ("%d/%m/%Y", "%m/%d/%y", "%d.%m.%Y", "%a %d %B %Y", "%d-%b", "%d/%m", "%Y-%m-%d 09:30")),
        "Moved on,Herd,From,To\n24 May 2027,Cows,Pré,7\n10 May 2027,Cows,Top Field,Pré\n",
        "Paddock,Group,Start date,End date\nTop Field,Cows,2027-05-03,2027-05-09\nPré,Cows,2027-05-10,2027-05-23\n"
        "7,Cows,2027-05-24,2027-05-30\n",
    ],
)
def test_every_spelling_gives_the_same_year(content):
    assert path(replayed(content)) == ["Top Field", "Pré", "Pré", "7"]


def test_a_date_out_may_be_the_last_day_grazed():
    kept = diary(STAYS + "Brook,Cows,2027-05-03,2027-05-03,20\n7,Cows,2027-05-04,2027-05-06,20\n")
    assert [entry.end.day for entry in kept.entries] == [4, 7]


def test_a_date_that_could_be_read_two_ways_is_asked_about():
    text = "Date,Mob,To\n03/05/2027,Cows,Brook\n10/05/2027,Cows,7\n"
    with pytest.raises(AmbiguousFile, match=r'row 2.*"03/05/2027" could be 3 May 2027 or 5 March 2027'):
        diary(text)
    assert path(replayed(text, dates="day-first")) == ["Brook", "7", "7", "7"]


def test_every_row_is_accounted_for():
    real = replayed(PLAIN + "Brook,Cows,soon,,20\nBrook,Cows,2027-05-20,2027-05-01,20\nBrook,,2027-05-20,,3\n")
    assert noted(real, "6 rows: 3 records, 2 rows with a blank, 1 stay ending before it begins.")
    assert path(real) == ["Top Field", "Pré", "Pré", "7"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Name,Area (ha)\nBrook,2\n", "No diary of moves"),
        ("Date,Paddock,Cover\n2027-05-03,Brook,2500\n", "record of grass"),
        (STAYS, "None of its rows"),
    ],
)
def test_what_is_not_a_diary_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        diary(text)


def paddock_sheet(name, *history):
    headings = ["Start date", "End date", "Activity", "Pasture", "Herd", "Number of animals", "Total weight (lbs)"]
    return [["Pasture name", name], ["Area (acres)", 10], [], ["Activity history"], headings, *history]


def test_pasturemap_has_a_sheet_for_each_paddock_and_strips_within_it():
    days = [datetime(2027, 5, day, 14, 30) for day in (2, 9, 16, 30)]
    book = workbook(
        Summary=[["Pasture name", "Area (acres)"], ["brook", 10]],
        brook=paddock_sheet(
            "brook",
            [days[0], None, "Added Hay (900 lbs)"],
            [days[0], days[1], "Grazing Event", "Subdivision 1", "Reds", 10, 8818],
            [days[1], days[2], "Grazing Event", "Subdivision 2", "Reds", 10, 8818],
            [days[1], days[2], "Grazing Event", "Subdivision 2", "Gone", 0, 0],
        ),
        Far_Hill=paddock_sheet("Far/Hill", [days[2], days[3], "Grazing Event", "Far/Hill", "Reds", 10, 8818]),
        Unused=paddock_sheet("Unused"),
    )
    new = fitted(farm(), diary(book), {"fields", "herd"}).farm
    assert [(each.name, each.count, each.units) for each in new.herd] == [("Reds", 10, 0.8)]
    assert [(each.name, each.area_ha) for each in new.locations[4:]] == [("Far/Hill", 4.0469)]
    real = replayed(book, new)
    assert path(real, "Reds") == ["Brook", "Brook", "Far/Hill", "Far/Hill"]
    assert noted(real, "5 rows: 3 records, 1 row of other work")
