"""Herd lists as farms and their programs write them. Each has a trait that is easy to misread."""

from datetime import date

import pytest

from tests.formats.files import TODAY, areas, read, refusal, workbook


def lines(text):
    return text.replace(" / ", "\n") + "\n" if isinstance(text, str) else text


def herd(text, **choices):
    """Every row must be accounted for."""
    found = read(lines(text), **choices)
    if isinstance(text, str):
        assert {account.total for account in found.accounts} == {text.count(" / ")}
    return found.herd


def heads(text, **choices):
    return {group.name: group.count for group in herd(text, **choices)}


def units(text, **choices):
    return round(sum(group.count * group.units for group in herd(text, **choices)), 2)


@pytest.mark.parametrize(
    "text",
    [
        "Animal ID,Class,Current status / 1,Cow,Alive / 2,Cow,Culled / 3,Cow,For sale / 4,Cow,Transferred out",
        "Tag;Category;Date sold;Date of death / 1;Cow;; / 2;Cow;03/04/2026; / 3;Cow;; / 4;Cow;;5 Jun 2026",
        "On farm?,Ear no.,Type / Y,1,Cow / N,2,Cow / yes,3,Cow",
        "Tag,Type,Sold / 1,Cow,FALSE / 2,Cow,TRUE / 3,Cow,",
        "Tag,Type,Comments / 1,Cow,calf died / 2,Cow,Sold at mart / 3,Cow,lost tag / 4,Cow,DIED 3 May",
        "Tag,Type,Situation / 1,Cow,Active / 2,Cow,Archived / 3,Cow,Active",
        "Tag,Type,Status,Calf status / 1,Cow,Cull,Dead / 2,Cow,Sold to neighbour,Alive / 3,Cow,To be sold,Sold",
        "Tag,Type,Exit reason / 1,Cow, / 2,Cow,Age / 3,Cow,",
        "Tag,Type,Mob / 1,Cow,Cows / 2,Cow,Sold / 3,Cow,",
        "Mob,Head,Status / Cows,2,Current / Steers,30,Sold",
    ],
)
def test_stock_that_are_gone_are_not_counted(text):
    assert heads(text) == {"Cows": 2}


@pytest.mark.parametrize(
    "text",
    [
        "Mob,Head,Notes / Steers,30,sold in May / Steers,20,",
        "Mob,Head,Sold,Died / Steers,30,2,1 / Steers,20,0,1",
        "Class,Head,Bought / Steers,30,2026-05-20 / Steers,20,2026-06-20",
    ],
)
def test_remarks_tallies_and_dates_beside_a_group_do_not_lose_it(text):
    assert list(heads(text).values()) == [30, 20]


def test_a_status_that_is_not_known_is_named():
    assert 'Stock whose status is "Q" were taken to be on the farm.' in read("Tag,Type,Status\n1,Cow,Q\n").notes


def test_an_animal_that_is_yet_to_be_sold_leaves_then():
    staying, going = herd("Tag,Type,Sale date / 1,Steer,2027-06-07 / 2,Steer,")
    assert (staying.leaves, going.leaves) == (None, date(2027, 6, 7))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("EID,Gender,Born / 1,ewe,2021 / 2,Tup,2022 / 3,Wether,2024 / 4,F,2026-09-01", "Ewes Lambs Rams Wethers"),
        ("Tag,Sex,DOB,Breed / 1,F,2021-03-20,Texel / 2,M,2022-03-20,Suffolk X", "Ewes Rams"),
        ("Tag,Sex,Species / 1,F,Goat / 2,M,Goat", "Bucks Does"),
        ("Tag,Sex,Last lambing / 1,F,2026-03-20 / 2,M,", "Ewes Rams"),
        ("Tag,Sex,DOB / 1,Doe,2021-03-20 / 2,Billy,2022-03-20", "Bucks Does"),
        ("Tag,DOB,Sex / 1,2021-03-20,E / 2,2022-03-20,R", "Ewes Rams"),
        (workbook(Sheep=[["Tag", "Sex"], [1, "F"], [2, "M"]]), "Ewes Rams"),
    ],
    ids=range(7),
)
def test_sheep_and_goats_are_not_cattle(text, expected):
    assert {group.name: group.units for group in herd(text)} == dict.fromkeys(expected.split(), 0.1)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Group,Number,Animal / Reds,100,Ovine / Blues,10,Bovine", 20),
        ("Name;Breed;Qty / Hill mob;Merino;100 / Top mob;Angus;10", 20),
        ("Mob,Stock class,Tally,Enterprise / A,Weaners,100,Sheep / B,Weaners,10,Beef", 17),
        ("Mob,Head,What / Reds,100,sheep / Blues,10,cattle", 20),
        ("Flock,Count / North,100 / South,50", 15),
        ("Mob,Head / Gimmers,10 / Two-tooths,10 / Store lambs,10 / Nannies,10 / Shearlings,10 / Hoggs,10", 6),
        ("Mob,Head / Ewes,10 / Weaners,10", 2),
        ("Mob,Head / Heifer calves,10 / In-calf heifers,10 / Cows & calves,10 / Cow calf pairs,10", 32),
        ("Class,Head / Ponies,5 / Alpacas,20 / Total ponies,5", 7),
    ],
)
def test_groups_take_the_units_of_their_kind(text, expected):
    assert units(text) == expected
    assert not read(lines(text)).unknown_stock


