"""Opens, changes and saves a design file, which may have the keys of any construction."""
