"""Read a layout, paddock list, herd list or work matrix."""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.json_file import read_bytes
from lrp_core.basics.words import listed
from lrp_core.cli.common import ExitCode, print_json, progress
from lrp_core.cli.reading import add_reading_flags, asking_for_flags, choices_from, named_value, write_farm
from lrp_core.estimates.areas import area_of
from lrp_core.farm.editing.starting import could_start_with_grass
from lrp_core.farm.farm import Farm
from lrp_core.farm.file import load_farm
from lrp_core.formats.choices import HECTARES_IN, Imported
from lrp_core.holding.measures import METRIC, Measures


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="GeoJSON, KML, KMZ, GML, GeoPackage, zipped shapefile, CSV or .xlsx")
    add("--crs", help="the coordinate system, such as EPSG:27700")
    add("--name-column", metavar="HEADING", help="the column that holds the names")
    add("--area-unit", choices=list(HECTARES_IN), help="the unit of the area column")
    add("--table", metavar="KIND", help="what the table lists, such as paddocks, groups, animals or weighings")
    pair: dict[str, Any] = {"action": "append", "default": [], "type": named_value}
    add("--species", help="the kind of the animals that the file does not name, such as sheep")
    add("--class", dest="classes", metavar="NAME=CLASS", help="a class or livestock units, such as Reds=ewes", **pair)
    add("--covers", choices=["total", "above-residual"], help="what the covers of a farm walk count")
    add("--growth", choices=["years", "curve"], help="plan for each year of measured growth (default), or their mean")
    add_reading_flags(parser)
    add("--leave-out", action="append", default=[], metavar="NAME", help="a location to leave out; may be repeated")
    add("--grazing-only", action="store_true", help="leave out what looks like a pond, lane, yard or outline")
    add("--add-to", metavar="FARM", help="a farm file to add to, in place of a new farm; it is not changed")
    add("--grass", action="store_true", help="have a farm that gets its first fields count its grass and feed")
    add("--output", metavar="FILE", help="write the resulting farm to this farm file")


def run(options: argparse.Namespace) -> ExitCode:
    from lrp_core.formats.merging import add_to_farm, name_from, start_farm
    from lrp_core.formats.summary import as_data, headline

    farm = load_farm(options.add_to) if options.add_to else None
    found = _read(options, farm)
    notes = [*(account.sentence() for account in found.accounts), *found.notes, *_questions(found)]
    if farm or options.output:
        name, grass = name_from(Path(options.file).name), options.grass
        edit = add_to_farm(farm, found, grass) if farm else start_farm(found, name, grass=grass)
        notes += edit.notes
        if options.output:
            write_farm(edit.farm, Path(options.output))
            if not (grass or found.whole_farm) and could_start_with_grass(farm, edit.farm):
                progress("This farm could count its grass and feed, in place of estimated capacities: add --grass.")
    if options.json:
        print_json(as_data(found, notes))
    else:
        measures = farm.measures if farm else METRIC
        print(f"Read {headline(found, measures)}.", *_lines(found, measures), *notes, sep="\n")
        print(f"Wrote {options.output}." if options.output else "To write a farm file, add --output FILE.")
    return ExitCode.DONE


def _questions(found: Imported) -> Iterator[str]:
    if found.doubtful:
        doubts = listed(found.with_reasons(found.doubtful))
        yield f"These may not be grazing land, or may count it twice: {doubts}. --grazing-only leaves them out."
    if unknown := found.unknown_stock:
        yield (
            f"What kind of animal are {listed(unknown)}? "
            "The file does not say, so the livestock units are only a guess. "
            f'Say with --species, as in --species sheep, or with --class, as in --class "{unknown[0]}=ewes".'
        )


def _read(options: argparse.Namespace, farm: Farm | None) -> Imported:
    from lrp_core.formats.upload import read_upload

    with asking_for_flags():
        found = read_upload(read_bytes(options.file), options.file, choices_from(options), farm)
    if options.covers and not found.walk:
        cure = "Add a farm walk with --add-to FARM. If need be, name its column, as in --column Reading=cover."
        raise InputError(Mistake(options.file, "--covers is given, but no covers of a farm's fields were read.", cure))
    if farm and found.whole_farm:
        raise InputError(Mistake(options.file, "This is a whole farm, not a part to add.", "Leave out --add-to."))
    return found.without([*options.leave_out, *(found.doubtful if options.grazing_only else ())])


def _lines(found: Imported, measures: Measures) -> list[str]:
    areas = ((location.name, area_of(location)) for location in found.locations)
    places = [f"  {name}" if area is None else f"  {name}: {measures.say(area, 'ha')}" for name, area in areas]
    return places + [f"  {group.name}: {group.count} head" for group in found.herd]
