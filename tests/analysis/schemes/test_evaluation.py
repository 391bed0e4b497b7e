import io

import pandas as pd
import pytest

from lrp_core.analysis.comparing.known_plans import keep_if_best
from lrp_core.analysis.comparing.shared_plans import Case
from lrp_core.analysis.schemes.comparing import rival_sentence
from lrp_core.analysis.schemes.costing import Allowance
from lrp_core.analysis.schemes.evaluation import Entrant
from lrp_core.analysis.schemes.figures import cover_curve, covered, term_curve
from lrp_core.analysis.schemes.findings import answer
from lrp_core.analysis.schemes.fitting import rules_for
from lrp_core.analysis.schemes.outcome import Verdict
from lrp_core.analysis.schemes.scheme import Scheme
from lrp_core.analysis.schemes.terms import terms_of
from lrp_core.analysis.schemes.yardstick import Yardstick
from lrp_core.charts.schemes.report import report_html
from lrp_core.farm.file import parse_farm
from lrp_core.formats.exports.scheme_tables import scheme_csv, scheme_excel
from lrp_core.plan.check import check
from lrp_core.plan.cut_short import BUSY, UNCOMPILED
from lrp_core.plan.plan import Plan
from lrp_core.solver.job import solve
from lrp_core.workspace import Workspace
from tests.analysis.schemes.riverside import CLOSURE, SCHEME, evaluated, river_farm
from tests.analysis.studies import ScriptedRunner
from tests.made_farms import small_farm

EFFORT = Allowance(effort=1)
BACK = {"type": "confine", "locations": ["Bank"], "during": [[4, 4]]}


def unproven(farm, cut_short=None):
    return solve(farm).model_copy(update={"status": "feasible", "bound": 0.0, "cut_short": cut_short})


@pytest.fixture(scope="module")
def mixed():
    return evaluated(
        [
            river_farm("<b>Near</b>", trip=2),
            river_farm("=Far", trip=6),
            river_farm("Uphill", start="Hill"),
            river_farm("Full", room=5),
            river_farm("Dry", tags=()),
            river_farm("Overstocked", herd=[{"name": "Cows", "count": 99}]),
            Entrant("broken.json", lambda: parse_farm("{")),
            Entrant("Unlucky", lambda: 1 / 0),
        ]
    )


def test_every_farm_gets_its_own_verdict_and_none_stops_the_rest(mixed):
    assert [(outcome.verdict, outcome.status, outcome.extra_hours) for outcome in mixed.outcomes()] == [
        (Verdict.EXTRA_WORK, "optimal", 2),
        (Verdict.EXTRA_WORK, "optimal", 6),
        (Verdict.NO_COST, "optimal", 0),
        (Verdict.CANNOT_COMPLY, "infeasible", None),
        (Verdict.NOT_AFFECTED, "optimal", 0),
        (Verdict.IMPOSSIBLE_ANYWAY, "infeasible", None),
        (Verdict.BAD_INPUT, "unknown", None),
        (Verdict.UNKNOWN, "unknown", None),
    ]


def test_the_answer_comes_first_and_no_farm_is_dropped(mixed):
    first, hardest, payment, apart, feed = answer(mixed, wage=15)
    assert first == (
        "Of the 4 farms that it affects, 1 cannot comply, and on the other 3 this scheme adds 2.7 hours of work "
        "over 28 days on average (leaving out 1 farm with no answer yet)."
    )
    assert "=Far, with 6 hours more" in hardest
    assert "on 2 of the 4 farms" in payment
    assert apart.count("1 with") == 4
    assert feed.startswith("Feed is not counted: these farms have no grass budget")


def test_the_share_covered_rises_at_each_break_even(mixed):
    assert cover_curve(mixed.outcomes(), SCHEME.payment, wage=15) == {0: 0.25, 7.5: 0.5, 22.5: 0.75}
    assert covered(mixed.outcomes(), SCHEME.payment, wage=5) == 3


