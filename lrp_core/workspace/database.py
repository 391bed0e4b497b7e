"""The workspace's SQLite file: where it is, its schema, and what to say when it cannot be used."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime
from pathlib import Path

from lrp_core.basics.errors import InputError, Mistake

FILE_NAME = "workspace.sqlite"
SECONDS_TO_WAIT_FOR_LOCK = 15

# The file's `user_version` counts the migrations that it has had. Add to the end; never change one.
MIGRATIONS: tuple[tuple[str, ...], ...] = (
    (
        """CREATE TABLE farms (
            id TEXT PRIMARY KEY, name TEXT NOT NULL, revision INTEGER NOT NULL,
            saved_at TEXT NOT NULL, deleted_at TEXT, farm TEXT NOT NULL)""",
        """CREATE TABLE last_plans (
            farm_id TEXT PRIMARY KEY, stamp TEXT NOT NULL, farm TEXT NOT NULL, plan TEXT NOT NULL)""",
        """CREATE TABLE documents (
            farm_id TEXT NOT NULL, kind TEXT NOT NULL, name TEXT NOT NULL, content TEXT NOT NULL,
            PRIMARY KEY (farm_id, kind, name))""",
        "CREATE TABLE cached_plans (key TEXT PRIMARY KEY, plan TEXT NOT NULL)",
        "CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL)",
    ),
)


class WorkspaceError(InputError):
    """The workspace cannot be read or written. Its file is left as it was."""


class DamagedWorkspace(WorkspaceError):
    """The file is not a sound workspace."""


def prepare(path: Path) -> None:
    """Create the file, or check it and bring it up to this version's schema."""
    with _explained(path):
        path.parent.mkdir(parents=True, exist_ok=True)
    with transaction(path) as database:
        if database.execute("PRAGMA quick_check(1)").fetchone()[0] != "ok":
            raise _damaged(path)
        if _version(database) == len(MIGRATIONS):
            return
    with transaction(path, write=True) as database:
        for statements in MIGRATIONS[_version(database) :]:
            for statement in statements:
                database.execute(statement)
        database.execute(f"PRAGMA user_version = {len(MIGRATIONS)}")


@contextmanager
def transaction(path: Path, write: bool = False) -> Iterator[sqlite3.Connection]:
    """All of it is kept or none. Each has its own connection, so any thread may call."""
    with (
        _explained(path),
        closing(sqlite3.connect(path, timeout=SECONDS_TO_WAIT_FOR_LOCK, isolation_level=None)) as database,
    ):
        database.execute("BEGIN IMMEDIATE" if write else "BEGIN")
        if _version(database) > len(MIGRATIONS):
            what = "A newer version of the planner saved these farms. Nothing has been changed."
            raise WorkspaceError(Mistake(str(path), what, "Upgrade the planner to open them."))
        yield database
        database.execute("COMMIT")


def set_aside_damaged(folder: Path) -> Path:
    """Rename a damaged workspace so that a new one can start. Returns its new path."""
    path = folder / FILE_NAME
    kept = folder / f"workspace-damaged-{datetime.now():%Y%m%d-%H%M%S-%f}.sqlite"
    with _explained(path):
        for ending in ("-journal", ""):
            if Path(f"{path}{ending}").exists():
                Path(f"{path}{ending}").rename(f"{kept}{ending}")
    return kept


def _version(database: sqlite3.Connection) -> int:
    return int(database.execute("PRAGMA user_version").fetchone()[0])


def _damaged(path: Path) -> DamagedWorkspace:
    what = "The file that holds your saved farms is damaged. It has been left as it is."
    return DamagedWorkspace(Mistake(str(path), what, "Put a backup in its place, or start a new workspace."))


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.OperationalError) as error:
        if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_ERROR:  # a table is missing or not ours
            raise _damaged(path) from error
        what = f"Saved farms cannot be read or written here ({getattr(error, 'strerror', None) or error})."
        cure = "Check that the disk has room and that you may write to this folder, or set LRP_HOME to another."
        raise WorkspaceError(Mistake(str(path), what, cure)) from error
    except sqlite3.DatabaseError as error:
        if type(error) is not sqlite3.DatabaseError:  # its subclasses are faults in the query, not in the file
            raise
        raise _damaged(path) from error
