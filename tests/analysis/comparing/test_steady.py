"""A study's answers do not depend on the computer."""

import threading
from concurrent.futures import Future

from lrp_core.analysis.comparing.study import Study
from lrp_core.farm.editing.resizing import head_of, with_herd_size
from lrp_core.plan.cut_short import BUSY
from tests.analysis.comparing.test_shared_plans import FARM, standing
from tests.analysis.studies import ScriptedRunner


def by_head(job):
    return standing(job.farm, ["Top", "Mid", "Low"][(head_of(job.farm) + job.seed) % 3])


class Uneven(ScriptedRunner):
    """Every other job takes a while."""

    def submit(self, job):
        self.jobs.append(job)
        future = Future()
        threading.Timer(0.03 * (len(self.jobs) % 2), future.set_result, [self.script(job)]).start()
        return future


def test_each_run_has_the_same_start_whichever_finishes_first():
    runners = ScriptedRunner(by_head), Uneven(by_head)
    runners[1].workers = 3
    for runner in runners:
        study = Study(runner, 1, effort=2)
        study.solve([study.add(with_herd_size(FARM, head)) for head in (10, 14, 9, 15, 8, 16)])
    assert runners[0].jobs == runners[1].jobs
    assert {job.effort for job in runners[0].jobs} == {2}
    assert all(job.start for job in runners[0].jobs[2:])


def test_neither_a_starved_run_nor_a_poor_known_plan_counts_as_luck():
    def script(job):
        plan = standing(job.farm, ["Top", "Mid", "Low"][job.seed])
        return plan.model_copy(update={"cut_short": BUSY if job.seed == 2 else None})

    study = Study(ScriptedRunner(script), 1, runs=3)
    study.know(FARM, standing(FARM, "Low"))
    study.solve([case := study.add(FARM)])
    assert (study.answer(case).spread, study.cut_short) == (4, [BUSY])


def test_the_time_left_counts_the_runs_that_are_expected_later():
    study = Study(runner := ScriptedRunner(by_head), 1, effort=3)
    study.expect(8)
    assert (study.progress, study.seconds_left()) == (0, None)
    study.solve([study.add(FARM)])
    runner.pace = 2.0
    assert (study.progress, study.seconds_left()) == (0.25, 6 * 3 * 2)