def test_downloads_hold_every_farm_and_keep_names_as_text(mixed):
    report = report_html(mixed, 15)
    assert "<b>Near" not in report and "&lt;b&gt;Near" in report
    assert "<script src" not in report and "Plotly.newPlot" in report and "Assumptions" in report
    table = pd.read_csv(io.BytesIO(scheme_csv(mixed, 15)))
    assert len(table) == 8 and table["Farm"][1] == "'=Far"
    assert pd.read_excel(io.BytesIO(scheme_excel(mixed, 15)))["Labour cost, £"][1] == 90


def test_one_farm_is_priced_rule_by_rule():
    scheme = SCHEME.replace(policies=[CLOSURE, {"type": "no_moves", "during": [[4, 4]]}])
    evaluation = evaluated([river_farm(trip=6)], scheme, in_depth=True)
    assert [outcome.extra_hours for _, outcome in evaluation.by_rule()] == [6, 0]
    assert answer(evaluation, 15)[1:] == [
        "At £15 an hour that costs £90, so it breaks even at a payment of £22.50 a hectare each year.",
        "The scheme would pay £40, which is £50 less than the extra labour costs.",
        "Feed is not counted: the farm has no grass budget, so the cost of lost grazing is missing.",
    ]


def test_a_farm_that_cannot_comply_is_told_why_and_what_it_would_lose():
    words = " ".join(answer(evaluated([river_farm(room=5)], finds_herd=True), 15))
    assert "It would have to lose 3 of its 8 animals" in words and "Closure" in words


def test_a_term_is_averaged_over_the_same_farms_at_every_value():
    scheme = SCHEME.replace(policies=[{"type": "stocking_cap", "units_per_ha": 2, "locations": ["riverside"]}])
    farms = [river_farm(trip=2), river_farm(trip=4), river_farm(trip=50, room=3)]
    evaluation = evaluated(farms, scheme, term=terms_of(scheme)[0], values=[1, 1.5, 2], rival=SCHEME)
    assert term_curve(evaluation.by_value(), Yardstick()) == ([(1, 3, 1, 0), (1.5, 3, 0, 0), (2, 0, 0, 0)], 2)
    assert "On the 2 farms with a plan under both" in rival_sentence(evaluation, 15)
    assert "3 hours a farm more" in rival_sentence(evaluation, 15)
    assert "As the term varies" in report_html(evaluation, 15)


def test_a_rule_by_the_hectare_on_a_farm_with_no_areas_says_what_is_missing():
    farm = river_farm(locations=[{"name": "Bank", "capacity": 10}, {"name": "Hill", "capacity": 10}])
    [outcome] = evaluated([farm], SCHEME.replace(policies=[{"type": "nitrogen", "kg_per_ha": 170}])).outcomes()
    assert outcome.verdict == Verdict.BAD_INPUT and "No area is given" in outcome.reasons[0]


def test_a_poor_search_without_the_scheme_does_not_make_the_scheme_a_saving():
    farm = river_farm(start="Hill")
    detour = unproven(farm.with_policies({"type": "confine", "locations": ["Bank"], "during": [[4, 4]]}))
    runner = ScriptedRunner(lambda job: unproven(job.farm) if job.farm.policies else detour)
    [outcome] = evaluated([farm], runner=runner, allowance=EFFORT).outcomes()
    assert (outcome.hours_without, outcome.hours_with, outcome.verdict) == (0, 0, Verdict.NO_COST)
    assert runner.jobs[1].start == detour


