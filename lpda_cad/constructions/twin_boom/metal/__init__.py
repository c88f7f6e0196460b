"""A twin boom's metal as a surface for the full-wave solver.

Every size is read from the Kit's own parts, where they are placed, so this is the antenna that is
drawn. Screws, U-bolts, solder and the mast are left out.
"""
