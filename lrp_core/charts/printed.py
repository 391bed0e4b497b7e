"""The map and the grazing chart as plain SVG, which prints with no scripts and reads in black and white."""

from collections.abc import Iterable
from html import escape
from itertools import count, groupby

import numpy as np

from lrp_core.charts.sketch import LETTER_WIDTH, Points, sketch_of
from lrp_core.charts.style import CUT_MARK, INK, MUTED, STOCKED, USE_LOOKS, shortened
from lrp_core.farm.farm import Farm
from lrp_core.plan.arrays import routes_of
from lrp_core.plan.grass_figures import budget_of
from lrp_core.plan.land_use import Use, land_use
from lrp_core.plan.plan import Plan

_WIDTH = 760
_NAMES_WIDTH = 140
_FILLS = {
    Use.OCCUPIED: ("In use, with head", STOCKED),
    Use.SILAGE: USE_LOOKS[Use.SILAGE],
    Use.CLOSED: ("Closed", "#E4E4E2"),
}


def map_svg(farm: Farm) -> str:
    """Every location is named. A name with no room where it belongs has a line to its place."""
    sketch, flip = sketch_of(farm, _WIDTH, 800), np.array([1, -1])
    parts = [
        f'<path d="{_path(ring * flip for ring in rings)}" fill="#EEF4E8" fill-rule="evenodd" stroke="{MUTED}"/>'
        for rings in sketch.outlines.values()
    ]
    parts.append(f'<path d="{_path(track * flip for track in sketch.tracks)}" fill="none" stroke="#B8A583"/>')
    anchors = sketch.anchors * flip
    marked = [place for place in range(len(anchors)) if place not in sketch.outlines]
    boxes, labels = [(*anchors[place], 5.0, 5.0) for place in marked], []
    for place, (location, anchor) in enumerate(zip(farm.locations, anchors, strict=True)):
        name = shortened(location.name, 26)
        half = np.array([len(name) * LETTER_WIDTH / 2 + 2, 6.5])
        wanted = anchor + np.array([0, 13 * (place in marked)])
        spot = _free_spot(wanted, half, np.array(boxes).reshape(-1, 4))
        boxes.append((*spot, *half))
        if place in marked:
            corner, rounding = anchor - 4, 0 if location.kind == "building" else 4
            parts.append(f'<rect x="{corner[0]:.0f}" y="{corner[1]:.0f}" width="8" height="8" rx="{rounding}"/>')
        if np.linalg.norm(spot - wanted) > 6:
            parts.append(f'<path d="{_path([np.array([anchor, spot])])}" stroke="{INK}" stroke-width="0.7"/>')
            parts.append(f'<circle cx="{anchor[0]:.0f}" cy="{anchor[1]:.0f}" r="1.8"/>')
        halo = 'text-anchor="middle" stroke="white" stroke-width="3" paint-order="stroke"'
        labels.append(_text(spot[0], spot[1] + 4, name, halo))
    taken = np.array(boxes).reshape(-1, 4)
    extent = np.vstack([sketch.corners() * flip, taken[:, :2] - taken[:, 2:], taken[:, :2] + taken[:, 2:]])
    low, high = extent.min(axis=0), extent.max(axis=0)
    labels.append(_text(low[0], high[1] + 12, sketch.caveat, f'fill="{MUTED}"'))
    return _svg([*parts, *labels], low, np.maximum(high - low + (0, 18), (_WIDTH, 0)))


def grazing_svg(farm: Farm, plan: Plan) -> str:
    """A row for each location that the plan uses, across the whole calendar."""
    calendar, routes = farm.calendar, routes_of(farm.holding(), plan)
    head = routes.head.sum(axis=0)
    cuts = budget.cuts if (budget := budget_of(farm, plan)) else np.zeros_like(head, dtype=bool)
    uses = land_use(farm, routes.head, cut=cuts)
    places = np.flatnonzero((cuts | (head > 0)).any(axis=0))
    step, row, top = (_WIDTH - _NAMES_WIDTH) / calendar.steps, 20 if len(places) <= 40 else 13, 44
    bottom = top + row * len(places)
    parts = []
    for number, (label, colour) in enumerate(_FILLS.values()):
        left = _NAMES_WIDTH + 140 * number
        parts += [_bar(left, 2, 12, 12, colour), _text(left + 17, 12, label)]
    if cuts.any():
        left = _NAMES_WIDTH + 140 * len(_FILLS)
        parts += [_diamond(left + 6, 8), _text(left + 17, 12, CUT_MARK["name"])]
    labelled = -np.inf
    for index in range(calendar.steps):
        day, x = calendar.first_day(index), _NAMES_WIDTH + index * step
        if x - labelled >= 44:
            labelled = x
            parts.append(f'<path d="M{x:.1f},{top - 4}V{bottom}" stroke="#CCC"/>')
            parts.append(_text(x, top - 8, f"{day.day} {day:%b}", 'text-anchor="middle"'))
    for number, place in enumerate(places):
        y, x = top + row * number, float(_NAMES_WIDTH)
        parts.append(f'<path d="M0,{y + row}H{_WIDTH}" stroke="#CCC"/>')
        parts.append(_text(0, y + row / 2 + 4, shortened(farm.locations[place].name, 22)))
        for (use, stock), steps in groupby(zip(uses[:, place].tolist(), head[:, place].tolist(), strict=True)):
            width = step * len(list(steps))
            if use in _FILLS:
                parts.append(_bar(x, y + 1, width, row - 2, _FILLS[use][1]))
            if stock and width >= 5 * len(str(stock)):
                look = 'text-anchor="middle" fill="white" font-size="8"'
                parts.append(_text(x + width / 2, y + row / 2 + 3, str(stock), look))
            x += width
        parts += [_diamond(_NAMES_WIDTH + (index + 1) * step, y + row / 2) for index in np.flatnonzero(cuts[:, place])]
    return _svg(parts, np.zeros(2), np.array([_WIDTH + 20, bottom + 2]))


def _free_spot(wanted: Points, half: Points, boxes: Points) -> Points:
    """The first spot on a spiral where a box of this half-size covers none of the others."""
    spots = (wanted + 3 * np.sqrt(turn) * np.array([np.sin(2.4 * turn), np.cos(2.4 * turn)]) for turn in count())
    return next(spot for spot in spots if not (np.abs(boxes[:, :2] - spot) < boxes[:, 2:] + half).all(axis=1).any())


def _path(lines: Iterable[Points]) -> str:
    return "".join("M" + "L".join(f"{x:.1f},{y:.1f}" for x, y in line) for line in lines)


def _bar(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y}" width="{max(width - 0.5, 0.5):.1f}" height="{height}" fill="{colour}"/>'


def _diamond(x: float, y: float) -> str:
    return f'<path d="M{x:.1f},{y - 5}l5,5l-5,5l-5,-5z" fill="{CUT_MARK["marker"]["color"]}" stroke="{INK}"/>'


def _text(x: float, y: float, words: str, look: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {look}>{escape(words)}</text>'


def _svg(parts: Iterable[str], corner: Points, size: Points) -> str:
    box = " ".join(f"{value:.0f}" for value in (*corner, *size))
    return f'<svg viewBox="{box}" font-size="10" fill="{INK}">{"".join(parts)}</svg>'
