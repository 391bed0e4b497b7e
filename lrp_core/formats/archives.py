"""Open a zip in memory, within the limits. A member's name is never used as a path."""

import io
import zipfile

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.formats import limits


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def unzip(content: bytes, place: str) -> dict[str, bytes]:
    """The members by name, with those of any .zip or .kmz inside."""
    members: dict[str, bytes] = {}
    waiting, unzipped, files = [("", content, 1)], 0, 0
    while waiting:
        folder, packed, depth = waiting.pop()
        limits.ZIP_DEPTH.check(depth, place)
        files += packed.count(b"PK\x01\x02")
        limits.ZIPPED_FILES.check(files, place)
        with limits.damage_reported(place, "zip or workbook"), zipfile.ZipFile(io.BytesIO(packed)) as archive:
            entries = [entry for entry in archive.infolist() if not _is_clutter(entry)]
            unzipped += sum(entry.file_size for entry in entries)
            limits.UNZIPPED_BYTES.check(unzipped, place)
            for entry in entries:
                name, member = folder + entry.filename, _read(archive, entry, place)
                if name.lower().endswith((".zip", ".kmz")):
                    waiting.append((f"{name}/", member, depth + 1))
                else:
                    members[name] = member
    return members


def _read(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, place: str) -> bytes:
    # Only these two methods stop at the size that the zip declares.
    if entry.flag_bits & 1 or entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        what = "This zip has a password or an unusual compression."
        raise InputError(Mistake(place, what, "Unzip it, and zip it again in the ordinary way."))
    with archive.open(entry) as member:
        return member.read(entry.file_size + 1)


def _is_clutter(entry: zipfile.ZipInfo) -> bool:
    return entry.is_dir() or "__MACOSX/" in entry.filename or entry.filename.rpartition("/")[2].startswith("._")
