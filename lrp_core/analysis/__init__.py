"""Questions that take many solves to answer: sweeps, comparisons, explanations and schemes."""
