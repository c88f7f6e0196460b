"""A circuit board with a comb on each face."""
