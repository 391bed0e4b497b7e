"""Sets of steps as rows of words, so that a field's year is read by its few events and not step by step."""

from typing import Any

from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import overload

from lrp_core.solver.search.jit import Array, inlined

WORD = 62
"""Bits in use, so that no word overflows when the kernel runs as Python."""


def lowest_bit(word: int) -> int:
    return int(word & -word).bit_length() - 1


@overload(lowest_bit, jit_options={"_nrt": False, "forceinline": True})
def _lowest_bit_compiled(word: Any) -> Any:
    def by_one_instruction(word: Any) -> Any:
        return trailing_zeros(word)

    return by_one_instruction


@inlined
def flip(bits: Array, place: int, step: int) -> None:
    bits[place, step // WORD] ^= 1 << step % WORD


@inlined
def holds(bits: Array, place: int, step: int) -> bool:
    return bool(bits[place, step // WORD] >> step % WORD & 1)


@inlined
def next_in(bits: Array, place: int, first: int, last: int) -> int:
    """The set's first step from `first` to `last`, or -1."""
    for number in range(first // WORD, last // WORD + 1):
        skipped = max(first - number * WORD, 0)
        word = bits[place, number] >> skipped
        if word:
            step = number * WORD + skipped + lowest_bit(word)
            return step if step <= last else -1
    return -1
