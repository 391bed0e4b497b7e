"""What a stockman would query in a plan that keeps every rule. It is advice, and never a rule."""
