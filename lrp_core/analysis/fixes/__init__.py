"""Changes that give an impossible farm a plan."""
