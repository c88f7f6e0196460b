"""Two combs that a laser or a water jet cuts from sheet."""
