"""One module a benchmark: its docstring says what it measures, and `run(quick)` returns the measures."""
