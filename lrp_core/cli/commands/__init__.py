"""One module a subcommand: its docstring is the help, `configure` adds arguments and `run` does the work.

Every module is imported on every call, so each imports what is slow to load inside `run`.
"""
