"""What release 0.1.0 (commit 3fd554f) promised: its files open whole, and programs written for it still run.

That release wrote the files in `stored/`; never write them again. These tests use public names alone and pass on that
commit too, so a failure here is mended in the product.
"""

import json
import shutil
from pathlib import Path

import pytest

STORED = Path(__file__).with_name("stored")


@pytest.fixture
def stored(tmp_path, monkeypatch):
    """A copy of the release's files, as the working folder and the data folder. Returns a reader of the JSON ones."""
    shutil.copytree(STORED, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LRP_HOME", str(tmp_path))
    return lambda name: json.loads((STORED / name).read_text(encoding="utf-8"))
