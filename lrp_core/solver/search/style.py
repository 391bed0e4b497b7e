"""How one run of the search is to go."""

from typing import NamedTuple


class Style(NamedTuple):
    seed: int
    heat: float = 1.0
    """Below 1, it begins that far from the end of the cooling, to keep more of its guide."""
    gives_up: bool = False
    """It ends early if it finds no valid plan, so that CBC can look for the reason."""
    melts: bool = False
    """Once it has a valid plan, it breaks rules freely for a long while, so that the herd can form other mobs."""
