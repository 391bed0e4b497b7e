import pytest

from lrp_core import grass_table, hours_table, occupancy_table, save_farm, save_plan
from lrp_core.cli import main
from lrp_core.plan.answer import answer, feed_account, rounded
from lrp_core.plan.building import with_bound
from lrp_core.plan.grass_figures import budget_of
from lrp_core.plan.summary import how_good
from lrp_core.plan.tables import weekly_hours_table
from lrp_core.plan.tasks import task_totals
from tests.plan.grazed_plan import grazed_farm, grazed_plan
from tests.plan.small_plan import small_farm, small_plan

YEARS = {"growth": None, "years": {"Dry": 0, "Wet": 100}}


@pytest.mark.parametrize(
    ("grass", "cuts", "words"),
    [
        ({}, [(1, "Low")], "takes 9.1 hours of work and makes 3.2 t of silage, and the farm feeds itself."),
        ({}, [], "makes no silage and buys 2.3 t of feed, costing 345."),
        ({"store_t": 5}, [], "makes no silage and buys no feed, but uses 2.3 t from the store."),
        (YEARS, [], "buys 1.9 t of feed, costing 278, on average over 2 years of growth."),
    ],
)
def test_the_answer_is_one_sentence(grass, cuts, words):
    farm = grazed_farm(grass)
    assert answer(farm, grazed_plan(farm, cuts=cuts)).endswith(words)


def test_something_is_never_rounded_to_nothing():
    assert [rounded(each) for each in (0, 0.004, 0.96, 19.94, 1234.5678)] == ["0", "0.004", "1", "19.9", "1,235"]


def test_the_gap_is_that_of_work_and_feed_together():
    plan = grazed_plan(cuts=[])  # 5.05 hours of work, and 23 hours' worth of feed
    assert "more than 50% on work and bought feed" in how_good(with_bound(plan, 28.05 / 2 + 1e-6, 5))
    assert "costs less in work and bought feed" in how_good(with_bound(plan, 28.05))


def test_the_tasks_add_up_to_the_plan():
    farm, plan = grazed_farm(), grazed_plan()
    tasks = {"trips": 2, "sorting": 0.75, "tending": 1, "cutting": 4, "carrying": 1.3}
    assert task_totals(farm, plan) == pytest.approx(tasks)
    for table in (hours_table(farm, plan), weekly_hours_table(farm, plan)):
        assert table[[*tasks, "total"]].sum().to_dict() == pytest.approx(tasks | {"total": plan.workload.total})


def test_the_grass_table_is_in_a_graziers_measures():
    farm, plan = grazed_farm(), grazed_plan()
    table = grass_table(farm, plan)
    assert table["cover"].tolist() == pytest.approx([(2000 + 2 * 3400) / 3, 1500, 1500 + 200 / 3])
    assert table[["growth", "demand"]].to_numpy().T.ravel() == pytest.approx([20, 20, 20, 40, 40, 20 / 3])
    assert all(table[key].sum() == pytest.approx(tonnes) for key, tonnes in plan.feed if key != "bought_t")
    assert grass_table(small_farm(), small_plan()).empty
    assert list(grass_table(small_farm(), small_plan())) == list(table)
    assert occupancy_table(farm, plan)["capacity"].dropna().tolist() == [20]


def test_the_feed_account_names_the_worst_year():
    farm = grazed_farm(YEARS)
    assert "from 1 t (Wet) to 2.7 t (Dry)" in feed_account(budget_of(farm, grazed_plan(farm, cuts=[])))[-1]


def test_check_gives_the_answer_and_warns_of_a_wrong_scale(tmp_path, capsys):
    farm = grazed_farm({"growth": 9000})
    save_farm(farm, tmp_path / "farm.json")
    save_plan(grazed_plan(farm), tmp_path / "plan.json")
    assert main(["check", str(tmp_path / "farm.json"), str(tmp_path / "plan.json")]) == 0
    out, err = capsys.readouterr()
    assert answer(farm, grazed_plan(farm)) in out
    assert "0.8 h sorting" in out and "grass quality" in out
    assert err.startswith("Warning: grass, growth: 9,000 looks like")
