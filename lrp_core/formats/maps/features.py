"""Shapes with their attributes, as every boundary format gives them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import shapely

from lrp_core.formats import limits
from lrp_core.formats.choices import Choices
from lrp_core.formats.tables.columns import assign_roles
from lrp_core.formats.tables.kinds import KINDS
from lrp_core.formats.tables.sheets import Row
from lrp_core.formats.tables.table import Table, text_of


class Feature(NamedTuple):
    shape: shapely.Geometry | None
    attributes: Mapping[str, Any]
    crs: str | None = None
    """As the file declares it. Coordinates are east first, unless `declared_axes` says otherwise."""
    declared_axes: bool = False


@dataclass(frozen=True)
class Boundaries:
    table: Table
    features: list[Feature]


def boundaries_of(features: list[Feature], place: str, choices: Choices) -> Boundaries:
    check_size(features, place)
    headings = list(dict.fromkeys(key for feature in features for key in feature.attributes))
    limits.COLUMNS.check(len(headings), place)
    rows = [Row(n, [each.attributes.get(key) for key in headings]) for n, each in enumerate(features, start=1)]
    table = Table("boundaries", place, list(map(text_of, headings)), rows, row_noun="shape")
    assign_roles(table, KINDS[table.kind].roles, choices)
    return Boundaries(table, features)


def check_size(features: list[Feature], place: str) -> None:
    limits.SHAPES.check(len(features), place)
    limits.CORNERS.check(int(np.sum(shapely.get_num_coordinates([each.shape for each in features] or None))), place)
