"""Find the farm files in folders and zips, for a batch. A file that is not a farm fails only in its own turn."""

from functools import partial
from pathlib import Path
from typing import NoReturn

from lrp_core.analysis.schemes.evaluation import Entrant
from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.json_file import read_bytes
from lrp_core.farm.file import load_farm, parse_farm
from lrp_core.formats.archives import is_zip, unzip
from lrp_core.formats.limits import FILE_BYTES
from lrp_core.formats.tables.names import counting_key


def farms_in_upload(name: str, content: bytes) -> list[Entrant]:
    """A farm file, or a zip of them."""
    if not is_zip(content):
        return [Entrant(name, partial(parse_farm, content, name))]
    try:
        FILE_BYTES.check(len(content), name)
        members = unzip(content, name)
    except InputError as error:
        return _refused(name, error)
    found = sorted(filter(_is_farm_file, members), key=counting_key)
    return [Entrant(member, partial(parse_farm, members[member], member)) for member in found] or _empty(name)


def farms_at(path: Path) -> list[Entrant]:
    """A farm file, a zip of them, or a folder and those inside it. Not for paths typed in the dashboard."""
    if path.is_dir():
        files = sorted(filter(_is_farm_file, map(str, path.rglob("*"))), key=counting_key)
        return [Entrant(file, partial(load_farm, file)) for file in files] or _empty(str(path))
    if path.suffix.lower() != ".zip":
        return [Entrant(str(path), partial(load_farm, path))]
    try:
        return farms_in_upload(str(path), read_bytes(path))
    except InputError as error:
        return _refused(str(path), error)


def _is_farm_file(name: str) -> bool:
    return name.lower().endswith(".json") and not Path(name).name.startswith(".")


def _empty(name: str) -> list[Entrant]:
    return _refused(name, InputError(Mistake(name, "It holds no farm files.", "Their names must end in .json.")))


def _refused(name: str, error: InputError) -> list[Entrant]:
    def refuse() -> NoReturn:
        raise error

    return [Entrant(name, refuse)]
