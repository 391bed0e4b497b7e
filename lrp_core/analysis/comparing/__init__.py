"""Solve many variants of a farm so that their answers can be compared fairly."""
