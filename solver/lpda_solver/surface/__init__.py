"""The full-wave solver: currents on perfect metal surfaces in free space, by the moment method.

It knows triangles, not antennas. Lengths are millimetres.
"""
