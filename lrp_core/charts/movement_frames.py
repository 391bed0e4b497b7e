"""What changes from one step of the movement graph to the next."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import pdist

from lrp_core.basics.words import day_name, listed
from lrp_core.charts.movement_names import DOTS_HEIGHT, place_names, spellings_of
from lrp_core.charts.sketch import Points, Sketch, spread_apart
from lrp_core.charts.style import COVER_SHADES, INK, group_colours, mobs, plain, shortened
from lrp_core.farm.farm import Farm
from lrp_core.holding.routes import Routes
from lrp_core.plan.grass_budget import GrassBudget
from lrp_core.plan.grass_figures import morning_covers
from lrp_core.plan.land_use import Use, land_use

Trace = dict[str, Any]
FILLED_USES = (Use.OCCUPIED, Use.SILAGE, Use.CLOSED)
CAPTION_LINES = 3
DOTS_ROUND_A_MARK = 10
MOST_SHADED_POINTS = 1_200_000
"""In all frames together, at about 8 bytes each."""
_MOST_PLACES_LISTED = 6
_BETWEEN_TRIPS = "   |   "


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
    budget: GrassBudget | None
    scale: float
    """Pixels of the screen to one of the sketch's."""
    _named: dict[tuple[int, ...], Trace] = field(default_factory=dict)

    @property
    def total_size(self) -> int:
        return 26 if self.sketch.narrow else 34

    @property
    def _letters(self) -> int:
        return self.width // 6

    def traces(self, index: int) -> dict[str, Trace]:
        """The changing part of each moving trace, by the trace's role."""
        head = self.routes.head[:, index]
        stocked = np.flatnonzero(head.sum(axis=0))
        traces = self._grass(index) if self.budget else {}
        for use in FILLED_USES:
            places = np.flatnonzero(self.uses[index] == use).tolist()
            traces[use.name] = self._shapes(places)
            if use != Use.OCCUPIED:
                traces[f"{use.name} marks"] = self.marks(
                    [place for place in places if place not in self.sketch.outlines]
                )
        spots = self._spots(stocked)
        word = "" if self.sketch.narrow else '<br><span style="font-size:9px">head</span>'
        totals = {
            "text": [f"{total}{word}" for total in head.sum(axis=0)[stocked]],
            "hovertext": [f"<b>{self._name(place)}</b><br>{self._who(head[:, place])}" for place in stocked],
        }
        return traces | {
            "arrows": self._arrows(index, spots),
            "dots": self._dots(head, stocked, spots),
            "totals": xy(spots[stocked]) | totals,
            "names": self._names(spots, stocked.tolist()),
        }

    def marks(self, places: list[int]) -> Trace:
        """For locations that have no outline to draw."""
        symbols = ["square" if self.farm.locations[place].kind == "building" else "circle" for place in places]
        return xy(self.sketch.anchors[places]) | {"marker": {"symbol": symbols}}

    def caption(self, index: int) -> str:
        """The date and who moves on it, and in a narrow figure who is where."""
        letters = self._letters
        names = [location.name for location in self.farm.locations]
        lines: list[list[str]] = []
        for (origin, destination), head in self._trips(index).items():
            trip = shortened(f"{names[origin]} → {names[destination]}: {', '.join(mobs(self.farm, head))}", letters)
            if lines and len(_BETWEEN_TRIPS.join([*lines[-1], trip])) <= letters:
                lines[-1].append(trip)
            else:
                lines.append([trip])
        if len(lines) > CAPTION_LINES:
            hidden = sum(map(len, lines[CAPTION_LINES - 1 :]))
            lines[CAPTION_LINES - 1 :] = [[f"and {hidden} more trips"]]
        moves = "<br>".join(plain(_BETWEEN_TRIPS.join(line)) for line in lines)
        day = day_name(self.farm.calendar.first_day(index), with_year=True)
        cut = [names[place] for place in np.flatnonzero(self.budget.cuts[index])] if self.budget else []
        cuts = plain(shortened(f"{_BETWEEN_TRIPS}To cut: {listed(cut)}", letters - len(day))) if cut else ""
        whereabouts = self._whereabouts(index) if self.sketch.narrow else []
        return "<br>".join([f"<b>{day}</b>{cuts}", *whereabouts, moves or "No moves"])

    @cached_property
    def shade_limits(self) -> NDArray[np.float64]:
        """The covers at which one of `COVER_SHADES` gives way to the next."""
        assert self.budget
        terms = self.budget.pasture.terms
        return np.linspace(terms.residual, terms.ceiling, len(COVER_SHADES) + 1)[1:-1]

    @cached_property
    def uses(self) -> NDArray[np.int64]:
        return land_use(self.farm, self.routes.head, cut=self.budget.cuts if self.budget else None)

    @cached_property
    def _spellings(self) -> list[list[str]]:
        return spellings_of([location.name for location in self.farm.locations], self.sketch)

    @cached_property
    def _colours(self) -> list[str]:
        return list(group_colours(self.farm).values())

    @cached_property
    def _shades(self) -> NDArray[np.intp]:
        """[step, location]: the place in `COVER_SHADES`, or -1 where there is no grass."""
        assert self.budget
        covers = morning_covers(self.budget).mean(axis=0)
        return np.where(np.isnan(covers), -1, np.digitize(covers, self.shade_limits))

    @cached_property
    def _filled(self) -> NDArray[np.bool_]:
        """The locations whose whole shape takes the shade of its cover. The others get a dot of it."""
        outlines = self.sketch.outlines
        points = self.farm.calendar.steps * sum(len(ring) for rings in outlines.values() for ring in rings)
        return np.isin(np.arange(len(self.farm.locations)), list(outlines)) & (points <= MOST_SHADED_POINTS)

    def _shapes(self, places: Iterable[int]) -> Trace:
        return joined(ring for place in places for ring in self.sketch.outlines.get(place, ()))

    def _grass(self, index: int) -> dict[str, Trace]:
        """Fields of one shade share a trace, since a trace for each field makes a year by the day too slow."""
        assert self.budget
        shades = self._shades[index]
        filled = self._filled
        shapeless = np.flatnonzero((shades >= 0) & ~filled)
        return {
            shade: self._shapes(np.flatnonzero(filled & (shades == n)).tolist()) for n, shade in enumerate(COVER_SHADES)
        } | {
            "cover marks": xy(self.sketch.anchors[shapeless]) | {"marker": {"color": shades[shapeless].tolist()}},
            "cuts": xy(self.sketch.anchors[self.budget.cuts[index]]),
        }

    def _trips(self, index: int) -> dict[tuple[int, int], NDArray[np.int64]]:
        trips: dict[tuple[int, int], NDArray[np.int64]] = {}
        for group, _, origin, destination, head in self.routes.moves[self.routes.moves[:, 1] == index].tolist():
            trips.setdefault((origin, destination), np.zeros(len(self.farm.herd), dtype=np.int64))[group] += head
        return trips

    def _arrows(self, index: int, spots: Points) -> Trace:
        """Each is three points: the tail, a dot to point at, and the head."""
        lines, hovers, colours = [], [], []
        for (origin, destination), head in self._trips(index).items():
            tail, tip = spots[[origin, destination]]
            bend = (tip - tail)[::-1] * (0.1, -0.1)  # keeps a trip clear of the one back
            lines.append(np.array([tail, (tail + tip) / 2 + bend, tip]))
            hovers += ["", f"<b>{self._name(origin)} → {self._name(destination)}</b><br>{self._who(head)}", "", ""]
            colours += [self._colours[head.argmax()] if np.count_nonzero(head) == 1 else INK] * 4
        marker = {
            "symbol": ["circle", "circle", "arrow", "circle"] * len(lines),
            "size": [7, 5, 15, 0] * len(lines),
            "standoff": [0, 0, self.total_size / 2 + 1, 0] * len(lines),
            "color": colours,
        }
        return joined(lines) | {"hovertext": hovers, "marker": marker}

    def _dots(self, head: NDArray[np.int64], stocked: NDArray[np.intp], spots: Points) -> Trace:
        """A dot of each group's colour, fanned out over the location's mark."""
        places, angles, colours = [], [], []
        for place in stocked:
            groups = np.flatnonzero(head[:, place])[:DOTS_ROUND_A_MARK]
            places += [place] * len(groups)
            angles += [180 + 32 * turn - 16 * (len(groups) - 1) for turn in range(len(groups))]
            colours += [self._colours[group] for group in groups]
        return xy(spots[places]) | {"marker": {"angle": angles, "color": colours}}

    def _names(self, spots: Points, stocked: list[int]) -> Trace:
        """The stocked locations' names in bold, and as many of the others as fit."""
        if (key := tuple(stocked)) not in self._named:
            stock = dict(zip(stocked, spots[stocked], strict=True))
            names = place_names(self.sketch, self._spellings, stock, self.total_size / 2, self.scale)
            texts = (plain(name.text) for name in names)
            self._named[key] = xy(np.array([name.at for name in names]).reshape(-1, 2)) | {
                "text": [f"<b>{t}</b>" if name.place in stock else t for name, t in zip(names, texts, strict=True)],
                "textposition": [name.side for name in names],
                # Plotly sets text a quarter of a radius, and one pixel, clear of its unseen marker.
                "marker": {"size": [round(1.6 * max(name.gap - 1, 0)) for name in names]},
            }
        return self._named[key]

    def _spots(self, stocked: NDArray[np.intp]) -> Points:
        """Each location's anchor, with marks of stock in neighbouring paddocks moved clear of each other."""
        spots, spacing = self.sketch.anchors.copy(), (self.total_size + DOTS_HEIGHT) / self.scale
        if len(stocked) > 1 and pdist(spots[stocked]).min() < spacing:
            spread = spread_apart(spots[stocked], np.ones(len(stocked), dtype=bool), spacing)
            low, high = self.sketch.corners() + np.array([[1], [-1]]) * spacing / 2
            spots[stocked] = spread + np.maximum(low - spread.min(axis=0), 0) - np.maximum(spread.max(axis=0) - high, 0)
        return spots

    def _whereabouts(self, index: int) -> list[str]:
        """Who is where, in words, since a phone has no pointer to hold over a mark."""
        head = self.routes.head[:, index]
        places = np.flatnonzero(head.sum(axis=0))
        shown = places if len(places) <= _MOST_PLACES_LISTED else places[: _MOST_PLACES_LISTED - 1]
        lines = []
        for place in shown:
            name = shortened(self.farm.locations[place].name, 22)
            who = shortened(", ".join(mobs(self.farm, head[:, place])), self._letters - len(name) - 3)
            lines.append(f"<b>{plain(name)}</b>: {plain(who)}")
        return lines + [f"and {len(places) - len(shown)} more places"] * (len(shown) < len(places))

    def _name(self, place: int | np.integer[Any]) -> str:
        return plain(shortened(self.farm.locations[place].name, 60))

    def _who(self, head: NDArray[np.int64]) -> str:
        return "<br>".join(map(plain, mobs(self.farm, head)))
