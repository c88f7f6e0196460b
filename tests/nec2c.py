"""Runs a deck through nec2c, an independent program."""

import re

import numpy as np

from support import program, run


def nec2c_impedance(deck, scratch):
    """For each frequency: MHz, impedance, forward gain and front-to-back."""
    (scratch / "in.nec").write_text(deck)
    run(program("nec2c"), "-i", "in.nec", "-o", "out.txt", cwd=scratch, check=True)
    found = []
    for block in (scratch / "out.txt").read_text().split("FREQUENCY :")[1:]:
        feed = block.split("ANTENNA INPUT PARAMETERS")[1].splitlines()[3].split()
        gains = dict(re.findall(r"^ +90\.00 +(\S+) +\S+ +\S+ +(\S+)", block, re.MULTILINE))
        forward, back = float(gains["0.00"]), float(gains["180.00"])
        impedance = complex(float(feed[6]), float(feed[7]))
        found.append((float(block.split()[0]), impedance, forward, forward - back))
    return [np.array(column) for column in zip(*found, strict=True)]


def nec2c(deck, scratch, ohms):
    """For each frequency: MHz, forward gain, front-to-back and VSWR."""
    mhz, impedance, gain, front_to_back = nec2c_impedance(deck, scratch)
    size = np.abs((impedance - ohms) / (impedance + ohms))
    return mhz, gain, front_to_back, (1 + size) / (1 - size)
