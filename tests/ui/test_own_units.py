"""Every page, with its answers and downloads, for a farm in acres, pounds and dollars."""

import io
import json
import re
from pathlib import Path

import openpyxl
import pytest
import streamlit as st
from google.protobuf.json_format import MessageToDict
from streamlit.testing.v1 import AppTest

from lrp_core import solve
from lrp_core.formats.upload import read_upload
from lrp_core.holding.measures import FILES_ARE_METRIC
from lrp_core.ui import background
from lrp_core.ui.editing.locations import apply_location_cells
from lrp_core.ui.editing.table import _in_units
from lrp_core.workspace import Workspace
from tests.farm.sketches import farm_of, square
from tests.ui.screen import box

ROOT = Path(__file__).parents[2]
# These two are about other farms than the open one.
OTHER_FARMS = {"pages/8_Learn.py", "pages/14_New_farm.py"}
PAGES = sorted({"app.py", *(f"pages/{path.name}" for path in ROOT.glob("pages/*.py"))} - OTHER_FARMS)
STRAY = re.compile(
    r"(?<![\w-])(ha|kg|km|m²|hectares?|tonnes?|kilo(gram|metre)s?|metres?)(?![\w-])"
    r"|([\d},]|Usable) [tm]\b|£|your own money",
    re.IGNORECASE,
)
# The choice of units names them all, and an upload may be in any.
MAY_BE_METRIC = (FILES_ARE_METRIC, "Kilograms and tonnes", "Metres and kilometres", "Such as £", "Area (ha)")
READ_BY_PROGRAMS = (".json", ".geojson", ".kml", ".lp", ".mps", "own-units.xlsx")
BUTTONS = (
    "Work it out",
    "Compare",
    "What does each rule cost me?",
    "What is each worth?",
    "Test the plan",
    "Work out the cost",
    "What does this pin cost?",
    "Add a location",
    "Name and payment",
)
FARM = farm_of(
    square("A", 0) | {"tags": ["habitat"]},
    square("B", 100) | {"area_ha": 1.2345},
    name="Own units",
    calendar={"start": "2027-05-03", "step_days": 7, "steps": 3},
    herd=[{"name": "Cows", "count": 12, "intake_kg": 13.37, "keep_together": True}],
    policies=[
        {"type": "set_aside", "locations": ["A"], "during": [[1, 1]], "purpose": "silage"},
        {"type": "nitrogen", "kg_per_ha": 900},
        {"type": "stocking_cap", "units_per_ha": 50},
    ],
    grass={"growth": 20},
    measures={"area": "acres", "weight": "pounds", "length": "feet", "currency": "$"},
)
SCENARIO = {
    "name": "More",
    "changes": [
        {"type": "rent_field", "name": "C", "beside": "A", "hours": 0.5, "area_ha": 2},
        {"type": "grass_figures", "cover": 1800, "feed_price": 150, "store_t": 0.1},
    ],
}
SCHEME = {
    "name": "Rest",
    "policies": [{"type": "set_aside", "locations": ["habitat"]}, {"type": "nitrogen", "kg_per_ha": 900}],
    "payment": {"per_hectare": 100, "currency": "$"},
}


@pytest.fixture(scope="module")
def plan():
    return solve(FARM)


@pytest.fixture
def store(tmp_path, monkeypatch, plan):
    monkeypatch.setenv("LRP_HOME", str(tmp_path))
    store = Workspace(tmp_path)
    store.add(FARM.replace(name="Next door", grass={"growth": 30}))
    store.save_document("schemes", "scheme", "own:rest", SCHEME)
    store.save_setting("scheme", "own:rest")
    saved = store.add(FARM)
    store.save_document(saved.id, "scenario", SCENARIO["name"], SCENARIO)
    store.save_setting("last_farm", saved.id)
    store.save_last_plan(saved.id, FARM, plan)
    return store


def strings_in(data):
    if isinstance(data, dict):
        data = [value for key, value in data.items() if key not in ("id", "formId")]
    if isinstance(data, list):
        return [text for each in data for text in strings_in(each)]
    if isinstance(data, str) and data.startswith('{"'):
        return strings_in(json.loads(data))
    return [data] if isinstance(data, str) else []


def texts_on(app):
    for node in app.main:
        if node.type in ("dataframe", "table"):
            yield node.value.to_csv()
        if node.type != "bidi_component" and node.proto is not None:
            yield from strings_in(MessageToDict(node.proto))


def text_of_file(name, content):
    if name.endswith(".xlsx"):
        sheets = openpyxl.load_workbook(io.BytesIO(content))
        return "\n".join(str(cell) for sheet in sheets for row in sheet.values for cell in row)
    text = content if isinstance(content, str) else content.decode()
    figures = re.findall(r"Plotly\.newPlot\(\s+\".*", text)
    return re.sub(r"<(script|style).*?</\1>|\r\n ", "", text, flags=re.DOTALL) + "".join(figures)


