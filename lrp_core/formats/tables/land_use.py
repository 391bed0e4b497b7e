"""Point out land that may not be grazed, from its name, its attributes and its size and shape together."""

from collections.abc import Sequence
from typing import NamedTuple

from lrp_core.formats.vocabulary.land import hints_in_name, is_grass, use_marked

NARROWEST_FIELD_M = 4.0
WIDEST_LANE_M = 12.0
WIDEST_NAMED_LANE_M = 30.0
LARGEST_YARD_HA = 0.6
SMALLEST_FIELD_HA = 0.02


class Extent(NamedTuple):
    hectares: float | None
    perimeter_m: float | None = None

    def is_strip(self, widest_m: float, times_as_long: float) -> bool:
        """Twice the area over the perimeter is the width of a long strip, however it bends."""
        if self.hectares is None or not self.perimeter_m:
            return False
        width = 20_000 * self.hectares / self.perimeter_m
        return width < widest_m and self.perimeter_m / 2 > times_as_long * width

    def is_under(self, hectares: float) -> bool:
        return self.hectares is not None and self.hectares < hectares


def why_not_grazed(name: str, attributes: Sequence[str], extent: Extent) -> str | None:
    """`attributes` are those that set it apart from the rest of the file."""
    is_small, is_lane = extent.is_under(LARGEST_YARD_HA), extent.is_strip(WIDEST_NAMED_LANE_M, 10)
    is_drawn = extent.perimeter_m is not None
    for hint in hints_in_name(name):
        is_unmeasured = extent.hectares is None and hint.is_noun
        fits = {
            "ways": is_lane or (is_small and hint.is_noun) or (hint.is_all and not is_drawn),
            "yards": (is_small and (hint.is_noun or extent.is_under(0.25))) or (hint.is_all and is_unmeasured),
            "wild": hint.is_noun,
        }
        if fits[hint.use] or (hint.is_all and hint.word.endswith("yard")):
            return f'named "{hint.word}"'
    for text in attributes:
        # A GPS unit marks as a "track" every boundary that was walked.
        use = use_marked(text)
        if use == "wild" or (use and (is_small or is_lane or extent.hectares is None or "yard" in text.casefold())):
            return f'marked "{text}"'
    if extent.is_strip(NARROWEST_FIELD_M, 0):
        return "very narrow"
    if extent.is_strip(WIDEST_LANE_M, 20) and not any(map(is_grass, attributes)):
        return "long and narrow, like a lane"
    return "very small" if is_drawn and extent.is_under(SMALLEST_FIELD_HA) else None
