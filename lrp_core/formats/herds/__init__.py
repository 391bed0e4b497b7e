"""Read herd lists."""
