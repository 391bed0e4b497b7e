"""The Herd size and Scenarios pages."""
