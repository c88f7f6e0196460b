"""The full-wave solver: currents on perfect metal surfaces in free space, by the moment method.

`backend` and `simulation` take a Problem. The rest knows only triangles. Lengths are millimetres.
"""
