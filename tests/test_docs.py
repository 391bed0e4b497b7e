"""The manual's examples run, and its links lead somewhere."""

import json
import re
from pathlib import Path

import pytest

import lrp_core

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MADE_AT_RUN_TIME = {"visitors/", "lrp_core/_dashboard/"}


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


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(encoding="utf-8"), flags=re.S | re.M)


def anchors(page):
    """As GitHub makes them from headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", prose(page)):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_source_paths_exist():
    """A page may leave out the first folders of a path."""
    folders = [ROOT / name for name in ("lrp_core", "pages", "tests", "sample_farms", "docs", ".ci", ".streamlit")]
    paths = [*ROOT.iterdir(), *(path for folder in folders for path in folder.rglob("*"))]
    # A folder that has been moved leaves its bytecode behind.
    paths = [path for path in paths if path.is_file() and "__pycache__" not in path.parts]
    known = "".join(f"/{path.relative_to(ROOT).as_posix()}\n" for path in paths)
    source = r"`([\w./]+(?:/|\.py|\.js|\.toml)|(?:\.ci|sample_farms|lrp_core|tests)/[\w./-]+)`"
    named = {(page.name, path) for page in PAGES for path in re.findall(source, prose(page))}
    assert len(named) > 20
    named = {(page, path) for page, path in named if path not in MADE_AT_RUN_TIME}
    assert {(page, path) for page, path in named if f"/{path}" + "\n" * (path[-1] != "/") not in known} == set()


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
