"""Every preset gives a whole, sound package, and a simulation that nec2c agrees with."""

from functools import cache
from pathlib import Path
from statistics import median

import pytest

import lpda_cad
from nec2c import average_gain, nec2c
from soundness import package_faults
from support import antenna, contents, quick_only, summary

PRESETS = pytest.mark.parametrize("name", lpda_cad.presets())
FLAT = {"sheet-lte": "flat/comb.dxf", "pcb-900-2600": "board/gerber.zip"}  # and what makes each
simulate = cache(lpda_cad.simulate)


@pytest.mark.parametrize("name", quick_only(lpda_cad.presets(), "uhf-tv", "wire-40m"))
def test_the_package_is_whole_and_sound(built, name):
    folder = built(name, simulated=True)
    files = set(contents(folder))
    assert {"report.html", "bom.csv", "simulation/antenna.nec", "model/assembly.glb"} < files
    if name in FLAT:
        assert FLAT[name] in files and summary(folder)["warnings"] == []
    else:
        assert "drawings/templates.pdf" in files
        assert {"flat", "print"} < {path.partition("/")[0] for path in files}
    assert package_faults(folder, antenna(name)) == []


@PRESETS
@pytest.mark.slow
def test_nec2c_agrees(built, tmp_path, name):
    ours, goal = simulate(name, model="wire"), antenna(name).construction.goal
    last = len(ours["vswr"]) - 1
    picked = [last * n // 6 for n in range(7)]
    deck = (built(name, simulated=True) / "simulation/antenna.nec").read_text()
    runs = "".join(
        f"FR 0 1 0 0 {ours['frequency_mhz'][n]} 0\nRP 0 1 2 1000 90 0 0 180\n" for n in picked
    )
    _, gain, _, vswr = nec2c(deck[: deck.index("FR 0")] + runs + "EN\n", tmp_path, goal.impedance)
    assert [ours["gain_dbi"][n] for n in picked] == pytest.approx(gain, abs=0.1)
    assert [ours["vswr"][n] for n in picked] == pytest.approx(vswr, abs=0.05, rel=0.01)


@PRESETS
@pytest.mark.slow
def test_the_wire_model_passes_the_average_gain_test(built, tmp_path, name):
    deck = (built(name, simulated=True) / "simulation/antenna.nec").read_text()
    bands = antenna(name).construction.goal.bands
    mhz = [f for band in bands for f in (band.low, (band.low + band.high) / 2, band.high)]
    assert average_gain(deck, tmp_path, mhz) == pytest.approx([1] * len(mhz), abs=0.05)


@PRESETS
@pytest.mark.slow
def test_the_manual_gives_todays_figures(name):
    ours = simulate(name)
    page = (Path(__file__).parent.parent / "docs/presets.md").read_text(encoding="utf-8")
    row = next(line for line in page.splitlines() if line.startswith(f"| `{name}` |"))
    figures = (
        min(ours["gain_dbi"]),
        median(ours["gain_dbi"]),
        median(ours["vswr"]),
        max(ours["vswr"]),
    )
    assert [float(cell) for cell in row.split("|")[4:8]] == pytest.approx(figures, abs=0.06)
    assert any(w["code"] == "poor-match" for w in ours["warning_details"]) == (figures[3] > 3)


@PRESETS
def test_the_manual_gives_todays_strength(name):
    page = (Path(__file__).parent.parent / "docs/structure.md").read_text(encoding="utf-8")
    row = next(line for line in page.splitlines() if line.startswith(f"| `{name}` |"))
    wind, weakest, mass, area = (cell.strip(" `") for cell in row.split("|")[2:6])
    ours = lpda_cad.solve(name)["structure"]
    figures = [ours[key] for key in ("survival_wind_kmh", "mass_kg", "wind_area_m2")]
    assert [float(wind), float(mass), float(area)] == pytest.approx(figures, rel=0.025)
    assert weakest == ours["weakest"]


@pytest.mark.parametrize(
    "name", [name for name in lpda_cad.presets() if "uhf" not in name and name not in FLAT]
)
def test_another_band_scales_the_antenna(name):
    before = antenna(name)
    band = [f"{1.15 * b.low}-{1.15 * b.high} MHz" for b in before.construction.goal.bands]
    after = antenna(name, {"goal.band": band})
    assert [1.15 * e.length for e in after.array.elements] == pytest.approx(
        [e.length for e in before.array.elements]
    )
