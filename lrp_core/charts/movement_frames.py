"""What changes from one step of the movement graph to the next."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lrp_core.charts.sketch import Points, Sketch
from lrp_core.charts.style import INK, MUTED, group_colours, mobs, plain, shortened
from lrp_core.farm.farm import Farm
from lrp_core.parts.routes import Routes
from lrp_core.parts.words import day_name
from lrp_core.plan.land_use import Use, land_use

Trace = dict[str, Any]
FILLED_USES = (Use.OCCUPIED, Use.SILAGE, Use.CLOSED)
CAPTION_LINES = 3
DOTS_ROUND_A_MARK = 10
NAME_LENGTH = 18
_LETTER_WIDTH = 6.0


def xy(points: Points) -> Trace:
    return {"x": points[:, 0].round().tolist(), "y": points[:, 1].round().tolist()}


def joined(lines: Iterable[Points]) -> Trace:
    """Many lines as the points of one trace, in whole pixels to keep the frames small."""
    points = [point for line in lines for point in (*line.round().astype(int).tolist(), (None, None))]
    # Plotly leaves the old fill in place if a frame gives a trace no points at all.
    return {"x": [x for x, _ in points] or [None], "y": [y for _, y in points] or [None]}


@dataclass(frozen=True)
class Scenes:
    farm: Farm
    routes: Routes
    sketch: Sketch
    width: int

    def traces(self, index: int) -> dict[str, Trace]:
        """The changing part of each moving trace, by the trace's role."""
        head = self.routes.head[:, index]
        stocked = np.flatnonzero(head.sum(axis=0))
        traces = {}
        for use in FILLED_USES:
            places = np.flatnonzero(self.uses[index] == use).tolist()
            traces[use.name] = joined(ring for place in places for ring in self.sketch.outlines.get(place, ()))
            if use != Use.OCCUPIED:
                traces[f"{use.name} marks"] = xy(
                    self.sketch.anchors[[p for p in places if p not in self.sketch.outlines]]
                )
        totals = {
            "text": [str(total) for total in head.sum(axis=0)[stocked]],
            "hovertext": [f"<b>{self._name(place)}</b><br>{self._who(head[:, place])}" for place in stocked],
        }
        named = self._names_that_fit(stocked.tolist())
        labels = [self._name(place, NAME_LENGTH) for place in named]
        labels = [f"<b>{label}</b>" if place in stocked else label for place, label in zip(named, labels, strict=True)]
        # Names hang below a location's mark, and sit in the middle of a field that has none.
        drops = [30 if place in stocked else 0 if place in self.sketch.outlines else 14 for place in named]
        positions = ["bottom center" if drop else "middle center" for drop in drops]
        return traces | {
            "arrows": self._arrows(index),
            "dots": self._dots(head, stocked),
            "totals": xy(self.sketch.anchors[stocked]) | totals,
            "names": xy(self.sketch.anchors[named])
            | {"text": labels, "textposition": positions, "marker": {"size": drops}},
        }

    def caption(self, index: int) -> str:
        """The date, and who moves on it."""
        letters = int(self.width / _LETTER_WIDTH) - 4
        lines = []
        for (origin, destination), head in self._trips(index).items():
            route = f"{self.farm.locations[origin].name} → {self.farm.locations[destination].name}"
            lines.append(plain(shortened(f"{route}: {', '.join(mobs(self.farm, head))}", letters)))
        if len(lines) > CAPTION_LINES:
            lines[CAPTION_LINES - 1 :] = [f"and {len(lines) - CAPTION_LINES + 1} more trips: point at an arrow"]
        day = day_name(self.farm.calendar.first_day(index), with_year=True)
        return "<br>".join([f"<b>{day}</b>", *(lines or [f'<span style="color:{MUTED}">No moves</span>'])])

    @cached_property
    def uses(self) -> NDArray[np.int64]:
        return land_use(self.farm, self.routes.head)

    @cached_property
    def _colours(self) -> list[str]:
        return list(group_colours(self.farm).values())

    def _trips(self, index: int) -> dict[tuple[int, int], NDArray[np.int64]]:
        trips: dict[tuple[int, int], NDArray[np.int64]] = {}
        for group, _, origin, destination, head in self.routes.moves[self.routes.moves[:, 1] == index].tolist():
            trips.setdefault((origin, destination), np.zeros(len(self.farm.herd), dtype=np.int64))[group] += head
        return trips

    def _arrows(self, index: int) -> Trace:
        """Each is three points: the tail, a dot to point at, and the head."""
        lines, hovers, colours = [], [], []
        for (origin, destination), head in self._trips(index).items():
            tail, tip = self.sketch.anchors[[origin, destination]]
            bend = (tip - tail)[::-1] * (0.1, -0.1)  # keeps a trip clear of the one back
            lines.append(np.array([tail, (tail + tip) / 2 + bend, tip]))
            hovers += ["", f"<b>{self._name(origin)} → {self._name(destination)}</b><br>{self._who(head)}", "", ""]
            colours += [self._colours[head.argmax()] if np.count_nonzero(head) == 1 else INK] * 4
        marker = {
            "symbol": ["circle", "circle", "arrow", "circle"] * len(lines),
            "size": [7, 5, 15, 0] * len(lines),
            "standoff": [0, 0, 15, 0] * len(lines),
            "color": colours,
        }
        return joined(lines) | {"hovertext": hovers, "marker": marker}

    def _dots(self, head: NDArray[np.int64], stocked: NDArray[np.intp]) -> Trace:
        """A dot of each group's colour, fanned out over the location's mark."""
        places, angles, colours = [], [], []
        for place in stocked:
            groups = np.flatnonzero(head[:, place])[:DOTS_ROUND_A_MARK]
            places += [place] * len(groups)
            angles += [180 + 32 * turn - 16 * (len(groups) - 1) for turn in range(len(groups))]
            colours += [self._colours[group] for group in groups]
        return xy(self.sketch.anchors[places]) | {"marker": {"angle": angles, "color": colours}}

    def _names_that_fit(self, stocked: list[int]) -> list[int]:
        """The stocked locations, then as many others as can be named with no overlap."""
        named: list[int] = []
        hidden = np.zeros(len(self.farm.locations), dtype=bool)
        for place in dict.fromkeys([*stocked, *range(len(hidden))]):
            if place in stocked or not hidden[place]:
                named.append(place)
                hidden |= self._overlaps[place]
        return sorted(named)

    @cached_property
    def _overlaps(self) -> NDArray[np.bool_]:
        halves = np.array([min(len(each.name), NAME_LENGTH) for each in self.farm.locations]) * _LETTER_WIDTH / 2
        apart = np.abs(self.sketch.anchors[:, None] - self.sketch.anchors)
        return (apart[..., 0] < halves[:, None] + halves) & (apart[..., 1] < 24)

    def _name(self, place: int | np.integer[Any], most: int = 60) -> str:
        return plain(shortened(self.farm.locations[place].name, most))

    def _who(self, head: NDArray[np.int64]) -> str:
        return "<br>".join(map(plain, mobs(self.farm, head)))