def test_stock_of_unknown_kind_are_asked_about():
    animals, groups = "Tag,Sex / 1,F / 2,M", "Mob,Head / Cows,10 / Woollies,100"
    assert read(lines(animals)).unknown_stock == list(heads(animals)) == ["Females", "Males"]
    assert heads(animals, species="sheep") == {"Ewes": 1, "Rams": 1}
    assert heads(animals, classes=(("Females", "Heifers"), ("males", "Goats"))) == {"Heifers": 1, "Bucks": 1}
    assert read(lines(groups)).unknown_stock == ["Woollies"]
    assert units(groups, species="sheep") == units(groups, classes=(("Woollies", "0.1"),)) == 20


@pytest.mark.parametrize(
    ("heading", "rules"),
    [
        *((each, 1) for each in ("Exp. calving", "Due to calve", "EDD", "Predicted lambing date", "Calving (due)")),
        *((each, 1) for each in ("Calving date", "Date calf is due", "Exp Calv Date", "Expected date of calving")),
        *((each, 0) for each in ("TB test due", "Vaccination due", "Last calving")),
    ],
)
def test_which_headings_are_due_dates(heading, rules):
    assert len(read(f"Tag,Sex,{heading}\n1,F,2027-04-13\n").policies) == rules


@pytest.mark.parametrize("heading", ["Calving", "Date calved", "Lambing date", "Last calving date", "Calved on"])
def test_a_birth_that_has_passed_is_history(heading):
    found = read(f"Tag,Sex,{heading}\n1,F,02/03/2026\n")
    assert (found.policies, found.calendar.start) == ([], TODAY)


def test_a_column_of_calvings_may_hold_both_past_and_due_dates():
    found = read("Tag,Sex,Calving date\n1,F,2026-11-20\n2,F,2027-02-20\n")
    assert ([policy.groups for policy in found.policies], found.calendar.start) == ([("Cows due 20 February",)], TODAY)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Tag,Class / 12,Cow / TBA,Calf / TBA,Calf / untagged,Calf", {"Cows": 1, "Calves": 3}),
        ("Tag,Class / 12,Cow / see diary,Calf / see diary,Calf", {"Cows": 1, "Calves": 2}),
        ("Tag,Class / 12,Cow / 12,Calf / 12,Calf / 13,Cow", {"Cows": 2, "Calves": 2}),
        ("Tag,Sex,Born,Dam / 12,Cow,2020-03-20, / 12,F,2026-10-20,12", {"Cows with young": 1, "Calves of Cows": 1}),
        ("Tag,EID,Type / 12,982000000000001,Cow / 12,982000000000002,Cow", {"Cows": 2}),
        ("Tag,Class,Sex / 999,Calf,M / 999,Calf,M / 999,Calf,F", {"Calves": 3}),
        ("Tag,Class,Weighed,Kg / 7,Steer,04/05/2026,300 / 7,Steer,11/05/2026,305", {"Steers": 1}),
        ("Tag,Class / 12,Cow / 13,Cow / 12,Cow", {"Cows": 2}),
        ("Date,VID,Class,LW / 2026-05-20,7,Calf,90 / 2026-12-20,7,Heifer,250", {"Heifers": 1}),
        ("id,Tag,Sex,Treatment,Date / 1,7,Steer,Dose,2026-05-20 / 2,7,Steer,Lice,2026-06-20", {"Steers": 1}),
        (
            "Date,Tag,Type,Kg / 2026-05-20,7,Cow,600 / 2026-05-20,7,Calf,90 / 2026-07-20,7,Calf,150",
            {"Calves": 1, "Cows": 1},
        ),
        (
            "Date,Tag,Type,Status / 2026-09-20,7,Cow,Sold / 2026-05-20,7,Cow,Active / 2026-05-20,8,Cow,Active",
            {"Cows": 1},
        ),
        ("EID,Weight,Date / 71,300,20/05/2026 / 71,340,20/06/2026 / 72,310,20/06/2026", {"Animals": 2}),
    ],
)
def test_one_tag_twice_may_be_one_animal_or_two(text, expected):
    assert heads(text) == expected


