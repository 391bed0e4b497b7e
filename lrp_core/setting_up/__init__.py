"""A new farm from the answers to a few questions."""
