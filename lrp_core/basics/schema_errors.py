"""Turn a schema's errors into mistakes with a place and a cure."""

import json
from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from lrp_core.basics.errors import Mistake, suggest
from lrp_core.basics.schema import keys_of, types_of

MAX_MISTAKES = 200
"""Reported at once."""
MAX_ERRORS_READ = 20_000
"""Past this, describing them would take longer than reading the file did."""
_ITEM_NOUNS = {"locations": "Location", "herd": "Group", "policies": "Policy"}
_EXPECTED = {
    "int_type": "a whole number, without quotes",
    "float_type": "a number, without quotes and with a point for decimals",
    "finite_number": "an ordinary number",
    "string_type": "text in double quotes",
    "bool_type": "true or false, without quotes",
    "tuple_type": "a list in [square brackets]",
    "dict_type": "keys and values in {{curly brackets}}",
    "model_type": "keys and values in {{curly brackets}}",
    "model_attributes_type": "keys and values in {{curly brackets}}",
    "greater_than_equal": "{ge:,.10g} or more",
    "greater_than": "more than {gt:,.10g}",
    "less_than_equal": "{le:,.10g} or less",
    "literal_error": "{expected}",
    "too_short": "a list of at least {min_length}",
    "too_long": "a list of at most {max_length}",
    "string_too_long": "at most {max_length} characters",
}


def item_place(section: str, position: int, name: Any) -> str:
    """For example 'Location 3 "Top"'."""
    place = f"{_ITEM_NOUNS[section]} {position + 1}"
    return f'{place} "{name[:60]}"' if isinstance(name, str) and name.strip() else place


def schema_mistakes(error: ValidationError, model: type[BaseModel], data: Any) -> list[Mistake]:
    if error.error_count() > MAX_ERRORS_READ:
        what = f"It has {error.error_count():,} mistakes, too many to list."
        return [Mistake(_place((), data, model), what, "Check that this is the right file.")]
    details = error.errors(include_url=False)
    # A list whose items were refused also counts as too short; that says nothing new.
    parents = {detail["loc"][:depth] for detail in details for depth in range(len(detail["loc"]))}
    telling = [detail for detail in details if not (detail["type"] == "too_short" and detail["loc"] in parents)]
    return [Mistake(_place(detail["loc"], data, model), *_explain(detail, model)) for detail in telling[:MAX_MISTAKES]]


def _place(path: tuple[int | str, ...], data: Any, model: type[BaseModel]) -> str:
    words = []
    if len(path) >= 2 and path[0] in _ITEM_NOUNS and isinstance(path[1], int):
        section = data.get(path[0]) if isinstance(data, dict) else None
        item = section[path[1]] if isinstance(section, list | tuple) else None
        item = item if isinstance(item, dict) else {}
        words.append(item_place(str(path[0]), path[1], item.get("name") or item.get("type")))
        path = path[3:] if path[0] == "policies" else path[2:]
    elif len(path) == 3 and path[0] == "work":
        return f'work from "{path[1]}" to "{path[2]}"'
    for part in path:
        if isinstance(part, int):
            words.append(f"item {part + 1}")
        elif not part.startswith("<"):
            words.append(part[:60])
    return ", ".join(words) or f"The {model.__name__.lower()}"


def _explain(detail: ErrorDetails, model: type[BaseModel]) -> tuple[str, str]:
    kind, context = detail["type"], detail.get("ctx", {})
    if kind == "refused":
        return context["what"], context["cure"]
    if kind == "missing":
        return "This is missing.", "Add it."
    if kind == "extra_forbidden":
        return "This key is not known.", suggest(str(detail["loc"][-1])[:200], _keys_at(model, detail["loc"][:-1]))
    if kind == "union_tag_invalid":
        known = [tag.strip(" '") for tag in context["expected_tags"].split(",")]
        return f'There is no type "{context["tag"][:60]}".', suggest(context["tag"][:200], known)
    if kind == "union_tag_not_found":
        return 'The key "type" is missing.', 'Add it, as in "type": "rotation".'
    expected = _EXPECTED.get(kind)
    if expected:
        expected = expected.format(**context)
    return (
        f"{_shown(detail['input'])} cannot be used.",
        f"Use {expected}." if expected else f"{detail['msg']}.",
    )


def _shown(value: Any) -> str:
    if isinstance(value, dict | list | tuple):
        return "This object" if isinstance(value, dict) else f"A list of {len(value)}"
    text = json.dumps(value, default=str, ensure_ascii=not str(value).isprintable())
    return text if len(text) <= 40 else f"{text[:37]}..."


def _keys_at(model: type[BaseModel], path: tuple[int | str, ...]) -> list[str]:
    models = [model]
    for part in path:
        if isinstance(part, str):
            tagged = [each for each in models if getattr(each.model_fields.get("type"), "default", None) == part]
            inside = [kind for each in models if part in each.model_fields for kind in types_of(each, part)]
            models = tagged or [kind for kind in inside if isinstance(kind, type) and issubclass(kind, BaseModel)]
    return [key for each in models for key in keys_of(each)]
