"""Read field boundaries."""
