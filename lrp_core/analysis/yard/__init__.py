"""Putting a plan to use: its jobs, planning again part-way through, and pinning a group."""
