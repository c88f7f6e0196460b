"""From an Antenna to its verdict: which model to use, its saved results, and what they mean."""
