"""Each socket on each kind of boom, and those that cannot fit."""

import pytest

from lpda_cad.parts.connectors import connectors
from soundness import package_faults
from support import WIFI, antenna, extent, feed_faults, refusal, step_parts

_SQUARE = {
    "construction.boom_section": "square",
    "construction.boom": "12 mm",
    "construction.boom_wall": "1 mm",
    "construction.spacer": "printed",
    "construction.stock": "aluminium-rod-metric",
    "construction.largest_element": "5 mm",
    "construction.smallest_element": "5 mm",
}
_ROUND = {
    "construction.boom_section": "round",
    "construction.boom": "7/8 in",
    "construction.boom_wall": None,
    "construction.spacer": "printed",
    "construction.stock": "brass-inch",
    "construction.mast_extension": "10 in",
}
BOOMS = {"angle": {}, "screwed-square": _SQUARE, "soldered-round": _ROUND}
CABLES = {"BNC": "RG-58", "N": "LMR-400", "SO-239": "RG-213", "F": "RG-6 quad", "SMA": "LMR-195"}
CASES = [f"{name} on {boom}" for name in CABLES for boom in BOOMS]


def socket(name, cable=None):
    keys = {"feed": "socket", "connector": name, "coax": cable or CABLES[name]}
    return {f"construction.{key}": value for key, value in keys.items()}


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_a_socket_is_sound_on_each_boom(built, case):
    name, boom = case.split(" on ")
    changes = BOOMS[boom] | socket(name)
    folder, made = built("pounder-2m", changes), antenna("pounder-2m", changes)
    parts = step_parts(folder)
    assert package_faults(folder, made) + feed_faults(parts) == []
    _, _, (bottom, top) = extent(parts["socket"])
    seats = {"BNC": 17.5, "N": 25.4, "SO-239": 25.4, "F": 12.7, "SMA": 12.7}
    assert top - bottom == pytest.approx(seats[name], abs=0.05)
    assert f" {name} socket" in made.kit["socket"].body.description


@pytest.mark.parametrize(
    ("design", "changes", "why", "fitting"),
    [
        ("pounder-2m", socket("F", "RG-58"), "F is for 75 ohm", "BNC, N, SO-239 and SMA"),
        ("pounder-2m", socket("SMA", "LMR-400"), "rules out LMR-400", "BNC, N and SO-239"),
        ("uhf-tv", socket("SO-239", "RG-6"), "2.25 at 698 MHz", "BNC and F"),
        ("uhf-tv", WIFI | socket("N", "RG-58"), "0.37 wavelengths", "SMA"),
    ],
)
def test_a_socket_that_cannot_fit_is_refused_with_those_that_can(design, changes, why, fitting):
    message = refusal(changes, design)
    assert "construction.connector" in message
    assert why in message
    assert f"Here, {fitting} can fit." in message


def test_a_band_too_high_for_any_socket_says_so():
    message = refusal(WIFI | socket("SMA") | {"goal.band": "3.3-3.8 GHz"})
    assert "No socket can fit here." in message


def test_the_so_239s_capacitance_gives_the_mismatch_of_its_line():
    so_239 = connectors()["SO-239"]
    admittance = 1 + 2j * 3.14159 * 148e-6 * so_239.picofarads(50) * 50
    reflection = abs((1 - admittance) / (1 + admittance))
    assert so_239.vswr(50, 148) == pytest.approx((1 + reflection) / (1 - reflection), abs=0.002)
    assert so_239.vswr(50, 148) > 1.05


def test_solid_rod_is_not_sealed():
    def steps(made):
        return " ".join(step for stage in made.kit.stages for step in stage.steps)

    assert "open element tips" in steps(antenna())
    assert "open element tips" not in steps(antenna("pounder-2m", _SQUARE))


@pytest.mark.slow
def test_a_socket_is_sound_on_a_bolted_boom(built):
    changes = socket("F") | {"shop.tools": ["drill", "tap"], "construction.overhang": "35 mm"}
    folder = built("uhf-tv-weekend", changes)
    assert package_faults(folder, antenna("uhf-tv-weekend", changes)) == []
