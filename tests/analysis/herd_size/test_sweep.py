import time

import pytest

from lrp_core.analysis.comparing.differences import Difference
from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.comparing.study import Study
from lrp_core.analysis.herd_size.curve import curves_table, shape_sentences, size_sentence, steps_of
from lrp_core.analysis.herd_size.largest_herd import largest_herd
from lrp_core.analysis.herd_size.sweep import Curve, Point, Sweep, spread_sizes
from lrp_core.bench.families import Cell, family_farm
from lrp_core.charts.herd_size import herd_size_figure
from lrp_core.farm.editing.resizing import with_herd_size
from lrp_core.plan.check import check
from lrp_core.solver.job import SolveJob
from tests.analysis.studies import AMPLE_SECONDS, ScriptedRunner, answered, grazing_farm, optimum
from tests.made_farms import small_farm


def curve_of(farm, sizes):
    return answered(Sweep, {"Farm": farm}, sizes).curves()[0]


def test_points_and_the_largest_herd_equal_separately_proven_optima():
    farm = grazing_farm()
    optima = {head: optimum(with_herd_size(farm, head)) for head in range(2, 8)}
    curve = curve_of(farm, [2, 3, 4, 7])
    for point in curve.points:
        plan = point.answer.plan
        if optima[point.head] is None:
            assert plan.status == "infeasible"
            assert plan.reasons
        else:
            assert (plan.status, point.answer.hours) == ("optimal", pytest.approx(optima[point.head]))
            assert check(point.answer.farm, plan).valid
    assert curve.largest[:2] == (max(head for head, hours in optima.items() if hours is not None), True)
    assert curve.largest.reasons


def test_table_4_with_nine_fields_carries_60_head_proven():
    def first_plan(job):
        """Any plan shows that a herd fits, and proving it best would take long."""
        solving = SolveJob(job.farm, AMPLE_SECONDS, start=job.start, cores=1)
        while not (solving.done or solving.best):
            time.sleep(0.01)
        solving.stop()
        return solving.wait()

    study = Study(ScriptedRunner(first_plan), AMPLE_SECONDS)
    assert largest_herd(study, family_farm(Cell("rotation", 9, 10), 0))[:2] == (60, True)


def test_a_herd_that_fails_for_being_too_small_does_not_end_the_search():
    farm = small_farm(herd=[{"name": "Cows", "count": 4}], policies=[{"type": "limit", "locations": ["Top"], "min": 6}])
    curve = curve_of(farm, [4, 6])
    assert [point.answer.plan.status for point in curve.points] == ["infeasible", "optimal"]
    assert curve.largest[:2] == (50, True)


def test_the_largest_herd_is_not_called_proven_when_a_larger_one_might_fit():
    # Top holds twice what Mid holds, so only multiples of three fit.
    terms = [{"group": "Cows", "step": 1, "location": name, "weight": by} for name, by in (("Top", 1), ("Mid", -2))]
    farm = small_farm(
        locations=[{"name": "Top", "capacity": 6}, {"name": "Mid", "capacity": 6}],
        herd=[{"name": "Cows", "count": 3}],
        policies=[{"type": "linear", "terms": terms, "min": 0, "max": 0}],
    )
    largest = curve_of(farm, [3]).largest
    assert largest.head in (3, 6, 9)
    assert not largest.proven


def test_a_farm_that_fits_no_herd_says_so():
    largest = curve_of(
        small_farm(policies=[{"type": "set_aside", "locations": ["Top", "Mid", "Low", "Shed"]}]), [7]
    ).largest
    assert largest[:2] == (None, True)
    assert largest.reasons


def test_the_curve_names_its_step_and_its_economy_of_scale():
    fields = [{"name": name, "capacity": 10, "care": 0.1, "visit": 2} for name in ("Top", "Mid")]
    sweep = answered(Sweep, {"<b>": small_farm(locations=fields, herd=[{"name": "Cows", "count": 8}])}, range(8, 13))
    [curve] = sweep.curves()
    assert [point.head for point in steps_of(curve)] == [11]
    assert shape_sentences(curve) == [
        "Work per animal falls from 1.40 hours at 8 head to 1.20 at 10, its lowest in this range.",
        "Work jumps by 8.4 hours from 10 to 11 head.",
    ]
    assert size_sentence(curve.points[0], curve.points[3], sweep.difference(8, 11)) == (
        "Keeping 3 more head (11 in all) takes 9.2 hours more than today: 20.4 hours against 11.2."
    )
    slopes = pytest.approx([0.4, 0.4, 8.4, 0.4])
    assert curves_table([curve])["Hours per added animal"].tolist()[1:] == slopes
    [trace] = herd_size_figure([curve], "added").data
    assert (trace.name, list(trace.y)) == ("&lt;b&gt;", slopes)


@pytest.mark.parametrize(("variation", "steps"), [(2, [30]), (6, [])])
def test_a_rise_that_luck_at_its_two_ends_could_make_is_no_jump(variation, steps):
    rises = {20: 10, 30: 20, 40: 10}
    points = [Point(head, None, 10, Difference(hours, 0, 100, variation)) for head, hours in rises.items()]
    assert [point.head for point in steps_of(Curve("Farm", 20, points, None))] == steps


def test_a_curve_that_steepens_steadily_has_no_jump():
    rises = {20: 10, 30: 10, 40: 10, 50: 14, 60: 19, 70: 25}
    points = [Point(head, None, 10, Difference(hours, hours, hours, 0)) for head, hours in rises.items()]
    assert steps_of(Curve("Farm", 20, points, None)) == []


def test_a_stopped_sweep_claims_nothing():
    with Runner(2) as runner:
        sweep = Sweep(Study(runner, AMPLE_SECONDS), {"Farm": grazing_farm()}, [3, 4])
        sweep.study.stop()
        sweep.run()
    assert (sweep.curves()[0].points, sweep.curves()[0].largest) == ([], None)


def test_sizes_begin_with_those_asked_about_and_span_the_range():
    assert spread_sizes(10, 50, 5, [22, 41]) == [22, 41, 30, 10, 50]
