"""The whole farm as one Excel workbook, and back unchanged. The sheets and columns follow the farm file's keys."""

from collections.abc import Iterator, Sequence
from typing import Any, get_args, get_origin

from pydantic import BaseModel

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.schema import keys_of
from lrp_core.farm.farm import Farm
from lrp_core.formats.exports.spreadsheets import rows_as_excel
from lrp_core.formats.tables.sheets import Row, Sheet
from lrp_core.formats.tables.table import text_of
from lrp_core.formats.tables.text import folded
from lrp_core.formats.tables.trips import IMPOSSIBLE
from lrp_core.formats.workbook.cells import Cells, is_plain_text
from lrp_core.holding.grass import Grass
from lrp_core.holding.measures import FILES_ARE_METRIC
from lrp_core.policies import POLICY_TYPES, Policy

_SETTINGS, _TRIPS, _DETAILS = "Farm", "Trips", "Details"
_TRIPS_HEADING = "Hours from / to (blank: estimated)"
_YEARS = "grass.years"
_SETTINGS_HEADINGS = ["Farm setting", "Value"]
_LISTS = {
    key: get_args(field.annotation)[0] for key, field in keys_of(Farm).items() if get_origin(field.annotation) is tuple
}
_POLICIES = {policy.model_fields["type"].default: policy for policy in POLICY_TYPES}


def farm_workbook(farm: Farm) -> bytes:
    data, cells = farm.to_dict(), Cells()
    settings = {key: value for key, value in data.items() if key not in (*_LISTS, "work")}
    if farm.grass:
        # Defaults too, so that each figure is there to be changed.
        settings |= {"sort_hours": farm.sort_hours, "grass": farm.grass.model_dump(mode="json", exclude_none=True)}
    warning = [] if farm.measures.is_metric else [FILES_ARE_METRIC]
    sheets: dict[str, list[Any]] = {_SETTINGS: [[*_SETTINGS_HEADINGS, *warning], *_setting_rows(settings, Farm, cells)]}
    for key in _LISTS:
        items = [(item, _model_of(key, item)) for item in data.get(key, ())]
        models = dict.fromkeys(model for _, model in items) or [_model_of(key, {})]
        headings = list(dict.fromkeys(name for model in models for name in keys_of(model)))
        rows = [
            [cells.write(item[name], model, name) if name in item else None for name in headings]
            for item, model in items
        ]
        sheets[key.capitalize()] = [headings, *rows]
    names = [cells.write(location.name, Farm, "name") for location in farm.locations]
    trips = [
        [name, *(_trip_cell(farm.work[origin.name], end.name) for end in farm.locations)]
        for name, origin in zip(names, farm.locations, strict=True)
        if origin.name in farm.work
    ]
    sheets[_TRIPS] = [[_TRIPS_HEADING, *names], *trips]
    if cells.details:
        parts = [[int(number), part] for number, parts in cells.details.items() for part in parts]
        sheets[_DETAILS] = [["Number", "Shapes, pictures and other long values: leave these as they are"], *parts]
    return rows_as_excel(sheets)


def _trip_cell(row: Any, end: str) -> Any:
    return None if end not in row else IMPOSSIBLE if row[end] is None else row[end]


def _setting_rows(values: dict[str, Any], model: type[BaseModel], cells: Cells, path: str = "") -> Iterator[list[Any]]:
    for key, value in values.items():
        if value and isinstance(value, dict) and (inner := _inner_model(model, key)):
            yield from _setting_rows(value, inner, cells, f"{path}{key}.")
        elif path + key == _YEARS and all(is_plain_text(name) for name in value):
            yield from ([f"{_YEARS}.{name}", cells.write(growth, Grass, "growth")] for name, growth in value.items())
        elif value == []:
            yield [path + key, None]
        else:
            yield [path + key, cells.write(value, model, key)]


def _inner_model(model: type[BaseModel], key: str) -> type[BaseModel] | None:
    annotation = getattr(keys_of(model).get(key), "annotation", None)
    choices = (annotation, *get_args(annotation))
    return next((each for each in choices if isinstance(each, type) and issubclass(each, BaseModel)), None)


