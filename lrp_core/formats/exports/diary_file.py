"""A plan as a diary of moves, to correct as the year goes and then replay."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from lrp_core.farm.farm import Farm
from lrp_core.formats.exports.spreadsheets import csv_bytes
from lrp_core.holding.routes import Routes
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.plan import Plan

_COLUMNS = ["Field", "Mob", "Date in", "Date out", "Head", "Moved from", "Activity"]


def diary_csv(farm: Farm, plan: Plan) -> bytes:
    """The date out is the day of the next move. A stay ends whenever some of its group come or go."""
    routes = routes_of(farm.holding(), plan)
    rows = [row for group in range(len(farm.herd)) for row in _stays(farm, routes, group)]
    rows += [[cut.location, None, farm.calendar.last_day(cut.step - 1), None, None, None, "Cut"] for cut in plan.cuts]
    return csv_bytes(pd.DataFrame(sorted(rows, key=lambda row: row[2]), columns=_COLUMNS, dtype=object))


def _stays(farm: Farm, routes: Routes, group: int) -> Iterator[list[Any]]:
    names, day = [location.name for location in farm.locations], farm.calendar.first_day
    head = routes.head[group]
    changes = np.diff(head, axis=0, prepend=0, append=0) != 0
    _, steps, origins, destinations, _ = routes.moves[routes.moves[:, 0] == group].T
    changes[steps, origins] = changes[steps, destinations] = True
    for index, place in np.argwhere(changes[:-1] & (head > 0)).tolist():
        until = index + 1 + int(changes[index + 1 :, place].argmax())
        for (origin, destination), number in routes.flows(group, index).items():
            if destination == place:
                came_from = names[origin] if origin != place else None
                yield [names[place], farm.herd[group].name, day(index), day(until), number, came_from, "Grazing"]
