"""The tabs of the Yard page."""
