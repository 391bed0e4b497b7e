"""How much an upload may hold. Each limit is checked before the work that it guards."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.failures import unloadable_library
from lrp_core.basics.json_file import MAX_FILE_BYTES


class Limit(NamedTuple):
    most: int
    of: str

    def check(self, found: int, place: str) -> None:
        if found > self.most:
            cure = "Export only your own farm, and upload that."
            raise InputError(Mistake(place, f"It is over the limit of {self.most:,} {self.of}.", cure))


FILE_BYTES = Limit(MAX_FILE_BYTES, "bytes")
UNZIPPED_BYTES = Limit(80_000_000, "bytes when unzipped")
ZIPPED_FILES = Limit(2_000, "files in a zip")
ZIP_DEPTH = Limit(2, "zips inside each other")
ROWS = Limit(50_000, "rows")
COLUMNS = Limit(1_100, "columns")
CELLS = Limit(1_200_000, "cells")
EXCEL_CELLS = Limit(250_000, "cells in a workbook")
CSV_CHARACTERS = Limit(15_000_000, "characters in a CSV file")
MARKUP_DEPTH = Limit(100, "levels of XML")
MARKUP_ITEMS = Limit(1_000_000, "XML or JSON items")
SHAPES = Limit(1_000, "shapes or paddocks")
GROUPS = Limit(2_000, "groups")
CORNERS = Limit(250_000, "corners")
CROSSINGS = Limit(2_000, "places where a boundary crosses itself")


@contextmanager
def damage_reported(place: str, kind: str) -> Iterator[None]:
    """For calls into other libraries' readers, which raise almost anything on damaged bytes."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        if unloadable_library(error):
            raise
        logging.getLogger(__name__).debug("%s could not be read", place, exc_info=True)
        what = f"This {kind} is damaged or incomplete."
        raise InputError(Mistake(place, what, "Save or export it again, and upload the new copy.")) from None
