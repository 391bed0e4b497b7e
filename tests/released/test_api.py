"""A program written against the release's Python API."""

import pandas as pd
import plotly.graph_objects as go
import pytest
from streamlit.testing.v1 import AppTest

import lrp_core as lrp
from lrp_core.farm.quantities import with_estimates_fixed
from lrp_core.workspace import Workspace
from tests.released.promised import assert_keeps

NAMES = """Farm InputError Linear Plan check hours_figure hours_table load_farm load_plan movement_figure moves_table
occupancy_figure occupancy_table sample_farm save_farm save_plan solve"""


def test_every_name_is_still_public():
    assert set(NAMES.split()) <= set(lrp.__all__)


def test_samples():
    for name in ("suckler", "dairy", "hill", "example_silage", "example_rotation", "example_calving"):
        assert isinstance(lrp.sample_farm(name=name), lrp.Farm)


def test_solving_with_every_option(stored):
    farm, start, found = lrp.Farm.model_validate(stored("farm.json")), lrp.load_plan(path="plan.json"), []
    plan = lrp.solve(farm, time_limit=60, start=start, seed=1, cores=2, on_plan=found.append)
    assert isinstance(plan, lrp.Plan) and isinstance(found[0], lrp.Plan)
    assert (plan.status, plan.reasons) == ("optimal", ())
    assert (plan.workload.total, plan.bound) == pytest.approx((3.59, 3.59))
    assert lrp.check(farm=farm, plan=lrp.solve(farm=farm, effort=0.2, cores=1)).valid
    move, stay = start.moves[0], start.occupancy[0]
    assert (move.step, move.from_, move.to, move.group, move.head) == (2, "Shed", "007", "Cows", 3)
    assert (stay.step, stay.location, stay.group, stay.head) == (1, "Shed", "Cows", 3)


def test_what_if():
    farm = lrp.sample_farm("example_rotation")
    plan = lrp.solve(farm, 60)
    assert (plan.status, plan.workload.total) == ("optimal", 29)
    group, first, last = farm.herd[0].name, farm.locations[0].name, farm.locations[-1].name
    stricter = farm.with_policies(lrp.Linear(terms={(group, 2, last): 1, (group, 2, first): -1}, min=1, max=5))
    assert lrp.check(stricter, plan).faults
    assert lrp.solve(stricter).workload.total > 29
    crowded = lrp.solve(farm.replace(herd=[{"name": group, "count": 50}]))
    assert (crowded.status, crowded.workload, bool(crowded.reasons)) == ("infeasible", None, True)
    with pytest.raises(lrp.InputError, match='Did you mean "count"'):
        farm.replace(herd=[{"name": "Cows", "cuont": 3}])


def test_saving(stored):
    farm, plan = lrp.load_farm(path="farm.json"), lrp.load_plan("plan.json")
    lrp.save_farm(farm=farm, path="farm again.json")
    lrp.save_plan(plan=plan, path="plan again.json")
    assert (lrp.load_farm("farm again.json"), lrp.load_plan("plan again.json")) == (farm, plan)


def test_tables_and_figures(stored):
    both = {"farm": lrp.load_farm("farm.json"), "plan": lrp.load_plan("plan.json")}
    second_week = {"step": 2, "date": pd.Timestamp("2027-05-10")}
    rows = {
        lrp.occupancy_table: {"location": "007", "group": "Cows", "head": 3, "units": 3.3, "capacity": 32.6},
        lrp.moves_table: {"from": "Shed", "to": "007", "group": "Cows", "head": 3, "hours": 1.89},
        lrp.hours_table: {"moving": 1.89, "care": 0.05, "total": 1.94},
    }
    for table, row in rows.items():
        first = table(**both).query("step == 2").iloc[0].to_dict()
        assert_keeps({key: round(x, 6) if isinstance(x, float) else x for key, x in first.items()}, second_week | row)
    for draw in (lrp.movement_figure, lrp.occupancy_figure, lrp.hours_figure):
        figure = draw(**both)
        assert isinstance(figure, go.Figure) and figure.data


def test_with_estimates_fixed(stored):
    fixed = with_estimates_fixed(farm=lrp.load_farm("farm.json"))
    assert fixed.locations[1].capacity == (32.7, 32.6, 32.5, 32.5)


def test_writing_to_a_workspace(stored):
    workspace, farm, plan = Workspace(), lrp.load_farm("farm.json"), lrp.load_plan("plan.json")
    copy = workspace.add(farm, copy_of=workspace.farms()[0].id)
    assert (copy.farm.name, copy.sample) == ("Tŷ Isaf 2", None)
    assert workspace.save(copy, farm.replace(name="Copy")).revision == workspace.revision(copy.id) == 2
    workspace.save_last_plan(copy.id, farm, plan)
    workspace.save_document(copy.id, "note", "first", {"any": ["JSON"]})
    workspace.delete_document(copy.id, "scenario", "Every change")
    workspace.cache_plan("key", plan)
    workspace.save_setting("key", "value")

    again = Workspace(folder=workspace.path.parent)
    assert again.last_plan(copy.id).plan == again.cached_plan("key") == plan
    assert (again.documents(copy.id, "note"), again.documents(copy.id, "scenario")) == (
        {"first": {"any": ["JSON"]}},
        {},
    )
    assert again.setting("key") == "value"
    again.delete(copy.id)
    again.erase(copy.id)
    assert (again.revision(copy.id), again.last_plan(copy.id)) == (None, None)


def test_a_page_of_ones_own_gets_the_workspace(stored):
    def own_page():
        import streamlit as st

        from lrp_core.ui.state import workspace

        st.text(workspace().farms()[0].name)

    assert AppTest.from_function(own_page, default_timeout=60).run().text[0].value == "Tŷ Isaf"
