"""Write plans, maps, models and schemes for other programs."""
