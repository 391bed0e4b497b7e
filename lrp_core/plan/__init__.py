"""A plan, its solver-free check, and its tables."""
