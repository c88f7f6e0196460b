"""Turns a Problem's conductors into cells. It knows shapes and their joints, and no antenna.

`assembly.mesh` is the way in. Lengths are millimetres.
"""
