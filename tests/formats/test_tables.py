import io

import openpyxl
import pytest

from tests.formats.files import areas, question, read, refusal, saved, workbook

CLEAN = "name,area_ha\nCae Môr,4.25\n007,1250.5\nJo\u2019s,3\n"
AREAS = {"Cae Môr": 4.25, "007": 1250.5, "Jo\u2019s": 3}
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
SPELLINGS = {
    **{name: CLEAN.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")},
    "Windows lines": CLEAN.replace("\n", "\r\n"),
    "old Mac lines": CLEAN.replace("\n", "\r"),
    "separate accents": CLEAN.replace("ô", "o\u0302"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": SEMICOLONS,
    "thousands points": SEMICOLONS.replace("1250", "1.250"),
    "thousands commas": CLEAN.replace("1250.5", '"1,250.5"'),
    "thousands spaces": SEMICOLONS.replace("1250", "1\xa0250"),
    "separator line": "sep=;\n" + SEMICOLONS,
    "title rows": "Paddocks\nTotal area,1257.75\n\n" + CLEAN,
    "blank rows": CLEAN.replace("\n", "\n,\n\n"),
    "total row": CLEAN + "Total,1257.75\n",
    "unnamed total": CLEAN + ",1257.75\n",
    "capitals": CLEAN.replace("name,area_ha", "PADDOCK NAME,AREA (HA)"),
    "padding": CLEAN.replace(",", " , "),
    "row of units": CLEAN.replace("area_ha", "Area\n,ha"),
    "acres": "Field,Acres\n" + "".join(f"{name},{ha * 2.4710538147}\n" for name, ha in AREAS.items()),
    "square metres": "Field,Area (m²)\n" + "".join(f"{name},{ha * 10_000}\n" for name, ha in AREAS.items()),
    "units in cells": "Field,Size\nCae Môr,4.25 ha\n007,1250.5ha\nJo\u2019s,30000 m2\n",
    "Excel": workbook(
        Notes=[["Walked in May"]], S=[["Farm"], [], [None, "Field", "Ha"], *([None, *a] for a in AREAS.items())]
    ),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_every_spelling_of_a_paddock_list_reads_like_the_clean_one(spelling):
    assert areas(SPELLINGS[spelling]) == pytest.approx(AREAS)


def test_a_number_shown_as_007_keeps_its_zeros():
    book = openpyxl.load_workbook(io.BytesIO(workbook(S=[["Field", "Ha"], [7, 2], [8.0, 3]])))
    book["S"]["A2"].number_format = "000"
    assert list(areas(saved(book))) == ["007", "8"]


@pytest.mark.parametrize(
    ("content", "choice", "answer", "expected"),
    [
        ("name,area\nTop,10\n", "area_unit", "acres", {"Top": 4.046856}),
        ('name,ha\nTop,"1,250"\n', "decimal", "comma", {"Top": 1.25}),
        ("name;ha\nTop;1.250\n", "decimal", "comma", {"Top": 1250}),
        ("name,ha\nФилд,2\n".encode("cp1251"), "encoding", "cp1251", {"Филд": 2}),
        ("name,ha\nŁąka,2\n".encode("cp1250"), "encoding", "cp1250", {"Łąka": 2}),
    ],
)
def test_what_is_ambiguous_is_asked(content, choice, answer, expected):
    assert question(content) == choice
    assert areas(content, **{choice: answer}) == pytest.approx(expected)


def test_numbered_paddocks_are_not_taken_for_a_square_of_trips():
    assert areas("field,ha,capacity\n1,2,3\n2,3,1\n3,1,2\n") == {"1": 2, "2": 3, "3": 1}


def test_a_code_page_is_never_assumed_silently():
    assert any("Windows-1252" in note and "Môr" in note for note in read(CLEAN.encode("cp1252")).notes)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("name,ha\nTop,4,5\n", "3 cells under 2 headings"),
        ('name,ha\n"Top,4\nLow,5\n', "never closes"),
        ("name,ha\n", "no rows"),
        ("colour,weight\nred,4\n", "No row of headings"),
        ("from,to,hours\nA,B,1\nA,B,2\n", "given twice"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(content, words):
    assert words in refusal(content)


@pytest.mark.parametrize("cell", ["about 4", "-4", "#REF!", "1e99"])
def test_an_odd_area_costs_only_that_area(cell):
    content = f"name,ha\nTop,{cell}\nLow,5\n"
    assert areas(content) == {"Top": None, "Low": 5}
    assert f'row 2, column "ha" ("{cell}"' in " ".join(read(content).notes)


def test_kinds_capacities_tags_and_blank_areas():
    found = read("Name,Type,Ha,Capacity,Tags,Soil\nTop,grass,,,wet; steep,clay\nShed,Barn,,60,,\n")
    top, shed = found.locations
    assert (top.area_ha, top.tags, shed.kind, shed.capacity) == (None, ("wet", "steep"), "building", 60)
    assert {"The file gives no area for Top.", "Columns that were not used: Soil."} <= set(found.notes)


@pytest.mark.parametrize(
    "content",
    [
        ",Top,Low,007\nTop,0,1.5,x\nLow,1,,0.5\n007,x,0.5,0\n",
        "Hours\nfrom;007;TOP;Low\nTop;impossible;-;1,5\nLow;0,5;1;-\n007;;;\n".replace("TOP", "Top"),
        "From,To,Hours\nTop,Low,1.5\nlow,top,1\nTop,007,impossible\nLow,007,0.5\n",
        "origin\tdestination\tminutes\nTop\tLow\t90\nLow\tTop\t60\nTop\t007\tx\n007\tLow\t30\n",
        workbook(
            W=[[None, None, "Top", "Low", "007"], [None, "Top", 0, 1.5, "x"], [None, "Low", 1, 0, 0.5], [None, "007"]]
        ),
    ],
    ids=["square", "square with gaps", "list", "minutes", "Excel"],
)
def test_trips(content):
    expected = {"Top": {"Low": 1.5, "007": None}, "Low": {"Top": 1, "007": 0.5}, "007": {"Top": None, "Low": 0.5}}
    assert read(content).work == expected


def test_a_workbook_gives_each_of_its_named_sheets_or_the_one_chosen():
    content = workbook(
        Land=[["Field", "Ha"], ["Top", 4]],
        History=[["Herd", "Head"], ["Sold in May", 9]],
        Herd=[["Group", "Head"], ["Cows", 30]],
    )
    assert [each.name for each in (*read(content).locations, *read(content).herd)] == ["Top", "Cows"]
    assert [each.name for each in read(content, sheet="history").herd] == ["Sold in May"]
