"""The wire model, in free space. NEC-2 solves the wires; the feeder is a circuit on top."""