def test_a_lucky_plan_under_one_scheme_is_not_the_cost_of_another():
    fields = [("Bank", 1, ["riverside"]), ("Hill", 0, ["habitat"]), ("Moor", 0, [])]
    farm = small_farm(
        locations=[{"name": name, "capacity": 10, "care": care, "tags": tags} for name, care, tags in fields],
        work={"Bank": {"Hill": 1, "Moor": 1.1}, "Hill": {"Bank": 1, "Moor": 1}, "Moor": {"Bank": 1, "Hill": 1}},
        herd=[{"name": "Cows", "count": 8, "start": "Bank"}],
    )
    staying_put = unproven(farm.with_policies({"type": "confine", "locations": ["Bank"]}))

    def stuck(job):
        start = job.start or staying_put
        return start if check(job.farm, start).valid else unproven(job.farm)

    rival = Scheme.read({"name": "Birds", "policies": [CLOSURE | {"locations": ["habitat"]}]})
    outcomes = evaluated([farm], runner=ScriptedRunner(stuck), allowance=EFFORT, rival=rival).rival_outcomes()
    assert outcomes[0].extra_hours == pytest.approx(0.1)


def test_the_plan_without_the_scheme_is_improved_from_the_plan_with_it():
    """The search finds that the cows can stay put only when it starts from the plan under the scheme."""
    farm = river_farm()
    detour = unproven(farm.with_policies({"type": "confine", "locations": ["Hill"], "during": [[3, 3]]}, BACK))
    runner = ScriptedRunner(lambda job: unproven(job.farm) if job.start or job.farm.policies else detour)
    [outcome] = evaluated([farm], runner=runner, allowance=EFFORT).outcomes()
    assert (outcome.hours_without, outcome.extra_hours) == (0, 2)
    starts = [job.start for job in runner.jobs if job.start and not job.farm.policies]
    assert check(runner.jobs[1].farm, starts[0]).valid


def test_a_cost_that_two_searches_disagree_about_is_given_with_their_variation():
    """Under the scheme, a fresh search makes three trips of 2 hours where one would do."""
    there_and_back = {"type": "confine", "locations": ["Hill"], "during": [[1, 1]]}, BACK | {"during": [[2, 2]]}

    def search(job):
        return unproven(job.farm.with_policies(*there_and_back) if job.farm.policies and not job.start else job.farm)

    [outcome] = evaluated([river_farm()], runner=ScriptedRunner(search), allowance=EFFORT).outcomes()
    assert (outcome.verdict, outcome.extra_hours, outcome.variation_hours) == (Verdict.TOO_CLOSE, 2, 4)


def test_a_scheme_that_counting_rules_out_waits_for_no_search():
    runner = ScriptedRunner(
        lambda job: solve(job.farm) if job.time_limit >= 1 else Plan(status="unknown", occupancy=())
    )
    evaluation = evaluated([river_farm(room=5)], runner=runner, in_depth=True)
    assert evaluation.outcomes()[0].verdict == Verdict.CANNOT_COMPLY
    assert [(bool(job.farm.policies), job.time_limit) for job in runner.jobs] == [(False, 0.5), (False, 1), (True, 60)]


def test_old_results_are_pruned_but_never_those_of_the_batch_in_hand(tmp_path, monkeypatch):
    monkeypatch.setattr("lrp_core.analysis.schemes.costing.RESULTS_KEPT", 1)
    store, old, batch = Workspace(tmp_path), [river_farm(trip=1)], [river_farm(trip=2), river_farm(trip=3)]
    store.save_document("schemes", "scheme", "Mine", {})

    def recalled(farms):
        return evaluated(
            farms, store=store, runner=ScriptedRunner(lambda job: solve(job.farm)), allowance=EFFORT
        ).recalled

    assert [recalled(farms) for farms in (old, batch, batch, old)] == [set(), set(), {0, 1}, set()]
    assert store.documents("schemes", "scheme") == {"Mine": {}}


def test_a_small_unproven_extra_is_too_close_to_call():
    fields = [dict(location) | {"care": 10} for location in river_farm().locations]
    farms = [river_farm(trip=1, locations=fields), river_farm(trip=20, locations=fields)]
    outcomes = evaluated(farms, runner=ScriptedRunner(lambda job: unproven(job.farm)), allowance=EFFORT).outcomes()
    assert [(each.verdict, each.extra_hours) for each in outcomes] == [(Verdict.TOO_CLOSE, 1), (Verdict.EXTRA_WORK, 20)]


