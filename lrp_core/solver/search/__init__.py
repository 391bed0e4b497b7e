"""Heuristic searches. They prove nothing; they find good plans on farms that are too large for CBC alone."""
