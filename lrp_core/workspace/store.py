"""What the workspace keeps. Every method is one transaction."""

import json
import sqlite3
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from typing import Any
from uuid import uuid4

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.basics.home import home_folder
from lrp_core.farm.farm import Farm
from lrp_core.farm.file import parse_farm
from lrp_core.plan.plan import Plan, parse_plan
from lrp_core.resources import sample_farm
from lrp_core.workspace.database import FILE_NAME, prepare, transaction

CACHED_PLANS_KEPT = 500
_SAMPLE = "sample:"


class ChangedElsewhere(Exception):
    """The farm was saved or deleted since this copy of it was read."""


@dataclass(frozen=True)
class SavedFarm:
    """A farm as it was at one revision. A sample has an id too, and is never written to."""

    id: str
    revision: int
    farm: Farm

    @property
    def sample(self) -> str | None:
        return self.id.removeprefix(_SAMPLE) if self.id.startswith(_SAMPLE) else None


@dataclass(frozen=True)
class FarmEntry:
    id: str
    name: str
    saved_at: datetime


@dataclass(frozen=True)
class Planned:
    """A plan, with the farm as it was when the plan was made."""

    farm: Farm
    plan: Plan
    stamp: str
    """Differs for each plan saved."""


class Workspace:
    def __init__(self, folder: Path | None = None) -> None:
        self.path = (folder or home_folder()) / FILE_NAME
        prepare(self.path)

    def farms(self, deleted: bool = False) -> list[FarmEntry]:
        """The latest first."""
        rows = self._read(
            "SELECT id, name, coalesce(deleted_at, saved_at) AS at FROM farms "
            "WHERE (deleted_at IS NOT NULL) = ? ORDER BY at DESC, rowid DESC",
            deleted,
        )
        return [FarmEntry(farm_id, name, datetime.fromisoformat(at)) for farm_id, name, at in rows]

    @staticmethod
    def sample_id(name: str) -> str:
        return _SAMPLE + name

    def open(self, farm_id: str) -> SavedFarm:
        if farm_id.startswith(_SAMPLE):
            return SavedFarm(farm_id, 0, sample_farm(farm_id.removeprefix(_SAMPLE)))
        query = "SELECT name, revision, farm FROM farms WHERE id = ? AND deleted_at IS NULL"
        for name, revision, content in self._read(query, farm_id):
            return SavedFarm(farm_id, revision, parse_farm(content, f'The saved farm "{name}"'))
        raise InputError(Mistake("My farms", "This farm has been deleted.", "Restore it, or open another."))

    def revision(self, farm_id: str) -> int | None:
        """None for a deleted farm."""
        if farm_id.startswith(_SAMPLE):
            return 0
        rows = self._read("SELECT revision FROM farms WHERE id = ? AND deleted_at IS NULL", farm_id)
        return rows[0][0] if rows else None

    def add(self, farm: Farm, copy_of: str | None = None) -> SavedFarm:
        """Save a new farm, numbered if its name is taken. A copy gets the original's last plan and documents."""
        with transaction(self.path, write=True) as database:
            name = _free_name(database, farm.name)
            saved = SavedFarm(uuid4().hex, 1, farm if name == farm.name else farm.replace(name=name))
            database.execute(
                "INSERT INTO farms VALUES (?, ?, 1, ?, NULL, ?)", (saved.id, name, _now(), _text(saved.farm))
            )
            for table, columns in (("last_plans", "stamp, farm, plan"), ("documents", "kind, name, content")):
                query = f"INSERT INTO {table} SELECT ?, {columns} FROM {table} WHERE farm_id = ? ORDER BY rowid"
                database.execute(query, (saved.id, copy_of))
        return saved

    def save(self, read: SavedFarm, farm: Farm) -> SavedFarm:
        """Replace the revision that was read. Raises `ChangedElsewhere` if it is no longer the latest."""
        query = (
            "UPDATE farms SET name = ?, farm = ?, saved_at = ?, revision = revision + 1 "
            "WHERE id = ? AND revision = ? AND deleted_at IS NULL"
        )
        if not self._write(query, farm.name, _text(farm), _now(), read.id, read.revision):
            raise ChangedElsewhere
        return SavedFarm(read.id, read.revision + 1, farm)

    def delete(self, farm_id: str) -> None:
        """Hide a farm until it is restored or erased."""
        self._write("UPDATE farms SET deleted_at = ? WHERE id = ?", _now(), farm_id)

    def restore(self, farm_id: str) -> None:
        self._write("UPDATE farms SET deleted_at = NULL WHERE id = ?", farm_id)

    def erase(self, farm_id: str) -> None:
        """Remove a deleted farm for good."""
        with transaction(self.path, write=True) as database:
            if database.execute("DELETE FROM farms WHERE id = ? AND deleted_at IS NOT NULL", (farm_id,)).rowcount:
                database.execute("DELETE FROM last_plans WHERE farm_id = ?", (farm_id,))
                database.execute("DELETE FROM documents WHERE farm_id = ?", (farm_id,))

    def save_last_plan(self, farm_id: str, farm: Farm, plan: Plan) -> None:
        query = "INSERT OR REPLACE INTO last_plans VALUES (?, ?, ?, ?)"
        self._write(query, farm_id, uuid4().hex, _text(farm), plan.model_dump_json())

    def last_plan(self, farm_id: str, known: Planned | None = None) -> Planned | None:
        """`known` comes back, with no parsing, if it is still the last."""
        if known and self._read("SELECT 1 FROM last_plans WHERE farm_id = ? AND stamp = ?", farm_id, known.stamp):
            return known
        for farm, plan, stamp in self._read("SELECT farm, plan, stamp FROM last_plans WHERE farm_id = ?", farm_id):
            try:
                return Planned(parse_farm(farm), parse_plan(plan), stamp)
            except InputError:
                break  # It can be made again, and must not keep its farm from opening.
        return None

    def save_document(self, farm_id: str, kind: str, name: str, content: Any) -> None:
        """Keep any JSON data with a farm, such as a scenario, in place of one of the same kind and name."""
        query = (
            "INSERT INTO documents VALUES (?, ?, ?, ?) "
            "ON CONFLICT (farm_id, kind, name) DO UPDATE SET content = excluded.content"
        )
        self._write(query, farm_id, kind, name, json.dumps(content, allow_nan=False))

    def documents(self, farm_id: str, kind: str) -> dict[str, Any]:
        """By name, the oldest first."""
        query = "SELECT name, content FROM documents WHERE farm_id = ? AND kind = ? ORDER BY rowid"
        return {name: json.loads(content) for name, content in self._read(query, farm_id, kind)}

    def prune_documents(self, kind: str, keep: int) -> None:
        """For a kind that could be worked out again: the oldest make way, whichever farm they are kept with."""
        newest = "SELECT rowid FROM documents WHERE kind = ? ORDER BY rowid DESC LIMIT ?"
        self._write(f"DELETE FROM documents WHERE kind = ? AND rowid NOT IN ({newest})", kind, kind, keep)

    def delete_document(self, farm_id: str, kind: str, name: str) -> None:
        self._write("DELETE FROM documents WHERE farm_id = ? AND kind = ? AND name = ?", farm_id, kind, name)

    def cache_plan(self, key: str, plan: Plan) -> None:
        """Keep an answer that could be worked out again. The oldest make way."""
        with transaction(self.path, write=True) as database:
            database.execute("INSERT OR REPLACE INTO cached_plans VALUES (?, ?)", (key, plan.model_dump_json()))
            newest = "SELECT rowid FROM cached_plans ORDER BY rowid DESC LIMIT ?"
            database.execute(f"DELETE FROM cached_plans WHERE rowid NOT IN ({newest})", (CACHED_PLANS_KEPT,))

    def cached_plan(self, key: str) -> Plan | None:
        rows = self._read("SELECT plan FROM cached_plans WHERE key = ?", key)
        return parse_plan(rows[0][0]) if rows else None

    def setting(self, key: str) -> str | None:
        rows = self._read("SELECT value FROM settings WHERE key = ?", key)
        return rows[0][0] if rows else None

    def save_setting(self, key: str, value: str) -> None:
        if self.setting(key) != value:
            self._write("INSERT OR REPLACE INTO settings VALUES (?, ?)", key, value)

    def _read(self, query: str, *values: object) -> list[Any]:
        with transaction(self.path) as database:
            return database.execute(query, values).fetchall()

    def _write(self, query: str, *values: object) -> int:
        with transaction(self.path, write=True) as database:
            return database.execute(query, values).rowcount


def _now() -> str:
    return datetime.now(UTC).isoformat(timespec="microseconds")


def _text(farm: Farm) -> str:
    return json.dumps(farm.to_dict())


def _free_name(database: sqlite3.Connection, name: str) -> str:
    taken = {row[0] for row in database.execute("SELECT name FROM farms WHERE deleted_at IS NULL")}
    numbered = (f"{name[:190]} {number}" for number in count(2))
    return next(each for each in numbered if each not in taken) if name in taken else name
