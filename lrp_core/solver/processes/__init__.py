"""The worker processes that solver tasks run in: their pool, their queue and their supervision."""
