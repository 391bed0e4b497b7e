"""Users' Python and SQLite may be newer, older or stricter than those that run these tests."""

import ast
import re
import sqlite3
from pathlib import Path

import lrp_core
from lrp_core.workspace import Workspace

# From SQLite's release notes, 3.35 onwards. Red Hat 9 and Debian 11 have 3.34.
NEWER_THAN_3_34 = re.compile(
    r"ON CONFLICT DO UPDATE|\bRETURNING\b|DROP COLUMN|\bMATERIALIZED\b|\bSTRICT\b|table_list|unixepoch|->>"
    r"|(RIGHT|FULL)( OUTER)? JOIN|DISTINCT FROM|\b(concat|string_agg|timediff|octet_length|jsonb\w*)\("
)
FORBIDDEN_BY_APPLE = re.compile(r"writable_schema|(DELETE FROM|UPDATE|INTO) sqlite_(master|schema)")


def test_no_sql_needs_a_new_sqlite_or_writes_to_the_schema_table():
    sources = [path.read_text(encoding="utf-8") for path in Path(lrp_core.__file__).parent.rglob("*.py")]
    nodes = [node for source in sources if "sqlite3" in source for node in ast.walk(ast.parse(source))]
    texts = [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
    assert any("CREATE TABLE" in text for text in texts)
    assert [text for text in texts if NEWER_THAN_3_34.search(text) or FORBIDDEN_BY_APPLE.search(text)] == []


def test_the_workspace_opens_where_only_the_path_may_be_given_by_position(tmp_path, monkeypatch):
    """As from Python 3.15."""
    connect = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", lambda path, /, **options: connect(path, **options))
    assert Workspace(tmp_path).farms() == []
