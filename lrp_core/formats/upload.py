"""Read any upload. Its kind is told from its content, never from its name."""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from datetime import date

from lrp_core.basics.errors import InputError, Mistake, suggest
from lrp_core.basics.json_file import parse_json
from lrp_core.basics.words import counted, listed
from lrp_core.farm.farm import Farm
from lrp_core.formats import limits
from lrp_core.formats.archives import is_zip, unzip
from lrp_core.formats.choices import AmbiguousFile, Choices, Imported
from lrp_core.formats.herds.classing import check_classes
from lrp_core.formats.maps.boundaries import read_boundaries
from lrp_core.formats.maps.features import Feature, boundaries_of
from lrp_core.formats.maps.geojson import geojson_features
from lrp_core.formats.maps.layers import SHAPEFILE_START, SQLITE_START, geopackage_features, shapefile_features
from lrp_core.formats.maps.markup import markup_features
from lrp_core.formats.readers import read_table
from lrp_core.formats.tables.columns import check_stated
from lrp_core.formats.tables.finding import find_table
from lrp_core.formats.tables.kinds import KINDS
from lrp_core.formats.tables.sheets import Sheet, read_csv, read_excel
from lrp_core.formats.tables.table import Table
from lrp_core.formats.tables.text import decode, folded, tidy, wrong_kind
from lrp_core.formats.workbook.farm_workbook import farm_from_sheets, is_farm_workbook

# A workbook's first table is read, and any other whose sheet is named for what it lists.
_SHEET_NAMES = re.compile(
    r"\b(paddocks|fields|locations|herd|groups|mobs|animals|stock|cattle|sheep|trips|work|w|matrix)\b", re.I
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": (
        "an old Office file, or one with a password",
        "Save it as .xlsx with no password, or as CSV.",
    ),
    b"%PDF": ("a PDF", "Upload the spreadsheet or the boundary file that it was made from."),
    b"\x89PNG": ("a picture", "To trace over it, add it on the Map page."),
    b"\xff\xd8\xff": ("a picture", "To trace over it, add it on the Map page."),
    SHAPEFILE_START: (
        "one part of a shapefile",
        "Zip the .shp with its .shx, .dbf and .prj files, and upload the zip.",
    ),
}


@dataclass
class _Contents:
    layers: dict[str, list[Feature]] = field(default_factory=dict)
    sheets: list[Sheet] = field(default_factory=list)


def read_upload(
    content: bytes, name: str, choices: Choices | None = None, farm: Farm | None = None, today: date | None = None
) -> Imported:
    """What the file holds, fitted to the map and calendar of `farm` if it is to be added to one.

    Raises `InputError`, or its subclass `AmbiguousFile` where one of the `choices` would settle the matter.
    """
    place, choices, found = tidy(name) or "The file", choices or Choices(), Imported(today or date.today())
    limits.FILE_BYTES.check(len(content), place)
    contents = _open(content, place, choices, found)
    if is_farm_workbook(contents.sheets):
        found.whole_farm = farm_from_sheets(contents.sheets)
    if whole := found.whole_farm:
        return replace(found, locations=list(whole.locations), herd=list(whole.herd), layout=whole.layout)
    if contents.sheets:
        tables = _tables(contents.sheets, place, choices, found)
        check_stated([heading for table in tables for heading in table.headings], choices, place)
        for table in tables:
            read_table(table, choices, farm, found)
    else:
        boundaries = boundaries_of(_features(contents.layers, place, choices, found), place, choices)
        check_stated(boundaries.table.headings, choices, place)
        read_boundaries(boundaries, choices, farm, found)
        found.accounts.append(boundaries.table.account("location"))
    found.used["table"] = found.accounts[0].kind
    check_classes(choices, found, place)
    accounted = [note for account in found.accounts for note in account.notes()]
    found.notes = list(dict.fromkeys([*accounted, *found.notes]))
    return found


def sheets_in(content: bytes, place: str, choices: Choices) -> tuple[list[Sheet], list[str]]:
    """The sheets of a table or workbook, or the chosen one, and notes on how it was decoded. A map has none."""
    limits.FILE_BYTES.check(len(content), place)
    found = Imported()
    return _chosen_sheets(_open(content, place, choices, found).sheets, place, choices), found.notes


