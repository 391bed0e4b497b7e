"""The paper, live: its examples, formulas, theorems and model."""
