"""Design files saved by each release still open, and give the same elements."""

import json

import pytest

import lpda_cad
from support import RELEASED

EXPECTED = json.loads((RELEASED / "elements.json").read_text())


@pytest.mark.parametrize("name", EXPECTED)
def test_a_released_file_gives_its_elements(name):
    solved = lpda_cad.solve(RELEASED / f"{name}.toml")
    sizes = [
        e[key] for e in solved["elements"] for key in ("length_mm", "position_mm", "diameter_mm")
    ]
    assert [*sizes, solved["feeder"]["gap_mm"]] == pytest.approx(EXPECTED[name], abs=1e-4)
