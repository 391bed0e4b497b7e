"""Load a list of words, and spell text as the lists do."""

import re
import tomllib
import unicodedata
from functools import lru_cache
from importlib.resources import files
from typing import Any


def load(name: str) -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath(f"{name}.toml").read_text(encoding="utf-8"))


@lru_cache(maxsize=8192)
def words(text: str) -> str:
    """Lower-case letters and digits, with single spaces between them."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text[:200]) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+|%", letters.casefold()))


def any_of(forms: list[str]) -> re.Pattern[str]:
    """Matches any of these as whole words. The spaces within each are optional."""
    return re.compile(rf"\b(?:{'|'.join(forms).replace(' ?', ' ').replace(' ', ' ?')})\b")
