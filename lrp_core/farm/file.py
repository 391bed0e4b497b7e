"""Read and write the farm file."""

import json
from pathlib import Path
from typing import Any

from lrp_core.basics.json_file import parse_json, read_bytes
from lrp_core.farm.farm import Farm


def load_farm(path: str | Path) -> Farm:
    """Read a farm file. Raises `InputError` with every mistake in it."""
    return parse_farm(read_bytes(path), str(path))


def parse_farm(content: bytes | str, source: str = "The farm file") -> Farm:
    return Farm.model_validate(parse_json(content, source))


def save_farm(farm: Farm, path: str | Path) -> None:
    Path(path).write_text(farm_text(farm), encoding="utf-8")


def farm_text(farm: Farm) -> str:
    """The file's text, with one location, row of W, group or policy a line."""
    sections = (f"  {_line(key)}: {_section(key, value)}" for key, value in farm.to_dict().items())
    return "{\n" + ",\n".join(sections) + "\n}\n"


def _section(key: str, value: Any) -> str:
    if value and isinstance(value, list):
        return "[\n" + ",\n".join(f"    {_line(item)}" for item in value) + "\n  ]"
    if value and key == "work":
        return "{\n" + ",\n".join(f"    {_line(name)}: {_line(row)}" for name, row in value.items()) + "\n  }"
    return _line(value)


def _line(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