def test_the_rows_of_weighings_are_reconciled():
    rows = [f"{tag},Steer,2026-0{month}-20,300\n" for month in (5, 6) for tag in range(11, 14)]
    [account] = read("Tag,Sex,Weighed,Weight\n" + "".join(rows[:-1])).accounts
    assert (account.kind, account.sentence()) == ("weighings", "5 rows: 3 animals, 2 repeats.")


@pytest.mark.parametrize(
    "text",
    [
        "Tag,Sex / A1,H / A2,S",
        "Sex,Tag,Type / H,A1,Heifer / S,A2,Steer",
        "Tag,Sex,DOB,Weight / ,,dd/mm/yyyy,kg / A1,H,20/03/2025,300 / A2,S,20/03/2025,310",
        "id,Ear mark,Official no.,sex / 1,,A1,H / 2,,A2,S",
        "ID,Sire tag,Herd book tag,Sex / 1,B1,A1,H / 2,B1,A2,S",
        "No.,Sex,Eartag # / 1,H,A1 / 2,S,A2",
        "Name,Sex,Born,NLIS ID / Daisy,H,2025,A1 / Bob,S,2025,A2",
    ],
)
def test_the_first_row_and_the_tags_are_found(text):
    assert [(group.name, group.ear_tags) for group in herd(text)] == [("Heifers", ("A1",)), ("Steers", ("A2",))]


def test_tags_are_told_by_their_form_under_any_heading():
    [cows] = herd("id,Kennung,sex / 1,DE 05 123 45678,cow / 2,DE 05 123 45679,cow")
    assert cows.ear_tags == ("DE 05 123 45678", "DE 05 123 45679")


def test_numbers_beside_one_class_are_tags_and_ages_give_units():
    assert heads("Number,Type / 101,Cow / 102,Cow / 103,Cow") == {"Cows": 3}
    assert units("Tag,Sex,Age (months) / 1,H,6 / 2,H,18 / 3,B,40") == 2.1


def test_animals_start_where_they_are():
    groups = herd("Ear tag;Class;Current location / 1;Cow;Top / 2;Cow;TOP / 3;Cow;Low / 4;Bull;7")
    starts = {group.name: (group.count, group.start) for group in groups}
    assert starts == {"Bulls": (1, "7"), "Cows (Low)": (1, "Low"), "Cows (Top)": (2, "Top")}


@pytest.mark.parametrize(
    "text",
    [
        "Herd,Pasture,In,Out,Animals / Cows,Low,2026-06-20,2026-06-25,9 / Cows,Top,2026-05-20,2026-05-25,8",
        "Moved;Group;From;To;Count / 20.05.2026;Cows;Low;Top;9 / 25.05.2026;Cows;Top;Low;",
        "Date,Mob,Head,Field / 04/05/2026,Cows,9,Mid / 11/05/2026,Cows,9,Top / 11/05/2026,Cows,9,Low",
        "Week,Mob,No,Field / 1,Cows,8,Top / 2,Cows,9,Low",
        "Mob,Head,Paddock / Cows,9,Top / Cows,9,Mid / Cows,9,Low",
        "Paddock,Date on,Date off,Stock,Head / Top,2026-05-20,2026-05-25,Cows,9 / Low,2026-05-25,2026-05-29,Cows,9",
    ],
)
def test_a_diary_gives_each_mob_once_where_it_was_last(text):
    assert [(group.name, group.count, group.start) for group in herd(text)] == [("Cows", 9, "Low")]


def test_counts_on_several_dates_are_of_one_mob_and_a_diary_with_no_head_is_named():
    assert heads("Count date,Mob,Head / 2026-05-20,Ewes,90 / 2026-09-20,Ewes,85") == {"Ewes": 85}
    halves = "Date,Mob,Head,Field / 2026-05-20,Ewes,90,A / 2026-05-27,Ewes,45,B / 2026-05-27,Ewes,45,C"
    assert heads(halves) == {"Ewes (B)": 45, "Ewes (C)": 45}
    assert "lrp replay" in refusal(lines("Date,Mob,To / 2026-05-20,Cows,Top"))


@pytest.mark.parametrize(
    "text",
    [
        "Stock,Number,Field,Ha / Cows,20,Top,4 / Ewes,50,Top,4 / ,,Low,3",
        "Name;Hectares;Class;Head / Top;4;Cows;20 / Top;;Ewes;50 / Low;3;;0",
        "Paddock,Size (ha),Cows,Ewes / Top,4,20,50 / Low,3,,",
        "Paddock,Area ha,Stock / Top,4,20 cows + 50 ewes / Low,3,",
    ],
)
def test_one_table_may_give_paddocks_and_their_stock(text):
    assert areas(lines(text)) == {"Top": 4, "Low": 3}
    assert [(each.name, each.count, each.start) for each in herd(text)] == [("Cows", 20, "Top"), ("Ewes", 50, "Top")]
