"""The four tables of The ARRL Antenna Book, chapter 10, in feet and inches."""

from itertools import pairwise

import pytest

from lpda_solver.array import Band, Goal, Termination
from lpda_solver.feeder import FeederLine
from lpda_solver.methods import arrl

# Each has the inputs of `solve`, the values of STEPS, the lengths and spacings in feet, and the
# diameters and the feeder's spacing in inches.
TABLES = {
    "hf-4band": (
        (18.06, 29.7, 0.8, 0.06, 208, 0.0808),
        (1.4696, 2.4168, 9.58, 4.95, 400.8, 490.5),
        (27.243, 21.794, 17.436, 13.948, 11.159),
        (3.269, 2.616, 2.092, 1.674),
        (1.25, 1, 0.75, 0.625, 0.5),
        2.42,
    ),
    "wire-80m": (
        (3.3, 4.1, 0.845, 0.06, 208, 0.0808),
        (1.3864, 1.7225, 48.42, 4.23, 897.8, 319.8),
        (149.091, 125.982, 106.455, 89.954),
        (17.891, 15.118, 12.775),
        (0.0641,) * 4,
        0.58,
    ),
    "wire-40m": (
        (6.9, 7.5, 0.845, 0.06, 208, 0.0808),
        (1.3864, 1.5070, 18.57, 3.44, 809.3, 334.2),
        (71.304, 60.252, 50.913, 43.022),
        (8.557, 7.230, 6.110),
        (0.0641,) * 4,
        0.66,
    ),
    "pounder-2m": (
        (143, 148, 0.92, 0.053, 52, 0.5),
        (1.2306, 1.2736, 0.98, 3.90, 312.8, 75.1),
        (3.441, 3.165, 2.912, 2.679),
        (0.365, 0.336, 0.309),
        (0.25,) * 4,
        None,
    ),
}
TOLERANCE_STEPS = (
    ("Active region bandwidth", 1),
    ("Structure bandwidth", 1),
    ("Estimated boom length", 304.8),
    ("Estimated element count", 1),
    ("Element impedance", 1),
    ("Feeder impedance", 1),
)


def solve(low, high, tau, sigma, ohms, wire, inches):
    line = FeederLine(25.4 * wire, Termination("short", 152))
    unused = {22.225, 28.575} if len({*inches}) > 1 else set()  # stock that it must pass over
    sizes = sorted({25.4 * size for size in inches} | unused)
    return arrl.solve(Goal((Band(low, high),), 5, ohms), line, sizes, tau=tau, sigma=sigma)


@pytest.mark.parametrize("name", TABLES)
def test_the_published_table(name):
    inputs, working, lengths, spacings, inches, feeder = TABLES[name]
    array = solve(*inputs, inches)
    steps = {step.name: step.value for step in array.steps}
    for (step, unit), published in zip(TOLERANCE_STEPS, working, strict=True):
        assert steps[step] / unit == pytest.approx(published, rel=1e-3, abs=0.006), step
    assert [e.length / 304.8 for e in array.elements] == pytest.approx(lengths, abs=0.002)
    bays = [(b.position - a.position) / 304.8 for a, b in pairwise(array.elements)]
    assert bays == pytest.approx(spacings, abs=0.002)
    assert [e.diameter / 25.4 for e in array.elements] == pytest.approx(inches)
    assert feeder is None or array.feeder.spacing / 25.4 == pytest.approx(feeder, rel=0.01)
    assert array.feeder.gap > 0
    assert array.doubts == ()


@pytest.mark.parametrize(
    ("tau", "sigma", "name"), [(0.75, 0.06, "tau"), (0.9, 0.04, "sigma"), (0.8, 0.15, "sigma")]
)
def test_outside_the_tested_range_is_only_a_warning(tau, sigma, name):
    (warning,) = solve(14, 30, tau, sigma, 100, 0.08, [1]).doubts
    assert warning.message.startswith(name)
