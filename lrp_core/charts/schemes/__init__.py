"""Figures of what a scheme costs, and the report that holds them."""
