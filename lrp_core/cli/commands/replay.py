"""Turn a record of real moves into a plan and cost it, whatever rules it breaks."""

import argparse
from pathlib import Path

from lrp_core.basics.json_file import read_bytes
from lrp_core.cli.common import ExitCode, print_json, warn, with_wildcards
from lrp_core.cli.reading import add_reading_flags, asking_for_flags, choices_from, write_farm
from lrp_core.farm.doubts import doubts
from lrp_core.farm.file import load_farm

_PARTS = ("dates", "fields", "herd", "rests")


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("farm", metavar="FARM", help="a farm file; it is not changed")
    add("records", metavar="RECORDS", nargs="+", help="a diary of moves as CSV or .xlsx, or PastureMap's export")
    add("--mob", action="append", metavar="NAME", help="replay only this mob; may be repeated")
    add("--take", action="append", default=[], choices=[*_PARTS, "all"], help="take this from the diary, not the farm")
    add("--output", metavar="FILE", help="write the farm that was replayed to this farm file, to plan it")
    add_reading_flags(parser)


def run(options: argparse.Namespace) -> ExitCode:
    from lrp_core.analysis.records.proposing import fitted, parts_needed
    from lrp_core.analysis.records.replay import replay
    from lrp_core.analysis.records.wording import in_words
    from lrp_core.formats.diary_upload import read_diary

    farm = load_farm(options.farm)
    warn(doubts(farm))
    files = [(path.name, read_bytes(path)) for path in with_wildcards(options.records)]
    with asking_for_flags():
        diary = read_diary(files, farm, choices_from(options))
    diary = diary.only_named(options.mob) if options.mob else diary
    edit = fitted(farm, diary, set(_PARTS if "all" in options.take else options.take) | parts_needed(farm, diary))
    real = replay(edit.farm, diary, edit.notes)
    if options.output:
        write_farm(real.farm, Path(options.output))
    if options.json:
        print_json(real.to_dict())
    else:
        print(*in_words(real), sep="\n")
    return ExitCode.DONE
