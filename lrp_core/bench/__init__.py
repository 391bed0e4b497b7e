"""Benchmarks: generated farms, timed solves, and the tables that `lrp bench` prints."""
