"""Bytes to text, in the encodings that Windows, Macs and spreadsheets save."""

import codecs
import re
import unicodedata

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.formats.choices import AmbiguousFile

ENCODINGS = {
    "cp1252": "Western European (Windows)",
    "cp1250": "Central European (Windows)",
    "cp1251": "Cyrillic (Windows)",
    "cp1253": "Greek (Windows)",
    "cp1254": "Turkish (Windows)",
    "cp1255": "Hebrew (Windows)",
    "cp1256": "Arabic (Windows)",
    "cp1257": "Baltic (Windows)",
    "cp932": "Japanese (Windows)",
    "gb18030": "Chinese (Windows)",
    "cp949": "Korean (Windows)",
    "mac-roman": "Western European (old Mac)",
    "cp850": "Western European (MS-DOS)",
}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What other code pages, and UTF-8, look like when they are read as Western European.
_GARBLED = re.compile(
    r"[¡-ÿ]{3}|[¹³¼¾][a-z]{2}|[ÂÃ][\x80-¿]|â€|[A-Za-z][¡-¬®-±³µ-¹¼-¿ƒ†‡‰][A-Za-z]|[a-z][ŠŽŒÕ]|[\ufffd]"
)
_SAMPLE = 1_000_000


def decode(content: bytes, place: str, encoding: str | None, notes: list[str]) -> str:
    """A byte-order mark wins, then `encoding`, then what the bytes show."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)
    if not marked and re.search(rb"[\x00-\x08\x0e-\x19]", content[:2000]):
        raise wrong_kind(place)
    declared = re.match(rb"\s*<\?xml[^>]{0,100}encoding=[\"']([\w-]{1,30})", content[:300])
    named = marked or encoding or (declared[1].decode() if declared else None)
    try:
        return content.decode(known_encoding(named or "utf-8")).lstrip("\ufeff")
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
    if marked:
        raise InputError(Mistake(f"{place}, line {line}", "The text is damaged here.", "Save the file again."))
    text = content.decode("cp1252", errors="replace")
    # Editors often save XML in the local code page and leave its claim to be UTF-8.
    if (named and (encoding or known_encoding(named) != "utf-8")) or _GARBLED.search(text, 0, _SAMPLE):
        what = f"The text here is not {named or 'UTF-8'}, and the file does not say which encoding it is in."
        cure = "Save it as UTF-8 (in Excel: CSV UTF-8), or say which encoding it has."
        raise AmbiguousFile("encoding", Mistake(f"{place}, line {line}", what, cure))
    example = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text[:_SAMPLE])
    notes.append(
        "The file is not UTF-8, so its encoding was taken as Western European (Windows-1252). "
        f'If "{example[0] if example else "a name"}" looks wrong, choose another encoding.'
    )
    return text


def known_encoding(name: str) -> str:
    try:
        codec = codecs.lookup(name).name
        if codec.startswith(("utf-", "cp", "iso", "mac", "gb", "euc", "shift", "big5", "koi", "ascii")):
            return codec
    except (LookupError, ValueError):
        pass
    raise AmbiguousFile("encoding", Mistake("Encoding", f'"{name[:40]}" is not known.', "Use a name such as cp1252."))


def wrong_kind(place: str) -> InputError:
    cure = (
        "Upload boundaries (GeoJSON, KML, KMZ, GML, GeoPackage or a zipped shapefile) or a table (CSV or Excel .xlsx)."
    )
    return InputError(Mistake(place, "This is not a kind of file that the planner reads.", cure))


def tidy(text: str) -> str:
    """On one line, without padding or invisible characters, and with accents in one spelling."""
    if text.isascii() and text.isprintable() and "  " not in text:
        return text.strip()
    visible = re.sub("[\u200b\u2060\ufeff\xad\ud800-\udfff\ufffe\uffff]", "", text)
    return " ".join(re.sub(r"[\x00-\x1f\x7f]", " ", unicodedata.normalize("NFC", visible)).split())


def folded(name: str) -> str:
    """Equal for two spellings of one name."""
    return unicodedata.normalize("NFKC", tidy(name)).casefold().replace("\u2019", "'")


def _unmarked_utf16(content: bytes) -> str | None:
    even, odd = content[:400:2], content[1:400:2]
    for zeros, letters, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > 0.6 * len(zeros) and letters.count(0) <= 0.05 * len(letters):
            return name
    return None
