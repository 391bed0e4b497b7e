"""Lower bounds on a problem's cost."""