def _model_of(key: str, item: dict[str, Any]) -> type[BaseModel]:
    return _POLICIES.get(text_of(item.get("type")), Policy) if key == "policies" else _LISTS[key]


def is_farm_workbook(sheets: Sequence[Sheet]) -> bool:
    """Even with its settings spoilt: read as plain tables, it would lose its grass and its rules without a word."""
    cells = [cell for sheet in sheets for row in sheet.rows[:30] for cell in row.cells]
    return "calendar.step_days" in cells or (_TRIPS_HEADING in cells and any(each.name == _SETTINGS for each in sheets))


def farm_from_sheets(sheets: Sequence[Sheet]) -> Farm:
    by_name, cells = {sheet.name: sheet for sheet in sheets if sheet.rows}, Cells()
    for row in by_name[_DETAILS].rows[1:] if _DETAILS in by_name else ():
        cells.details.setdefault(text_of(row.at(0)), []).append(str(row.at(1)))
    for name in (_SETTINGS, "Locations", "Herd", "Policies", _TRIPS):
        if name not in by_name:
            what = f'The sheet "{name}" is missing, hidden or empty.'
            raise InputError(Mistake("The workbook", what, "Put it back, with at least its row of headings."))
    data = _settings(by_name[_SETTINGS], cells)
    for key in _LISTS:
        if sheet := by_name.get(key.capitalize()):
            data[key] = [_item(sheet, row, key, cells) for row in sheet.rows[1:]]
    data["work"] = _trips(by_name[_TRIPS], cells)
    return Farm.model_validate(data)


def _is_filled(cell: Any) -> bool:
    return cell is not None and bool(str(cell).strip())


def _settings(sheet: Sheet, cells: Cells) -> dict[str, Any]:
    if [folded(text_of(cell)) for cell in sheet.rows[0].cells[:2]] != list(map(folded, _SETTINGS_HEADINGS)):
        cure = 'Put "Farm setting" and "Value" back in its first two cells, with nothing above them.'
        raise InputError(Mistake(sheet.place, "Its headings have been moved or changed.", cure))
    data: dict[str, Any] = {}
    for row in sheet.rows[1:]:
        if _is_filled(row.at(1)):
            setting = text_of(row.at(0))
            year = setting.removeprefix(f"{_YEARS}.") if setting.startswith(f"{_YEARS}.") else None
            *path, key = [*_YEARS.split("."), year] if year else setting.split(".")
            place, holder = f"{sheet.place}, row {row.number}", data
            model: type[BaseModel] = Farm
            for part in path:
                model, holder = _inner_model(model, part) or model, holder.setdefault(part, {})
                if not isinstance(holder, dict):
                    raise InputError(Mistake(place, f'"{part}" is already set above.', "Remove one of the rows."))
            if year in holder:
                raise InputError(Mistake(place, f'The year "{year}" is already set above.', "Give each its own name."))
            holder[key] = cells.read(row.at(1), model, "growth" if year else key, place)
    return data


def _item(sheet: Sheet, row: Row, key: str, cells: Cells) -> dict[str, Any]:
    filled = {text_of(sheet.rows[0].at(n)).lower(): cell for n, cell in enumerate(row.cells) if _is_filled(cell)}
    model, place = _model_of(key, filled), f"{sheet.place}, row {row.number}"
    return {name: cells.read(cell, model, name, place) for name, cell in filled.items()}


def _trips(sheet: Sheet, cells: Cells) -> dict[str, dict[str, Any]]:
    def name(cell: Any) -> str:
        return str(cells.read(cell, Farm, "name", sheet.place))

    ends = Row(1, [name(cell) for cell in sheet.rows[0].cells])
    return {
        name(row.at(0)): {
            ends.at(n) or "": None if isinstance(cell, str) and cell.strip().casefold() == IMPOSSIBLE else cell
            for n, cell in enumerate(row.cells)
            if n and _is_filled(cell)
        }
        for row in sheet.rows[1:]
    }
