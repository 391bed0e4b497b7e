"""Where each name goes on the movement graph, so that none covers another or a mark."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from lrp_core.charts.sketch import LETTER_WIDTH, Points, Sketch
from lrp_core.charts.style import shortened

PLACE_RADIUS = 9
DOTS_HEIGHT = 11
"""The groups' dots stand this far above a mark of stock."""
_HALF_LINE = 7
_BOLD = 1.1
_SIDES = {"bottom center": (0, -1), "middle right": (1, 0), "middle left": (-1, 0), "top center": (0, 1)}
"""A name at a corner would seem to belong to the next mark."""


class Name(NamedTuple):
    place: int
    text: str
    at: Points
    side: str
    """As Plotly's `textposition`."""
    gap: float
    """Pixels from `at` to the nearer edge of the text."""
    box: Points
    """Its middle, then half its width and height, in pixels of the screen."""


def spellings_of(names: Sequence[str], sketch: Sketch) -> list[list[str]]:
    """Each name, and for a tight spot its final number, if that alone tells it from the rest."""
    endings = [name.rpartition(" ")[2] for name in names]
    counts = Counter(endings)
    return [
        [shortened(name, most)] + [f"…{end}"] * (end != name and counts[end] == 1 and end[:1].isdigit())
        for name, end, most in zip(names, endings, sketch.letters, strict=True)
    ]


def place_names(
    sketch: Sketch, spellings: Sequence[Sequence[str]], stock: Mapping[int, Points], radius: float, scale: float
) -> list[Name]:
    """Names for the places with stock first, then for as many of the others as fit.

    `stock` says where each mark of stock is, and `scale` how many pixels of the screen one of the sketch's gets.
    """
    places = range(len(sketch.anchors))
    taken = np.full((2 * len(places), 4), -np.inf)
    for place in places:
        if place in stock:
            x, y = stock[place] * scale
            taken[place] = x, y + DOTS_HEIGHT / 2, radius, radius + DOTS_HEIGHT / 2
        elif place not in sketch.outlines:
            taken[place] = *sketch.anchors[place] * scale, PLACE_RADIUS - 2, PLACE_RADIUS - 2
    left, right = sketch.corners()[:, 0] * scale + (-2, 2)

    def choices(place: int, text: str) -> Iterator[Name]:
        at = stock.get(place, sketch.anchors[place])
        width = len(text) * LETTER_WIDTH * (_BOLD if place in stock else 1)
        half = np.array([width / 2 + 2, _HALF_LINE])
        if place in sketch.outlines and place not in stock:
            # On a small map, a name that ran across several paddocks could be any one's.
            if not sketch.narrow or width < 1.5 * scale * np.ptp(np.vstack(sketch.outlines[place])[:, 0]):
                yield Name(place, text, at, "middle center", 0, np.array([*at * scale, *half]))
            return
        for side, way in _SIDES.items():
            gap = radius + 1 + DOTS_HEIGHT * (way[1] > 0) if place in stock else PLACE_RADIUS + 1
            yield Name(place, text, at, side, gap, np.array([*(at * scale + way * (half + gap)), *half]))

    def is_clear(name: Name, obstacles: Points) -> bool:
        covers = (np.abs(obstacles[:, :2] - name.box[:2]) < obstacles[:, 2:] + name.box[2:]).all(axis=1).any()
        return not covers and left <= name.box[0] - name.box[2] and name.box[0] + name.box[2] <= right

    def first_clear(place: int, obstacles: Points) -> Name | None:
        stubs = [shortened(spellings[place][0], most) for most in (9, 4)] if place in stock else []
        tried = (name for text in (*spellings[place], *stubs) for name in choices(place, text))
        return next((name for name in tried if is_clear(name, obstacles)), None)

    names = []
    most_hemmed_in = sorted(stock, key=lambda at: sum(is_clear(each, taken) for each in choices(at, spellings[at][0])))
    for place in dict.fromkeys([*most_hemmed_in, *sketch.outlines, *places]):
        name = first_clear(place, taken)
        if name is None and place in stock:
            # Better over the mark of an empty place than not at all.
            name = first_clear(place, taken[[*stock, *(len(places) + each for each in stock)]])
        if name:
            taken[len(places) + place] = name.box
            names.append(name)
    return names
