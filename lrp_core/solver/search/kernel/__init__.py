"""The search's inner loop. Steps count from 1 here, so that step 0 can hold start positions."""

from collections.abc import Callable
from typing import Any, TypeVar

from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Let Numba compile a function, without the reference counting that would take most of its time."""
    return register_jitable(_nrt=False, error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True)(function)


def inlined(function: Function) -> Function:
    """As `kernel`, for a function so small that passing its arrays would cost more than running it."""
    return register_jitable(
        _nrt=False, error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True, forceinline=True
    )(function)
