"""Gives an imported antenna a goal and a construction, and compares it with its source."""
