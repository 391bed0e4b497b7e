"""How the answer changes with the size of the herd."""
