"""Simulated annealing over the stays of mobs, for farms with grass, sorting or groups that run together."""
