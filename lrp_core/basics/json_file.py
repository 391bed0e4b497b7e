"""Read JSON as editors save it."""

import json
from collections import Counter
from pathlib import Path
from typing import Any

from lrp_core.basics.errors import InputError, Mistake

MAX_FILE_BYTES = 50_000_000
MAX_JSON_ITEMS = 2_500_000
"""Keys and values. Each takes far more memory than its few bytes in the file."""
MAX_LIST_ITEMS = 250_000
MAX_OBJECT_KEYS = 10_000


def read_bytes(path: str | Path) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        what = f"It cannot be opened ({error.strerror})."
        raise InputError(Mistake(str(path), what, "Check the file's name and folder.")) from None


def parse_json(content: bytes | str, source: str) -> Any:
    """Accepts UTF-8, UTF-16 and UTF-32, with or without a byte-order mark."""

    def refusal(what: str, cure: str, where: str = "") -> InputError:
        return InputError(Mistake(source + where, what, cure))

    def limit(found: int, most: int, of: str) -> None:
        if found > most:
            raise refusal(f"It is over the limit of {most:,} {of}.", "Check that this is the right file.")

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        limit(len(pairs), MAX_OBJECT_KEYS, "keys in one object")
        result = dict(pairs)
        if len(result) < len(pairs):
            key = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise refusal(f'The key "{key}" appears twice in one object.', "Keep one of them.")
        return result

    if len(content) > MAX_FILE_BYTES:
        raise refusal(f"It is over {MAX_FILE_BYTES // 10**6} MB.", "Check that this is the right file.")
    marks: Any = ",:[{" if isinstance(content, str) else b",:[{"
    items = sum(map(content.count, marks))
    limit(items, MAX_JSON_ITEMS, "keys and values")
    try:
        text = content.removeprefix("\ufeff") if isinstance(content, str) else content
        data = json.loads(text, object_pairs_hook=without_repeats)
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        raise refusal("This is not UTF-8 text.", "Save the JSON file as UTF-8.", f", line {line}") from None
    except json.JSONDecodeError as error:
        cure = "Look there for a missing or extra comma, quote or bracket."
        where = f", line {error.lineno}, column {error.colno}"
        raise refusal(f"This is not valid JSON ({error.msg}).", cure, where) from None
    except (RecursionError, ValueError):
        what = "It is nested too deeply, or holds an enormous number."
        raise refusal(what, "Check that this is the right file.") from None
    if items > MAX_LIST_ITEMS:
        limit(_longest_list(data), MAX_LIST_ITEMS, "items in one list")
    return data


def _longest_list(data: Any) -> int:
    longest = 0
    waiting: list[Any] = [[data]]
    while waiting and longest <= MAX_LIST_ITEMS:
        values = waiting.pop()
        longest = max(longest, len(values))
        waiting += [each.values() if type(each) is dict else each for each in values if type(each) in (dict, list)]
    return longest