def _open(content: bytes, place: str, choices: Choices, found: Imported) -> _Contents:
    for start, (kind, cure) in _OTHER_FORMATS.items():
        if content.startswith(start):
            raise InputError(Mistake(place, f"This is {kind}, which cannot be imported.", cure))
    if is_zip(content):
        members = unzip(content, place)
        if "[Content_Types].xml" in members and "xl/workbook.xml" in members:
            return _Contents(sheets=read_excel(content, members, place))
        return _open_zip(members, place, choices, found)
    if content.startswith(SQLITE_START):
        found.options["sheet"], layers = geopackage_features(content, place, choices.sheet)
        return _Contents(layers)
    text = decode(content, place, choices.encoding, found.notes)
    first = re.search(r"\S", text)
    if first is None:
        raise InputError(Mistake(place, "The file is empty.", "Check that it was saved, and upload it again."))
    if first[0] == "<":
        return _Contents({place: markup_features(text, place, found.notes)})
    if first[0] not in "{[":
        return _Contents(sheets=[read_csv(text, place)])
    limits.MARKUP_ITEMS.check(sum(map(text.count, ",[{")), place)
    data = parse_json(text, place)
    if isinstance(data, dict) and "type" in data:
        return _Contents({place: geojson_features(data, place)})
    if not isinstance(data, dict) or not data.keys() & {"calendar", "locations", "herd"}:
        raise wrong_kind(place)
    found.whole_farm = Farm.model_validate(data)
    return _Contents()


def _open_zip(members: dict[str, bytes], place: str, choices: Choices, found: Imported) -> _Contents:
    by_stem: dict[str, dict[str, bytes]] = defaultdict(dict)
    for name, member in members.items():
        stem, _, extension = name.lower().rpartition(".")
        by_stem[stem][extension] = member
    names = [name for name in members if re.search(r"\.(shp|kml|gml|gpkg|geojson)$", name, re.IGNORECASE)]
    names = names or [name for name in members if re.fullmatch(r"(?!\[).*\.(csv|tsv|xlsx|json)", name, re.IGNORECASE)]
    names = names or [name for name in members if name.endswith(".xml") and b"opengis.net/gml" in members[name][:5000]]
    if not names:
        what = "There are no boundaries or tables in it that the planner reads."
        raise InputError(Mistake(place, what, "Zip a shapefile, GML or KML file; save a spreadsheet as .xlsx or CSV."))
    if len(names) == 1 and not names[0].lower().endswith(".shp"):
        return _open(members[names[0]], place, choices, found)
    contents, within = _Contents(), replace(choices, sheet=None)
    for name in [_chosen(choices.sheet, names, place)] if choices.sheet else names:
        stem, _, extension = name.lower().rpartition(".")
        if extension == "shp":
            contents.layers[name] = shapefile_features(by_stem[stem], place, choices.encoding, found.notes)
        elif extension in ("kml", "gml", "gpkg", "geojson") and not is_zip(members[name]):
            inner = _open(members[name], f"{place}, {tidy(name)}", within, found)
            contents.layers[name] = [feature for layer in inner.layers.values() for feature in layer]
        else:
            raise InputError(Mistake(place, "It holds several tables.", "Unzip it, and upload them one at a time."))
        limits.SHAPES.check(sum(map(len, contents.layers.values())), place)
    found.options["sheet"] = names
    return contents


def _chosen(wanted: str, names: list[str], place: str) -> str:
    if name := next((name for name in names if folded(name) == folded(wanted)), None):
        return name
    raise InputError(Mistake(place, f'It has no sheet or layer called "{wanted}".', suggest(wanted, names)))


def _chosen_sheets(sheets: list[Sheet], place: str, choices: Choices) -> list[Sheet]:
    names = [sheet.name for sheet in sheets]
    return [sheets[names.index(_chosen(choices.sheet, names, place))]] if choices.sheet and any(names) else sheets


def _features(layers: dict[str, list[Feature]], place: str, choices: Choices, found: Imported) -> list[Feature]:
    if choices.sheet and not layers:
        _chosen(choices.sheet, found.options.get("sheet", []), place)
    if len(layers) > 1:
        found.notes.append(f"The layers {listed(layers)} were read together. You can choose just one.")
    return [feature for layer in layers.values() for feature in layer]


def _tables(sheets: list[Sheet], place: str, choices: Choices, found: Imported) -> list[Table]:
    found.options["sheet"] = [sheet.name for sheet in sheets]
    sheets = _chosen_sheets(sheets, place, choices)
    tables: dict[str, Table] = {}
    read = []
    for sheet in sheets:
        if tables and not _SHEET_NAMES.search(sheet.name):
            continue
        table = find_table(sheet, replace(choices, table=None) if tables else choices)
        if table and tables.setdefault(KINDS[table.kind].part, table) is table:
            read.append(f'"{sheet.name}"')
    if not tables:
        cure = (
            "Head the columns Name and Area (ha) for paddocks; Name and Count for groups; "
            "Tag, Sex and Birth date for animals; or From, To and Hours for trips. Or say what the table lists."
        )
        raise AmbiguousFile(
            "table", Mistake(place, "No row of headings for paddocks, animals or trips was found.", cure)
        )
    if skipped := [name for sheet in sheets if (name := f'"{sheet.name}"') not in read]:
        others = f"{counted(len(skipped), 'other sheet')}: {listed(skipped, most=4)}"
        found.notes.append(f"Read the sheet {listed(read)}, and skipped {others}. You can choose another.")
    return [tables[part] for part in ("land", "trips", "herd", "records") if part in tables]
