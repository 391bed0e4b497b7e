"""Why grass is more than a capacity: ten cows, two fields and four weeks, small enough to check by hand."""

import pandas as pd

from lrp_core.estimates.pasture import KG_A_TONNE
from lrp_core.farm.farm import Farm
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.plan import Plan
from lrp_core.plan.workload import Costs, costs_of

STORY = (
    "A made-up farm. Ten cows run as one mob and eat **700 kg** of grass a week. Two fields, of a hectare each, grow "
    "**350 kg** a week each. The cows start in Near, which has 700 kg on offer; Far has 350. Feed that is bought and "
    "carried out costs as much as **11 hours** of work a tonne."
)


def two_fields(move_hours: float, capacity: int | None = None) -> Farm:
    """With a `capacity` in cows for each field, it is the paper's problem and has no grass."""
    covers = {"Near": 2200, "Far": 1850}
    grass = {"growth": 50, "residual": 1500, "feed_price": 150, "wage": 15, "carry_hours": 1}
    return Farm.model_validate(
        {
            "name": "Two fields",
            "calendar": {"start": "2027-05-03", "step_days": 7, "steps": 4},
            "locations": [{"name": name, "area_ha": 1, "cover": covers[name], "capacity": capacity} for name in covers],
            "work": {"Near": {"Far": move_hours}, "Far": {"Near": move_hours}},
            "herd": [{"name": "Cows", "count": 10, "start": "Near", "keep_together": True, "intake_kg": 10}],
            "grass": None if capacity else grass,
        }
    )


def on_grass(farm: Farm, plan: Plan) -> tuple[Costs, pd.DataFrame]:
    """What any plan really costs on the farm with grass, and its kilograms week by week."""
    routes = routes_of(farm.holding(), plan)
    costs = costs_of(farm, routes)
    assert costs.budget
    left, bought = costs.budget.on_offer[0] * KG_A_TONNE, costs.budget.carried[0].sum(axis=1) * KG_A_TONNE
    columns = {"Cows in": [farm.locations[place].name for place in routes.head[0].argmax(axis=1)]}
    columns |= {f"Left in {each.name}": left[:, place].round().astype(int) for place, each in enumerate(farm.locations)}
    weeks = pd.RangeIndex(1, farm.calendar.steps + 1, name="Week")
    return costs, pd.DataFrame(columns | {"Bought": bought.round().astype(int)}, weeks)
