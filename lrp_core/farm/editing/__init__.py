"""Changes to a farm, each of which gives a new checked farm."""
