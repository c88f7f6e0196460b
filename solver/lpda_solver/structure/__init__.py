"""Stress and sag under weight, wind and ice.

Lengths are in mm, forces in N, moments in N mm, densities in g/cm3 and wind speeds in km/h.
Stresses, moduli of elasticity and pressures are in MPa.
"""
