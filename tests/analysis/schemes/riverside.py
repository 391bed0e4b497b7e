"""A scheme and farms whose costs can be worked out by hand."""

from lrp_core.analysis.comparing.runner import Runner
from lrp_core.analysis.schemes.costing import Allowance
from lrp_core.analysis.schemes.evaluation import Entrant, Evaluation, SchemeQuery
from lrp_core.analysis.schemes.scheme import Scheme
from tests.made_farms import small_farm

CLOSURE = {"type": "set_aside", "name": "Closure", "locations": ["riverside"], "during": [["01-18", "01-31"]]}
SCHEME = Scheme.read({"name": "Dry banks", "policies": [CLOSURE], "payment": {"per_hectare": 10}})
AMPLE = Allowance(60)


def river_farm(name="River farm", trip=2, room=10, start="Bank", tags=("riverside",), **changes):
    """Eight cows that never move, unless the Bank (4 ha) is closed: then they make one trip, if the Hill has room."""
    keys = {
        "locations": [
            {"name": "Bank", "capacity": 10, "area_ha": 4, "tags": tags},
            {"name": "Hill", "capacity": room, "area_ha": 6},
        ],
        "work": {"Bank": {"Hill": trip}, "Hill": {"Bank": trip}},
        "herd": [{"name": "Cows", "count": 8, "start": start}],
    }
    return small_farm(name=name, **keys | changes)


def evaluated(farms, scheme=SCHEME, store=None, runner=None, allowance=AMPLE, **asked):
    entrants = [farm if isinstance(farm, Entrant) else Entrant.of(farm) for farm in farms]
    with runner or Runner(2) as running:
        evaluation = Evaluation(SchemeQuery(scheme, entrants, allowance, **asked), running, store)
        evaluation.run()
    return evaluation