def everything_on(page, monkeypatch, farms="Saved farms"):
    """Opens each tab in turn, and presses the buttons that ask a question."""
    texts, turn, most_tabs, real_tabs = set(), 0, 1, st.tabs

    def tabs(labels, **options):
        nonlocal most_tabs
        most_tabs = max(most_tabs, len(labels))
        return real_tabs(labels, default=labels[turn % len(labels)], **options | {"key": f"{labels}{turn}"})

    def download_button(label, write, name, *_, **__):
        if not name.endswith(READ_BY_PROGRAMS):
            texts.add(text_of_file(name, write()))

    def read():
        assert not app.exception
        assert not app.error, app.error[0].value
        texts.update(texts_on(app))
        formulas = [each.value for each in (*app.markdown, *app.caption) if re.search(r"(?<!\\)\$", each.value)]
        assert not formulas, "Markdown reads a dollar sign as the start of a formula"

    monkeypatch.setattr(st, "tabs", tabs)
    monkeypatch.setattr(st, "download_button", download_button)
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120).switch_page(page)
    app.session_state["scheme-farms"] = farms
    while turn < most_tabs:
        app.run()
        read()
        for label in BUTTONS * (turn == 0 or "Herd_size" not in page):
            if button := next((each for each in app.button if each.label == label), None):
                button.click().run()
                read()
                assert all(run.finished.wait(120) for run in background._runs.values())
                app.run()
                read()
        turn += 1
    return texts


@pytest.mark.parametrize(("page", "grass"), [*((page, True) for page in PAGES), ("pages/2_Farm.py", False)])
def test_no_page_or_download_has_a_metric_unit_or_other_money(page, grass, store, monkeypatch):
    if not grass:
        store.save(store.open(store.setting("last_farm")), FARM.replace(grass=None))
    strays = set()
    for text in everything_on(page, monkeypatch) - ({"Hectares"} if page == "pages/2_Farm.py" else set()):
        text = text.replace("\\", "").replace("\u2060", "")
        for allowed in MAY_BE_METRIC:
            text = text.replace(allowed, "")
        strays |= {text[max(found.start() - 40, 0) : found.end() + 20] for found in STRAY.finditer(text)}
    assert not strays, "\n".join(strays)


def opened(page, **state):
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120).switch_page(page)
    for key, value in state.items():
        app.session_state[key.replace("_", "-")] = value
    return app.run()


def farm_in(store):
    return store.open(store.setting("last_farm")).farm


def test_figures_are_converted_as_well_as_their_labels(store, monkeypatch, plan):
    texts = "\n".join(everything_on("pages/11_Yard.py", monkeypatch)).replace("\\", "")
    assert f"2.5 acres, about {plan.feed.made_t * 1.1023:.1f} tons of dry matter" in texts
    assert "Hours,Until,Acres,Tons" in texts


def test_a_typed_figure_is_stored_in_metric_and_nothing_else_moves(store):
    app = opened("pages/12_Grass.py", grass_tab="Feed and wage")
    assert box(app, "Price of feed, $ a ton DM").value == 126.1
    app.session_state["grass-tab"] = "Feed and wage"
    box(app, "Price of feed").set_value(200.0).run()
    assert farm_in(store).grass.feed_price == pytest.approx(220.4623)
    assert farm_in(store).replace(grass=FARM.grass) == FARM


def test_a_table_saves_only_what_was_changed():
    rows = {each.name: {"area_ha": each.area_ha} for each in FARM.locations}
    shown, _, apply = _in_units(rows, {}, apply_location_cells, {"area_ha": FARM.measures.unit("ha")})
    assert shown["B"] == {"area": 3.051}
    assert apply(FARM, shown).farm == FARM
    assert apply(FARM, {"B": {"area": 10}}).farm.locations[1].area_ha == pytest.approx(4.04685642)


def test_changing_the_units_keeps_the_plan(store):
    assert any("lb DM/acre" in text for text in texts_on(opened("app.py")))
    before = store.last_plan(store.setting("last_farm")).stamp
    app = opened("pages/2_Farm.py", farm_tab="Units and currency")
    assert "not converted to $" in app.warning[0].value.replace("\\", "")
    app.session_state["farm-tab"] = "Units and currency"
    next(each for each in app.radio if each.label == "Weight").set_value("kilograms").run()
    assert farm_in(store).measures.weight == "kilograms"
    texts = " ".join(texts_on(app.switch_page("app.py").run()))
    assert " t of silage" in texts and "kg DM/acre" in texts and "lb DM" not in texts
    assert store.last_plan(store.setting("last_farm")).stamp == before


def test_a_scheme_in_other_money_says_so_and_leaves_the_wage_alone(store, monkeypatch):
    store.save_document("schemes", "scheme", "own:rest", SCHEME | {"payment": {"per_hectare": 100}})
    texts = "\n".join(everything_on("pages/7_Schemes.py", monkeypatch, "My open farm")).replace("\\", "")
    assert "This scheme pays in £, and the farm counts in $. Nothing is converted" in texts
    assert "The scheme would pay £100 (£40.47 an acre on 2.5 acres)" in texts
    box(opened("pages/7_Schemes.py"), "Cost of an hour, £").set_value(11.0).run()
    assert farm_in(store) == FARM


@pytest.mark.parametrize(("heading", "kg"), [("Total cover", 2241.7), ("Total cover (kg DM/ha)", 2000)])
def test_a_walk_with_no_unit_is_in_the_farms(heading, kg):
    assert read_upload(f"Paddock,{heading}\nA,2000\n".encode(), "walk.csv", farm=FARM).walk.covers == {"A": kg}
