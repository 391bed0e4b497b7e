"""The annealer's inner loop. Every function is inlined, as passing so many arrays would cost more than the work."""
