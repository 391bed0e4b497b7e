"""Random numbers that are the same compiled or not (the Park-Miller generator)."""

from lrp_core.solver.search.jit import Array, inlined

MODULUS = 2**31 - 1


@inlined
def uniform(random: Array) -> float:
    random[0] = random[0] * 48271 % MODULUS
    return random[0] / MODULUS


@inlined
def below(random: Array, limit: int) -> int:
    return int(uniform(random) * limit)
