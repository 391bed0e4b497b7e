"""Areas, trip hours and capacities: typed where given, else worked out from a holding and its policies.

Geometry libraries are slow to load, so they are imported only when an estimate needs them.
"""