def test_results_are_kept_by_content_but_a_farm_with_no_answer_is_tried_again(tmp_path):
    store, farms = Workspace(tmp_path), [river_farm("A", trip=2), river_farm("B", trip=3)]
    lost = Plan(status="unknown", occupancy=(), reasons=("Crashed.",))
    runner = ScriptedRunner(lambda job: lost if job.farm.name == "B" else solve(job.farm))
    assert evaluated(farms, store=store, runner=runner, allowance=EFFORT).outcomes()[1].verdict == Verdict.UNKNOWN
    runner = ScriptedRunner(lambda job: solve(job.farm))
    farms = [river_farm("A, renamed", trip=2), farms[1], river_farm("A", trip=4)]
    outcomes = evaluated(farms, store=store, runner=runner, allowance=EFFORT).outcomes()
    assert [(each.name, each.extra_hours) for each in outcomes] == [("A, renamed", 2), ("B", 3), ("A", 4)]
    assert {job.farm.name for job in runner.jobs} == {"B", "A"}


def test_a_search_cut_short_by_a_stop_is_not_reported_or_kept(tmp_path):
    def stop_then_answer(job):
        runner.stop()
        return unproven(job.farm)

    runner, store = ScriptedRunner(stop_then_answer), Workspace(tmp_path)
    outcomes = evaluated([river_farm(), river_farm()], store=store, runner=runner, allowance=EFFORT).outcomes()
    assert [outcome.verdict for outcome in outcomes] == [Verdict.UNKNOWN] * 2
    assert not evaluated([river_farm()], store=store, allowance=EFFORT).recalled


def test_a_farm_with_no_answer_gets_one_longer_try():
    lost = Plan(status="unknown", occupancy=())
    runner = ScriptedRunner(lambda job: solve(job.farm) if job.effort == 4 else lost)
    [outcome] = evaluated([river_farm()], runner=runner, allowance=Allowance(2, effort=1, stretch=4)).outcomes()
    assert outcome.extra_hours == 2


def test_searches_that_were_cut_short_show_no_cost_and_are_not_kept(tmp_path):
    store = Workspace(tmp_path)
    starved = evaluated([river_farm()], store=store, runner=ScriptedRunner(lambda job: unproven(job.farm, BUSY)))
    assert starved.outcomes()[0].verdict == Verdict.TOO_CLOSE
    assert BUSY in answer(starved, 15)
    whole = evaluated([river_farm()], store=store, runner=ScriptedRunner(lambda job: unproven(job.farm)))
    assert (whole.outcomes()[0].verdict, whole.recalled) == (Verdict.EXTRA_WORK, set())


def test_a_plan_that_is_known_for_the_farm_is_not_forgotten(tmp_path):
    farm, store = river_farm(), Workspace(tmp_path)
    poor = ScriptedRunner(
        lambda job: unproven(job.farm.with_policies(*rules_for(farm, SCHEME)[len(job.farm.policies) :]))
    )
    assert evaluated([farm], store=store, runner=poor).outcomes()[0].hours_without == 2
    keep_if_best(store, Case(farm), unproven(farm))
    [outcome] = evaluated([farm], store=store, runner=ScriptedRunner(poor.script)).outcomes()
    assert (outcome.hours_without, outcome.extra_hours) == (0, 2)


def test_plans_found_before_the_search_is_compiled_are_found_again(monkeypatch):
    compiled = []
    monkeypatch.setattr("lrp_core.analysis.comparing.study.wait_until_compiled", lambda *_, **__: compiled.append(1))
    runner = ScriptedRunner(lambda job: unproven(job.farm, None if compiled else UNCOMPILED))
    evaluated([river_farm(start="Hill")], runner=runner, allowance=Allowance(1e-9))
    assert [job.farm.policies for job in runner.jobs] == [(), ()]
