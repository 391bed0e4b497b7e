"""The Real year page."""
