"""Prove that a farm has no plan, and say why."""
