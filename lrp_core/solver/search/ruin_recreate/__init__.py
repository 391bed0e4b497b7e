"""Ruin and recreate: lift some animals out of a span of steps, and put them back the cheapest way."""
