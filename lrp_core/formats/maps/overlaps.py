"""Shapes that share ground: repeats, outlines round the paddocks, parts within a paddock, and plain overlaps."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import shapely

from lrp_core.formats.vocabulary.land import names_an_outline

SAME = 0.8
"""A shape with this share of its ground in another lies inside it. Two that lie inside each other are the same."""
SLIGHT = 0.02
"""Boundaries drawn by hand overlap by this share without meaning to."""


class Overlaps(NamedTuple):
    doubts: dict[str, str]
    """Shapes whose ground others have, with the reason."""
    shared: dict[str, tuple[list[str], float]]
    """Of the rest, each that overlaps smaller ones: their names, and the share of its ground that they have."""


def is_same_ground(one: shapely.Geometry, other: shapely.Geometry) -> bool:
    return bool(one.intersection(other).area >= SAME * max(one.area, other.area) > 0)


def overlaps_of(grounds: Mapping[str, shapely.Geometry]) -> Overlaps:
    names, shapes = list(grounds), list(grounds.values())
    tree, doubts = shapely.STRtree(shapes), dict[str, str]()
    within: dict[str, list[str]] = defaultdict(list)
    across: dict[str, list[str]] = defaultdict(list)
    for n, (name, shape) in enumerate(grounds.items()):
        if name in doubts:
            continue
        for m in sorted(tree.query(shape)):
            if m <= n or names[m] in doubts:
                continue
            small, large = sorted((name, names[m]), key=lambda each: grounds[each].area)
            common = shape.intersection(shapes[m]).area
            if common >= SAME * grounds[large].area and not names_an_outline(large):
                doubts[names[m]] = f'the same ground as "{name}"'
            elif common >= SAME * grounds[small].area:
                within[large].append(small)
            elif common > SLIGHT * grounds[small].area:
                across[large].append(small)
    for name in sorted(within, key=lambda each: -grounds[each].area):
        inner = [each for each in within[name] if each not in doubts]
        if name in doubts or not inner:
            continue
        if _is_outline(name, inner, grounds):
            doubts[name] = "an outline round other shapes"
        else:
            doubts |= dict.fromkeys(inner, f'inside "{name}"')
    shared = {}
    for name, others in across.items():
        if name not in doubts and (others := [each for each in others if each not in doubts]):
            shared[name] = (others, _covered(name, others, grounds))
    return Overlaps(doubts, shared)


def _is_outline(name: str, inner: list[str], grounds: Mapping[str, shapely.Geometry]) -> bool:
    """Otherwise it is a paddock, with a strip or a pen marked in it."""
    holds_the_farm = len(inner) > 1 and 2 * len(inner) >= len(grounds)
    return names_an_outline(name) or holds_the_farm or (len(inner) > 1 and _covered(name, inner, grounds) >= SAME)


def _covered(name: str, others: list[str], grounds: Mapping[str, shapely.Geometry]) -> float:
    together = shapely.union_all([grounds[each] for each in others])
    return float(grounds[name].intersection(together).area / grounds[name].area)
