"""Mark the functions of a kernel: plain Python that Numba can compile, and that allocates nothing."""

from collections.abc import Callable
from typing import Any, TypeVar

from numba.extending import register_jitable
from numpy.typing import NDArray

NOWHERE = -1
"""The location of animals that are not on the farm."""
Array = NDArray[Any]
Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Let Numba compile a function, without the reference counting that would take most of its time."""
    return register_jitable(_nrt=False, error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True)(function)


def inlined(function: Function) -> Function:
    """As `kernel`, for a function so small that passing its arrays would cost more than running it."""
    return register_jitable(
        _nrt=False, error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True, forceinline=True
    )(function)
