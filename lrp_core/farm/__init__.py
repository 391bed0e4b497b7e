"""A whole farm: its file, its checks, and the numbers that follow from it."""
