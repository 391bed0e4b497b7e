"""The annealer's tuning numbers. Temperatures and prices are in typical trips."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Parameters:
    hot: float = 1.5
    cold: float = 0.06
    breach: float = 3.0
    breach_a_degree: float = 4.0
    strain_rise: float = 1.2
    strain_fall: float = 0.95
    odds: tuple[float, ...] = (30, 25, 8, 8, 3, 6, 6, 14)
    tries_a_review: int = 5_000
    tries_an_effort: int = 700_000
    uncompiled_tries: int = 40
    patience: int = 400_000
    pieces_a_place: float = 3.0
