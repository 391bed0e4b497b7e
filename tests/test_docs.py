"""The manual's examples run, and its links lead somewhere."""

import json
import re
from pathlib import Path

import pytest

import lrp_core

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), flags=re.S | re.M)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], ids=lambda page: page.name)
def test_python_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in blocks(page, "python"):
        exec(compile(block, page.name, "exec"), names)
    assert len(names) > 1


def test_farm_files_in_the_manual_open():
    farms = [json.loads(block) for page in PAGES for block in blocks(page, "json") if '"calendar"' in block]
    assert farms
    for farm in farms:
        lrp_core.Farm.model_validate(farm)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", [page for page in PAGES if page.stem != "architecture"], ids=lambda page: page.name)
def test_users_are_given_no_import_path_but_the_package(page):
    """Whatever the manual names has to keep working. The architecture page is for those who change the package."""
    named = re.findall(r"lrp_core\.([a-z]\w*)", page.read_text(encoding="utf-8"))
    assert set(named) <= set(lrp_core.__all__)


def test_every_public_name_loads_and_is_documented():
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    for name in lrp_core.__all__:
        assert getattr(lrp_core, name).__name__ == name
        assert f"`{name}" in manual
