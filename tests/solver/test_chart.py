"""The published values are those of the EE 483/583 Antennas course's worked design, `uhf-tv`."""

from itertools import pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from lpda_solver.array import Band, Goal, Termination, Unsolvable
from lpda_solver.feeder import FeederLine
from lpda_solver.methods import chart
from support import PUBLISHED, antenna, refusal


def test_the_flagship_has_the_published_elements():
    elements = antenna().array.elements
    lengths, from_apex, inches = zip(*PUBLISHED, strict=True)
    positions = [10 * (from_apex[0] - cm) for cm in from_apex]
    assert [e.length for e in elements] == pytest.approx([10 * cm for cm in lengths], abs=0.05)
    assert [e.position for e in elements] == pytest.approx(positions, abs=0.05)
    assert [e.diameter for e in elements] == pytest.approx([25.4 * size for size in inches])


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("Half apex angle", 16.629),
        ("Distance from the apex", 620.45),
        ("Bandwidth", 1.48511),
        ("Active region bandwidth", 1.91688),
        ("Structure bandwidth", 2.84677),
        ("Shortest length needed", 96.64),
        ("Estimated boom length", 402.5),
        ("Slenderness", 29.39),
        ("Mean slenderness", 29.282),
        ("Mean spacing factor", 0.5378),
        ("Element impedance", 138.304),
        ("Feeder impedance", 96.254),
        ("Feeder spacing", 21.262),
    ],
)
def test_each_recorded_step_has_the_published_value(name, published):
    (step,) = (step for step in antenna().array.steps if step.name == name)
    assert step.value == pytest.approx(published, rel=1e-4)
    assert step.formula


def test_sigma_defaults_to_the_line_of_highest_gain():
    first, second, *_ = antenna(changes={"array.sigma": None}).array.elements
    assert second.position / (2 * first.length) == pytest.approx(0.148746)


def test_count_overrides_the_method_and_one_size_means_one_diameter():
    sizes = {"construction.largest_element": "1/4 in", "construction.smallest_element": "1/4 in"}
    elements = antenna(changes={"array.count": 5} | sizes).array.elements
    assert [e.diameter for e in elements] == [6.35] * 5


def test_leaving_the_tested_range_warns():
    assert "tau 0.7 is outside" in antenna(changes={"array.tau": 0.7}).warnings[0].message


def test_the_element_limit_is_named():
    assert "limit is 200" in refusal({"array.tau": 0.995})


@given(
    low=st.floats(30, 2000),
    ratio=st.floats(1.02, 4),
    tau=st.floats(0.78, 0.97),
    sigma=st.floats(0.05, 0.2),
    impedance=st.floats(40, 200),
)
def test_any_design_is_log_periodic_and_just_covers_its_band(low, ratio, tau, sigma, impedance):
    goal, shortest = Goal((Band(low, low * ratio),), 7, impedance), 60_000 / (low * ratio)
    line = FeederLine(20, Termination("open", 20))
    try:
        array = chart.solve(goal, line, [1, 2, 3], tau=tau, sigma=sigma, shortest=shortest)
    except Unsolvable:
        assume(False)
    for rear, front in pairwise(array.elements):
        assert front.length / rear.length == pytest.approx(tau)
        assert front.position - rear.position == pytest.approx(2 * sigma * rear.length)
    assert array.elements[-1].length <= shortest * 1.000001 < array.elements[-2].length
    assert line.impedance_at(array.feeder.gap) == pytest.approx(array.feeder.impedance)
    assert array.feeder.impedance > impedance
