"""Read a layout, paddock list, herd list or work matrix."""

import argparse
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.json_file import read_bytes
from lrp_core.basics.words import amount, listed
from lrp_core.cli.common import ExitCode, print_json
from lrp_core.estimates.areas import area_of
from lrp_core.farm.farm import Farm
from lrp_core.farm.file import farm_text, load_farm
from lrp_core.formats.choices import HECTARES_IN, AmbiguousFile, Choices, Imported

_ANSWERS = {
    "crs": "--crs EPSG:NUMBER",
    "area_unit": "--area-unit ha, acres or m2",
    "table": "--table, as in --table paddocks",
    "encoding": "--encoding, as in --encoding cp1250",
    "decimal": "--decimal point or --decimal comma",
    "dates": "--dates day-first or --dates month-first",
}


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="GeoJSON, KML, KMZ, GML, GeoPackage, zipped shapefile, CSV or .xlsx")
    add("--crs", help="the coordinate system, such as EPSG:27700")
    add("--sheet", metavar="NAME", help="the one sheet or layer to read")
    add("--name-column", metavar="HEADING", help="the column that holds the names")
    add("--area-unit", choices=list(HECTARES_IN), help="the unit of the area column")
    add("--encoding", help="the encoding of text that is not Unicode, such as cp1250")
    add("--decimal", choices=["point", "comma"], help="the decimal mark, where 1,250 could be either")
    add("--dates", choices=["day-first", "month-first"], help="the order, where 03/04/2027 could be either")
    add("--table", metavar="KIND", help="what the table lists, such as paddocks, groups, animals or weighings")
    pair: dict[str, Any] = {"action": "append", "default": [], "type": _pair}
    add("--column", dest="columns", metavar="HEADING=ROLE", help="what a column is, such as Lot=group", **pair)
    add("--species", help="the kind of the animals that the file does not name, such as sheep")
    add("--class", dest="classes", metavar="NAME=CLASS", help="a class or livestock units, such as Reds=ewes", **pair)
    add("--leave-out", action="append", default=[], metavar="NAME", help="a location to leave out; may be repeated")
    add("--grazing-only", action="store_true", help="leave out what looks like a pond, lane or ditch")
    add("--add-to", metavar="FARM", help="a farm file to add to, in place of a new farm; it is not changed")
    add("--no-grass", action="store_true", help="estimate a new farm's capacities, and leave grass and feed uncounted")
    add("--output", metavar="FILE", help="write the resulting farm to this farm file")


def _pair(text: str) -> tuple[str, str]:
    name, _, value = text.rpartition("=")
    if not (name.strip() and value.strip()):
        raise argparse.ArgumentTypeError(f'"{text}" needs a name and a value, with = between them')
    return name.strip(), value.strip().casefold()


def run(options: argparse.Namespace) -> ExitCode:
    from lrp_core.formats.merging import add_to_farm, name_from, start_farm
    from lrp_core.formats.summary import as_data, headline

    farm = load_farm(options.add_to) if options.add_to else None
    found = _read(options, farm)
    notes = list(found.notes)
    if found.doubtful:
        notes.append(f"These may not be grazing land: {listed(found.doubtful)}. --grazing-only leaves them out.")
    if farm or options.output:
        name, grass = name_from(Path(options.file).name), not options.no_grass
        edit = add_to_farm(farm, found, grass) if farm else start_farm(found, name, grass=grass)
        notes += edit.notes
        if options.output:
            _write(edit.farm, Path(options.output))
    if options.json:
        print_json(as_data(found, notes))
    else:
        print(f"Read {headline(found)}.", *_lines(found), *notes, sep="\n")
        print(f"Wrote {options.output}." if options.output else "To write a farm file, add --output FILE.")
    return ExitCode.DONE


def _read(options: argparse.Namespace, farm: Farm | None) -> Imported:
    from lrp_core.formats.upload import read_upload

    given = {field.name: getattr(options, field.name) for field in fields(Choices)}
    choices = replace(Choices(**given), columns=tuple(options.columns), classes=tuple(options.classes))
    try:
        found = read_upload(read_bytes(options.file), options.file, choices, farm)
    except AmbiguousFile as question:
        asked = question.mistakes[0]
        raise InputError(Mistake(asked.place, asked.what, f"{asked.cure} Use {_ANSWERS[question.choice]}.")) from None
    if farm and found.whole_farm:
        raise InputError(Mistake(options.file, "This is a whole farm, not a part to add.", "Leave out --add-to."))
    return found.without([*options.leave_out, *(found.doubtful if options.grazing_only else ())])


def _lines(found: Imported) -> list[str]:
    areas = ((location.name, area_of(location)) for location in found.locations)
    places = [f"  {name}" if area is None else f"  {name}: {amount(area)} ha" for name, area in areas]
    return places + [f"  {group.name}: {group.count} head" for group in found.herd]


def _write(farm: Farm, path: Path) -> None:
    try:
        path.write_text(farm_text(farm), encoding="utf-8")
    except OSError as error:
        what = f"It cannot be written ({error.strerror})."
        raise InputError(Mistake(str(path), what, "Choose another name or folder.")) from None
