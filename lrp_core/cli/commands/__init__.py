"""One module a subcommand: its docstring is the help, `configure` adds arguments and `run` does the work.

The dashboard and `--help` import every module, so each imports what is slow to load inside `run`.
"""
