"""What every flat antenna has: one comb, used twice. `sheet` and `pcb` build on it."""
