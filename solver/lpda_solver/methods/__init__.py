"""One module for each design method, whose `solve` returns an Array.

Each takes the goal, the feeder's conductors, the diameters in stock (`sizes`) and its own keys of
[array]. Lengths are in mm, frequencies in MHz, impedances in ohms and angles in degrees. Every step
is recorded with its formula.
"""
