"""Find plans: the python-mip model, the mob search, bounds, and the processes that run them."""
