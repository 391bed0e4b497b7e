"""The files and the workspace that the release wrote open whole."""

from pathlib import Path

import pytest

import lrp_core
from lrp_core.workspace import Workspace
from tests.released.promised import assert_keeps, lrp

CACHE_KEYS = (
    "scheme:6b5be94d6294fcc2e0b38f5df578dacc97e5b8eaa31fb4b2b0cabbd480bca42b",
    "study d0f72839c086f913493d0e3854a6533cc79d346dd12baef12324173020f58938 16 0",
)
OUTCOMES = "scheme:2c493bae0119d4527b11edb4e2240d8c9decc3f0d3dd09cf4269428fa89d33c4"


def test_the_farm_and_plan_files_keep_their_keys_and_their_meaning(stored):
    farm, plan = lrp_core.load_farm("farm.json"), lrp_core.load_plan("plan.json")
    assert_keeps(farm.to_dict(), stored("farm.json"))
    assert_keeps(plan.to_dict(), stored("plan.json"))
    checked = lrp_core.check(farm, plan)
    assert (checked.valid, checked.faults) == (True, ())
    assert (checked.workload.moving, checked.workload.care) == pytest.approx((2.64, 0.95))


def test_the_workbook_gives_the_whole_farm(stored):
    lrp("import", "farm.xlsx", "--output", "read.json")
    assert lrp_core.load_farm("read.json") == lrp_core.load_farm("farm.json")


@pytest.mark.parametrize("home", [".", "empty"], ids=["remembered", "afresh"])
def test_the_scheme_file_costs_what_it_did(stored, monkeypatch, home):
    monkeypatch.setenv("LRP_HOME", home)
    answer = lrp("scheme", "scheme.json", "farm.json", "--time-limit", "5" if home == "." else "60", "--json")
    cost = {"name": "Tŷ Isaf", "status": "optimal", "verdict": "extra_work", "reasons": []}
    cost |= {"hours_without": 3.59, "hours_with": 3.89, "extra_hours": 0.3}
    cost |= {"least_extra_hours": 0.3, "most_extra_hours": 0.3}
    cost |= {"paid_hectares": 9.25, "labour_cost": 4.5, "payment": 1083.75}
    assert_keeps(answer, {"scheme": "Quiet meadows", "farms": [cost]})


def test_the_workspace_keeps_farms_plans_documents_and_caches(stored):
    workspace, farm, plan = Workspace(Path()), lrp_core.load_farm("farm.json"), lrp_core.load_plan("plan.json")
    [entry], [deleted] = workspace.farms(), workspace.farms(deleted=True)
    assert (entry.name, entry.id, entry.saved_at.year) == (farm.name, workspace.setting("last_farm"), 2026)
    saved, planned = workspace.open(entry.id), workspace.last_plan(entry.id)
    assert (saved.farm, saved.revision, planned.farm, planned.plan) == (farm, 2, farm, plan)
    assert workspace.last_plan(workspace.sample_id("example_rotation")).plan.workload.total == 29
    workspace.restore(deleted.id)
    assert workspace.open(deleted.id).farm.name == "Sold farm"

    assert_keeps(workspace.documents(entry.id, "scenario"), {"Every change": stored("scenario.json")})
    assert_keeps(workspace.documents("schemes", "scheme"), {workspace.setting("scheme"): stored("scheme.json")})
    assert workspace.documents(entry.id, "done_jobs")["done_jobs"][0]["day"] == "2027-04-26"
    assert workspace.documents(OUTCOMES, "scheme outcomes")[""][0]["verdict"] == "extra_work"
    assert [workspace.cached_plan(key) for key in CACHE_KEYS] == [plan, plan]
    assert [workspace.setting(key) for key in ("hourly_wage", "time_limit", "what_if_effort")] == [
        "21.0",
        "30",
        "Careful",
    ]
