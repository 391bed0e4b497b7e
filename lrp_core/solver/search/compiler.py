"""The process that compiles one search. Its arguments are the search's name and the folder for its machine code."""

import gc
import sys

from lrp_core.basics.failures import recorded
from lrp_core.solver.search.compiled import compile_kernel


def main(name: str, folder: str) -> None:
    gc.set_threshold(100_000)  # Numba makes millions of objects, and keeps most of them to the end.
    try:
        from lrp_core.solver.search.catalogue import SEARCHES

        compile_kernel(SEARCHES[name], folder)
    except Exception as error:
        # Logged here, since whoever started this may have ended.
        recorded(error, f"The compiler of the search {name} broke off")
        sys.exit(1)


if __name__ == "__main__":
    main(*sys.argv[1:])
