import random

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from lrp_core.basics.errors import InputError
from lrp_core.formats import limits
from lrp_core.formats.archives import is_zip, unzip
from lrp_core.formats.merging import start_farm
from lrp_core.formats.workbook.farm_workbook import farm_workbook
from lrp_core.resources import sample_farm
from tests.formats import files
from tests.formats.files import geojson, read, refusal, squares, zipped
from tests.formats.test_boundaries import FORMS
from tests.formats.test_herds import ANIMALS

GOOD_FILES = {name: FORMS[name] for name in ("GeoJSON", "KML", "shapefile", "GeoPackage", "GML 2", "WKT")} | {
    "animals": lambda: ANIMALS,
    "workbook": lambda: farm_workbook(sample_farm("example_calving")),
}
HEADINGS = [
    "name,ha,capacity",
    "name,count,arrives",
    "tag,dob,dam",
    "tag,type,due",
    "from,to,hours",
    ",A,B",
    "id,wkt,crs",
]
CELLS = [
    "A",
    "B",
    "",
    "1",
    "1e999",
    '"1,250"',
    "2027-02-03",
    "1900",
    "2200-12-31",
    "3/4/27",
    "x" * 300,
    "POINT(1 2)",
    "²",
]


def is_accepted(content):
    """The file must give a farm, or a message with a cure."""
    try:
        found = read(content)
        assert found.locations or found.herd or found.work or found.whole_farm
        start_farm(found, "Farm")
    except InputError as error:
        assert error.mistakes
        assert all(mistake.what and mistake.cure for mistake in error.mistakes)
        return False
    return True


def damaged(content, chance):
    if is_zip(content) and chance.random() < 0.8:
        members = unzip(content, "zip")
        name = chance.choice(list(members))
        return zipped(members | {name: damaged(members[name], chance)})
    at = chance.randrange(len(content))
    filler = chance.choice([b"", chance.randbytes(3), b"9", b"-", b",", b"e99", content[at // 2 : at // 2 + 20]])
    return content[:at] + filler + content[at + chance.choice([0, len(filler), 9, len(content)]) :]


@pytest.mark.parametrize("kind", GOOD_FILES)
def test_any_damage_gives_a_farm_or_a_message(kind):
    content, chance = GOOD_FILES[kind](), random.Random(1)
    content = content.encode() if isinstance(content, str) else content
    assert is_accepted(content)
    assert {is_accepted(damaged(content, chance)) for _ in range(30)} == {True, False}


def verdicts(contents, examples):
    seen = set()

    @settings(max_examples=examples, derandomize=True, deadline=None, database=None)
    @given(contents)
    def upload(content):
        seen.add(is_accepted(content))

    upload()
    return seen


def test_any_bytes_give_a_farm_or_a_message():
    starts = st.sampled_from([b"", b"{", b"<kml>", b"PK\x03\x04", b"\xff\xfe", b"name,ha\n", b"name,ha\nTop,1\n"])
    assert verdicts(st.tuples(starts, st.binary(max_size=60)).map(b"".join), 100) == {True, False}


def test_any_table_gives_a_farm_or_a_message():
    rows = st.lists(st.tuples(*[st.sampled_from(CELLS)] * 3).map(",".join), max_size=3).map("\n".join)
    assert verdicts(st.tuples(st.sampled_from(HEADINGS), rows).map("\n".join), 150) == {True, False}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"%PDF-1.7", "a PDF"),
        (b"\x89PNG\r\n", "a picture"),
        (b"\xd0\xcf\x11\xe0", ".xlsx"),
        (b"\x7fELF\x02\x01\x01\x00", "not a kind of file"),
        (b'{"format": 1, "status": "optimal"}', "not a kind of file"),
        (zipped({"letter.txt": "Dear"}), "no boundaries or tables"),
        (zipped({"doc.kml": files.kml()})[:-30], "damaged"),
        (files.kml()[:-30], "cut short"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_wrong_kind_of_file_is_named(content, words):
    assert words in refusal(content)


@pytest.mark.parametrize(
    ("limit", "content"),
    [
        ("FILE_BYTES", "name,ha\nTop,1\n"),
        ("UNZIPPED_BYTES", zipped({"doc.kml": files.kml()})),
        ("ZIPPED_FILES", zipped({"doc.kml": files.kml(), "a": ""})),
        ("ZIP_DEPTH", zipped({"a.kmz": zipped({"doc.kml": files.kml()})})),
        ("ROWS", "name,ha\nTop,1\n"),
        ("ROWS", files.workbook(S=[["name", "ha"], ["Top", 1]])),
        ("COLUMNS", "name,ha\nTop,1\n"),
        ("CELLS", "name,ha\nTop,1\n"),
        ("CSV_CHARACTERS", "name,ha\nTop,1\n"),
        ("EXCEL_CELLS", files.workbook(S=[["name", "ha"], ["Top", 1]])),
        ("MARKUP_DEPTH", files.kml()),
        ("GROUPS", "name,count\nCows,1\nBulls,1\n"),
        ("MARKUP_ITEMS", files.kml()),
        ("SHAPES", geojson(squares())),
        ("CORNERS", geojson(squares())),
        ("CROSSINGS", geojson({"Star": files.placed(shapely.Polygon([(0, 0), (5, 9), (9, 0), (0, 6), (9, 6)]))})),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isupper() else "",
)
def test_each_limit_is_enforced(limit, content, monkeypatch):
    read(content)
    lowered = getattr(limits, limit)._replace(most=1)
    monkeypatch.setattr(limits, limit, lowered)
    assert f"over the limit of 1 {lowered.of}" in refusal(content)
