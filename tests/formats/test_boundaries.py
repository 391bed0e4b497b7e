import sqlite3
from contextlib import closing

import pyogrio
import pytest
import shapely

from lrp_core.formats.tables.paddocks import NO_COLUMN
from tests.formats import files
from tests.formats.files import areas, geojson, placed, question, read, refusal, squares, written, zipped

FOUR_EACH = pytest.approx({"007": 4, "Cae Môr": 4}, rel=1e-3)
GRID = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::27700"}}
GML3 = {"dataset_options": {"FORMAT": "GML3.2"}}


def without(members, name):
    return zipped({key: member for key, member in members.items() if key != name})


FORMS = {
    "GeoJSON": lambda: geojson(squares()),
    "GeoJSON in UTF-16": lambda: geojson(squares()).decode().encode("utf-16"),
    "GeoJSON on a grid": lambda: geojson(squares("EPSG:27700"), crs=GRID),
    "KML": files.kml,
    "KMZ": lambda: zipped({"doc.kml": files.kml(), "files/icon.png": b"\x89PNG"}),
    "KMZ in a zip": lambda: zipped({"farm.kmz": zipped({"doc.kml": files.kml()})}),
    "shapefile": lambda: zipped(written("f.shp", "EPSG:27700")),
    "shapefile in Web Mercator": lambda: zipped(written("f.shp", "EPSG:3857")),
    "shapefile from a Mac": lambda: zipped(
        {"__MACOSX/._f.shp": b"x"} | {f"farm/{k.upper()}": v for k, v in written("f.shp", "EPSG:32630").items()}
    ),
    "shapefile in a code page": lambda: zipped(written("f.shp", "EPSG:4326", encoding="cp1252")),
    "shapefile with no .cpg": lambda: without(written("f.shp", "EPSG:4326"), "f.cpg"),
    "shapefile with no .prj": lambda: without(written("f.shp", "EPSG:4326"), "f.prj"),
    "GeoPackage": lambda: written("f.gpkg", "EPSG:27700")["f.gpkg"],
    "GML 2": lambda: written("f.gml", "EPSG:27700", dataset_options={"FORMAT": "GML2"})["f.gml"],
    "zipped GML, latitude first": lambda: zipped(written("f.gml", "EPSG:4258", **GML3)),
    "WKT": lambda: files.wkt_table("EPSG:4326"),
    "WKT with an SRID": lambda: files.wkt_table("EPSG:27700", "SRID=27700;"),
    "WKT in Excel": lambda: files.workbook(S=[["Name", "WKT"], *([n, s.wkt] for n, s in squares().items())]),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_format_gives_the_same_fields_in_the_same_place(form):
    content = FORMS[form]()
    assert areas(content) == FOUR_EACH
    origin = read(content).layout.origin
    assert (origin.lon, origin.lat) == pytest.approx((-3.897, 52.301), abs=1e-3)


def test_an_undeclared_grid_is_asked_for_and_a_wrong_answer_is_asked_again():
    table = files.wkt_table("EPSG:27700")
    assert question(table) == question(table, crs="EPSG:4326") == question(table, crs="my grid") == "crs"
    assert areas(table, crs="27700") == FOUR_EACH


def test_a_drawing_in_metres_is_not_taken_for_degrees():
    assert question(geojson({"Top": shapely.box(0, 0, 80, 60)})) == "crs"


def test_holes_parts_and_heights():
    ring = shapely.box(0, 0, 200, 200).difference(shapely.box(50, 50, 150, 150))
    field = shapely.force_3d(placed(shapely.MultiPolygon([ring, shapely.box(300, 0, 400, 100)])), 80)
    assert areas(geojson({"Top": field})) == pytest.approx({"Top": 4}, rel=1e-3)


def test_hectares_are_true_however_far_apart_the_fields_are():
    far = shapely.transform(squares()["007"], lambda points: points + (60, 0))  # noqa: RUF005
    assert areas(geojson({"007": squares()["007"], "Cae Môr": far})) == FOUR_EACH


def test_says_what_was_renamed_mended_and_skipped():
    square, bow = squares()["007"], placed(shapely.Polygon([(0, 0), (200, 200), (200, 0), (0, 200)]))
    shapes = [
        ("Top", square),
        (" top ", squares()["Cae Môr"]),
        (".", square),
        (None, bow),
        ("Trough", square.centroid),
        ("No", None),
    ]
    found = read(geojson([({"FIELDNAME": name}, shape) for name, shape in shapes]))
    assert [each.name for each in found.locations] == ["Top", "top (2)", "Field 3", "Field 4"]
    for words in ("Left out 2 items with no area", '"top (2)"', "Named 2 fields", "crossed themselves: Field 4"):
        assert words in " ".join(found.notes)


def test_ponds_and_ditches_are_pointed_out_but_kept():
    square, strip = squares()["007"], placed(shapely.box(0, 0, 300, 2))
    shapes = [("Pond Field", "grass", square), ("Duck pond", "grass", square), ("A", "Yard", square), ("B", "", strip)]
    found = read(geojson([({"name": name, "use": use}, shape) for name, use, shape in shapes]))
    assert list(found.doubtful) == ["Duck pond", "A", "B"]
    assert [each.name for each in found.without(found.doubtful).locations] == ["Pond Field"]


def test_the_name_column_can_be_chosen():
    content = geojson([({"name": "a" * 40, "Ref": n}, shape) for n, shape in enumerate(squares().values())])
    assert list(areas(content)) == list(areas(content, name_column=NO_COLUMN)) == ["Field 1", "Field 2"]
    assert list(areas(content, name_column="ref")) == ["0", "1"]
    assert 'Did you mean "Ref"' in refusal(content, name_column="Reff")


def test_one_layer_of_several_can_be_chosen():
    content = zipped({"a.geojson": geojson(squares(names=["Top"])), "b.kml": files.kml()})
    assert list(areas(content)) == ["Top", *files.NAMES]
    assert areas(content, sheet="b.kml") == FOUR_EACH


def test_a_shapefile_needs_its_parts():
    parts = written("f.shp", "EPSG:27700")
    assert "one part of a shapefile" in refusal(parts["f.shp"])
    assert "missing" in refusal(without(parts, "f.shx"))
    assert "damaged" in refusal(zipped(parts | {"f.shp": parts["f.shp"][:-40]}))
    assert question(without(parts, "f.prj")) == "crs"


def test_no_upload_can_make_another_file_be_read(tmp_path):
    other = tmp_path / "other.kml"
    other.write_bytes(files.kml())
    virtual = f"<OGRVRTDataSource><OGRVRTLayer><SrcDataSource>{other}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>"
    parts = written("f.shp", "EPSG:27700")
    assert "not a kind of file" in refusal(virtual)
    assert "damaged" in refusal(zipped(parts | {"f.shp": virtual}))
    assert "DOCTYPE" in refusal(f'<!DOCTYPE kml [<!ENTITY e SYSTEM "{other}">]><kml>&e;</kml>')
    assert "not followed" in refusal(f"<kml><NetworkLink><Link><href>{other}</href></Link></NetworkLink></kml>")
    definition = tmp_path / "grid"
    definition.write_text("<1> +proj=tmerc +lat_0=49 +lon_0=-2 +x_0=400000 +y_0=-100000 +ellps=airy <>")
    assert question(zipped(parts | {"f.prj": f"+init={definition}:1"})) == "crs"


def altered_geopackage(folder, script):
    path = folder / "f.gpkg"
    path.write_bytes(written("f.gpkg", "EPSG:27700", layer_options={"SPATIAL_INDEX": "NO"})["f.gpkg"])
    with closing(sqlite3.connect(path)) as database:
        database.executescript(script)
    return path.read_bytes()


@pytest.mark.parametrize(
    "script",
    [
        "CREATE TABLE kept AS SELECT * FROM f; DROP TABLE f; CREATE VIEW f AS SELECT * FROM kept",
        "DROP TABLE f; CREATE VIRTUAL TABLE f USING rtree(fid, west, east)",
        "ALTER TABLE f ADD COLUMN twice AS (fid * 2)",
    ],
)
def test_a_geopackage_layer_that_is_a_program_is_not_run(tmp_path, script):
    assert 'The GeoPackage does not hold "f" as a plain table' in refusal(altered_geopackage(tmp_path, script))


def test_gdal_sees_only_the_rows_of_a_geopackage(tmp_path, monkeypatch):
    script = """CREATE VIEW others AS SELECT 1; CREATE VIRTUAL TABLE boxes USING rtree(id, west, east);
        CREATE TABLE sums (a, b AS (a + 1)); ALTER TABLE f ADD COLUMN "a ""b"", c" TEXT(9) DEFAULT 'pond'"""
    gdal_read, seen = pyogrio.raw.read, []

    def spy(path, **options):
        with closing(sqlite3.connect(path)) as database:
            seen.extend(database.execute("SELECT type, name FROM sqlite_master WHERE sql IS NOT NULL"))
            assert not database.execute("SELECT * FROM gpkg_spatial_ref_sys").fetchall()
        return gdal_read(path, **options)

    monkeypatch.setattr(pyogrio.raw, "read", spy)
    assert set(read(altered_geopackage(tmp_path, script)).doubtful) == set(files.NAMES)
    tables = ("f", "gpkg_contents", "gpkg_geometry_columns", "gpkg_spatial_ref_sys")
    assert sorted(seen) == [("table", name) for name in tables]
