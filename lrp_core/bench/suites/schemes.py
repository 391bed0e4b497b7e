"""A scheme on 100 full-size farms, and how a batch's time grows from 100 small farms to 1,000."""

import random
import tempfile
import time
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.schemes.costing import Allowance
from lrp_core.analysis.schemes.evaluation import Entrant, Evaluation, SchemeQuery
from lrp_core.analysis.schemes.figures import tally
from lrp_core.analysis.schemes.outcome import Verdict
from lrp_core.analysis.schemes.population import Population
from lrp_core.analysis.schemes.scheme import Scheme, shipped_schemes
from lrp_core.bench.measure import Measure
from lrp_core.bench.timing import get_warm
from lrp_core.farm.farm import Farm
from lrp_core.workspace import Workspace

CORES = 2
SECONDS_A_SOLVE = 2.0


def run(quick: bool) -> list[Measure]:
    get_warm()
    schemes = shipped_schemes()
    farms, few = (4, 10) if quick else (100, 100)
    seconds, unanswered = _timed(schemes["england_gs4"], Population(farms).entrants())
    measures = [
        Measure(f"{farms} farms of about 150 head, with and without a scheme", seconds, "s", None if quick else 300),
        Measure("Of those, farms with no answer", unanswered, "farms", 0),
    ]
    times = []
    for count in (few, 10 * few):
        small = [Entrant(str(seed), partial(_small_farm, seed)) for seed in range(count)]
        times.append(_timed(schemes["england_sw10"], small)[0])
        measures.append(Measure(f"{count:,} small farms", times[-1], "s"))
    ratio = Measure(f"{10 * few:,} small farms against {few}", times[1] / times[0], "times", None if quick else 11)
    return [*measures, ratio]


def _timed(scheme: Scheme, farms: Sequence[Entrant]) -> tuple[float, int]:
    """Results are saved as they come, as for a user, to an empty workspace."""
    with tempfile.TemporaryDirectory() as folder, Runner(CORES) as runner:
        batch = Evaluation(SchemeQuery(scheme, farms, Allowance(SECONDS_A_SOLVE)), runner, Workspace(Path(folder)))
        began = time.perf_counter()
        batch.run()
        seconds, counts = time.perf_counter() - began, tally(batch.outcomes())
    return seconds, counts[Verdict.UNKNOWN] + counts[Verdict.BAD_INPUT]


def _small_farm(seed: int) -> Farm:
    """One mob on three fields, for the four weeks round the start of October."""
    chance, names = random.Random(f"small {seed}"), ("Top", "Mid", "Low")
    fields = [
        {
            "name": name,
            "capacity": 20,
            "care": round(chance.uniform(0.01, 0.1), 3),
            "tags": ["riverside"] * (name == "Low"),
        }
        for name in names
    ]
    return Farm.model_validate(
        {
            "name": f"Small farm {seed}",
            "calendar": {"start": "2027-09-13", "step_days": 7, "steps": 4},
            "locations": fields,
            "work": {a: {b: round(chance.uniform(0.5, 2), 1) for b in names if b != a} for a in names},
            "herd": [{"name": "Cattle", "count": chance.randint(8, 20), "start": "Low", "keep_together": True}],
        }
    )
