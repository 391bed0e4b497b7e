"""Errors, wording, the JSON reader and the frozen base class, which every layer uses."""
