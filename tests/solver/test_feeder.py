"""The fixed ohms are from a 2-D field solution made apart from this code. The solver that
calibration/feeder_fringe.py uses gives each of them within 0.3 %."""

import pytest

from fields import angle_outline, line_impedance
from lpda_solver.array import Termination
from lpda_solver.feeder import FeederLine


def line(section, size=1):
    return FeederLine(size, Termination("open", 0), section=section)


@pytest.mark.parametrize(
    ("spacing", "ohms"), [(1.1, 28.8), (1.25, 57.7), (1.5, 91.0), (2, 135.3), (3, 190.2)]
)
def test_square_tubes_match_the_published_field_solution(spacing, ohms):
    assert line("square").impedance_at(spacing - 1) == pytest.approx(ohms, rel=0.02)
    assert line("square", 20).gap_for(ohms) == pytest.approx(20 * (spacing - 1), rel=0.03)


def test_angles_match_the_published_field_solution():
    assert line_impedance(angle_outline(0.5)) == pytest.approx(96.6, rel=0.003)
    assert line("angle", 12.7).impedance_at(6.35) == pytest.approx(96.6, rel=0.01)


@pytest.mark.parametrize("gap", [0.05, 0.15, 0.7, 3, 8])
def test_angles_match_a_field_solution_at_other_gaps(gap):
    solved = line_impedance(angle_outline(gap))
    assert line("angle").impedance_at(gap) == pytest.approx(solved, rel=0.01)
