from datetime import date, datetime

import pytest

from lrp_core.formats.merging import start_farm
from tests.formats.files import TODAY, question, read, refusal, workbook

ANIMALS = """Ear tag,Sex,Date of birth,Dam,Due date
UK 1,F,2020-03-14,,
UK 2,female,2021,,2027-03-05
UK 3,F,2019-02-01,,2027-03-20
UK 4,F,2019-02-01,,2027-05-01
007,M,2026-10-21,uk1,
008,F,2026-10-21,UK 1,
009,F,2025-06-03,UK 2,
010,bull,2020-01-25,,
"""


def test_groups():
    cows, ewes = read(
        'Mob,Head,LU per head,Arrives,Keep together\nCows,30,1.2,,Yes\nEwes,"1,200",,3 May 2027,\nOld,0,,,\n'
    ).herd
    assert (cows.name, cows.count, cows.units, cows.keep_together) == ("Cows", 30, 1.2, True)
    assert (ewes.count, ewes.units, ewes.arrives) == (1200, 0.1, date(2027, 5, 3))


def test_a_list_of_groups_with_their_sex_is_not_taken_for_animals():
    assert [group.count for group in read("Name,Sex,Number\nCows,F,30\nSteers,M,12\n").herd] == [30, 12]


@pytest.mark.parametrize(
    "spelling",
    [
        *("2027-03-25", "2027/3/25", "25/03/2027", "3/25/2027", "25.03.27", "25-Mar-27", '"March 25, 2027"'),
        *("Thu 25th March 2027", "20270325", "46471", "2027-03-25T00:00:00Z", "25/03/2027 00:00"),
    ],
)
def test_date_spellings(spelling):
    assert read(f"name,count,arrives\nCows,3,{spelling}\n").herd[0].arrives == date(2027, 3, 25)


def test_a_date_cell_in_excel():
    content = workbook(S=[["name", "count", "arrives"], ["Cows", 3, datetime(2027, 3, 25)]])
    assert read(content).herd[0].arrives == date(2027, 3, 25)


def test_the_order_of_a_date_comes_from_the_others_or_is_asked():
    table = "name,count,arrives,leaves\nCows,3,03/04/2027,{}\n"
    assert question(table.format("")) == "dates"
    assert read(table.format(""), dates="month-first").herd[0].arrives == date(2027, 3, 4)
    assert read(table.format("25/09/2027")).herd[0].arrives == date(2027, 4, 3)


def test_animals_become_groups_pairs_and_calving_rules():
    found = read(ANIMALS)
    assert {group.name: (group.count, group.units) for group in found.herd} == {
        "Bulls": (1, 1.0),
        "Cows with young": (1, 1.0),
        "Cows due 5 March": (2, 1.0),
        "Cows due 1 May": (1, 1.0),
        "Heifers": (1, 0.7),
        "Calves of Cows": (1, 0.4),
        "Calves of Cows (twin 2)": (1, 0.4),
    }
    assert next(group.ear_tags for group in found.herd if group.count == 2) == ("UK 2", "UK 3")
    pair, twin, march, _ = start_farm(found, "Farm").farm.policies
    assert (pair.mothers, pair.young, twin.mothers) == ("Cows with young", "Calves of Cows", "Cows with young")
    assert pair.during == ((TODAY, date(2027, 6, 18)),)
    assert (march.groups, march.locations) == (("Cows due 5 March",), ("Calving shed",))
    assert march.during == ((date(2027, 2, 26), date(2027, 3, 27)),)


def test_a_list_from_another_year_gets_a_calendar_that_holds_its_calvings():
    found = read("tag,sex,due\n1,F,2024-03-05\n")
    assert found.calendar.start < date(2024, 3, 5) < found.calendar.end
    assert len(found.policies) == 1


def test_the_farmers_own_types_and_mobs_are_kept():
    found = read("Tag,Type,Mob\n1,cow,North\n2,COW,north\n3,Ewe,\n")
    assert [(each.name, each.count, each.units) for each in found.herd] == [("Ewes", 1, 0.1), ("North: Cows", 2, 1)]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("tag,sex\n1,red\n2,F\n", '"red" is not a sex'),
        ("tag,sex\n3.72E+14,F\n3.72E+14,F\n", "lost its last digits"),
        ("tag,dob\n1,31/02/2026\n2,2025-01-20\n", '"31/02/2026" is not a date'),
        ("name,count\nCows,2.5\nBulls,2\n", '"2.5" is not a whole number'),
        ("name,count,lu\nCows,2,40\n", '"40" is too many livestock units'),
    ],
)
def test_an_odd_cell_is_noted_and_the_rest_is_read(content, words):
    found = read(content)
    assert sum(group.count for group in found.herd) == 2
    assert words in " ".join(found.notes)


def test_a_list_that_gives_no_animal_is_refused_with_the_reason():
    assert "not a whole number" in refusal("name,count\nCows,2.5\n")
