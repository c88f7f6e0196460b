"""The printed antenna. Its Gerber files are read back with gerbv, and measured as pictures."""

import re
import zipfile
from functools import cached_property

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage
from scipy.spatial import KDTree

import lpda_cad
from lpda_cad.package.gerber import gerber_zip
from soundness import package_faults
from support import SMALL_BOARD, antenna, extent, program, refusal, run, step_parts, summary

PRESET = "pcb-900-2600"
DOTS = 40  # in a millimetre
ROWS = [
    {"length": "60 mm", "position": "0 mm", "width": "4 mm", "tip_width": "12 mm"},
    {"length": "50 mm", "position": "14 mm", "width": "3 mm", "tip_width": "10 mm"},
    {"length": "42 mm", "position": "26 mm", "width": "2.5 mm"},
    {"length": "34 mm", "position": "36 mm", "width": "3 mm", "tip_width": "1 mm"},
]
FLARED = SMALL_BOARD | {"array": {"method": "table", "elements": ROWS, "termination": "open"}}
SOCKET = SMALL_BOARD | {"construction.connector": "SMA"}


class Gerbers:
    """A board's layers as gerbv draws them. A picture is indexed by X and then Y, in dots."""

    def __init__(self, made, folder):
        (folder / "gerber.zip").write_bytes(gerber_zip(made.kit.artwork))
        zipfile.ZipFile(folder / "gerber.zip").extractall(folder)
        self.folder, self._pictures = folder, {}
        self._size = [
            np.ptp([corner[n] for corner in made.kit.artwork.outline]) + 4 for n in (0, 1)
        ]

    def __getitem__(self, ending):
        if ending not in self._pictures:
            self._pictures[ending] = self._drawn(ending)
        return self._pictures[ending]

    def _drawn(self, ending):
        (source,), picture = self.folder.glob(f"*{ending}"), self.folder / "layer.png"
        window = "x".join(f"{side / 25.4:.6f}" for side in self._size)
        options = [
            f"--dpi={DOTS * 25.4:.0f}",
            f"--origin={-2 / 25.4:.6f}x{-2 / 25.4:.6f}",
            "--border=0",
        ]
        options += [f"--window_inch={window}", "--foreground=#ffffffff", "--background=#000000"]
        done = run(program("gerbv"), "--export=png", *options, f"--output={picture}", source)
        assert (done.returncode, done.stderr) == (0, "")
        return np.array(Image.open(picture).convert("L"))[::-1].T > 127

    @cached_property
    def board(self):
        """All that the outline encloses, with the line itself."""
        regions, _ = ndimage.label(~self[".gm1"])
        return regions != regions[0, 0]

    def holes(self, ending):
        """Each one's X, Y and diameter, in mm."""
        labels, count = ndimage.label(self[ending])
        boxes = ndimage.find_objects(labels, count)
        return sorted(
            (
                (x.start + x.stop) / 2 / DOTS,
                (y.start + y.stop) / 2 / DOTS,
                (x.stop - x.start) / DOTS,
            )
            for x, y in boxes
        )


def runs(line):
    """The middle and the length of each run of copper along a line of dots, in mm."""
    starts, stops = np.flatnonzero(np.diff(line.astype(int), prepend=0, append=0)).reshape(-1, 2).T
    return np.column_stack([(starts + stops) / 2, stops - starts]) / DOTS


def grown(picture, dots):
    for _ in range(dots):
        old, picture = picture, picture.copy("K")
        for new, before in ((picture, old), (picture.T, old.T)):
            new[1:] |= before[:-1]
            new[:-1] |= before[1:]
    return picture


def apart(one, other):
    """The least mm between the dots of two pictures, which is between two on their rims."""
    if (one & other).any():
        return 0
    rims = [np.argwhere(picture & grown(~picture, 1)) for picture in (one, other)]
    return KDTree(rims[0]).query(rims[1])[0].min() / DOTS


@pytest.fixture(
    scope="module",
    params=[
        pytest.param((PRESET, None), marks=pytest.mark.slow),
        ("uhf-tv", FLARED),
        ("uhf-tv", SOCKET),
    ],
    ids=["preset", "flared", "socket"],
)
def board(request, tmp_path_factory):
    made = antenna(*request.param)
    return made, Gerbers(made, tmp_path_factory.mktemp("gerber"))


def test_the_copper_has_the_elements_of_the_design(board):
    made, layers = board
    elements, strip = made.summary()["elements"], made.summary()["feeder"]["width_mm"]
    faces = layers[".gtl"], layers[".gbl"]
    ((middle, _),) = runs(layers.board.any(axis=0))
    start = None
    for face, copper in enumerate(faces):
        for way in (1, -1):
            own = [e for e in elements if (e["number"] + face) % 2 == (way > 0)]
            roots = runs(copper[:, round((middle + way * (strip / 2 + 0.08)) * DOTS)])[: len(own)]
            start = start or roots[0, 0]
            expected = [(start + e["position_mm"], e["width_mm"]) for e in own]
            assert roots == pytest.approx(np.array(expected), abs=0.07)
            for e in own:
                x = round((start + e["position_mm"]) * DOTS)
                ((centre, length),) = runs(copper[x])
                tip = centre + way * length / 2
                assert (abs(tip - middle), length) == pytest.approx(
                    (e["length_mm"] / 2, (e["length_mm"] + strip) / 2), abs=0.05
                )
                tips = runs(copper[:, round((tip - way * 0.05) * DOTS)])
                assert tips[np.abs(tips[:, 0] - x / DOTS).argmin(), 1] == pytest.approx(
                    e["tip_width_mm"], abs=0.08
                )


def test_a_board_house_could_make_it(board):
    _, layers = board
    inside = layers.board
    assert ndimage.label(inside)[1] == 1 and inside.mean() > 0.4
    half_a_line = 0.05  # the outline's, whose middle is the edge
    for copper in (layers[".gtl"], layers[".gbl"]):
        assert apart(copper, ~inside) - half_a_line > 0.28
        assert apart(copper, layers["-NPTH.drl"]) > 1
        assert apart(~copper, layers["-PTH.drl"]) > 0.2  # the ring
        assert ndimage.label(grown(copper, 5))[1] == ndimage.label(copper)[1]
    legend = layers[".gto"]
    assert legend.any() and apart(legend, ~inside) - half_a_line > 0.5
    assert not (legend & (layers[".gts"] | layers[".gtl"])).any()
    assert [hole[2] for hole in layers.holes("-NPTH.drl")] == pytest.approx([3.2] * 2, abs=0.05)


def test_the_feed_reaches_only_the_bottom_strip_and_can_be_soldered(tmp_path):
    made = antenna("uhf-tv", FLARED)
    layers = Gerbers(made, tmp_path)
    ((x, y, size),) = layers.holes("-PTH.drl")
    at = round(x * DOTS), round(y * DOTS)
    (top, pieces), (bottom, whole) = (ndimage.label(layers[side]) for side in (".gtl", ".gbl"))
    assert (pieces, whole, size) == (2, 1, pytest.approx(0.7, abs=0.05))
    assert bottom[at] and (top == top[at]).sum() < 2 * DOTS**2
    assert layers[".gbs"][at] and layers[".gts"][top[:, at[1]] > 0, at[1]].mean() > 0.99


def test_the_zip_says_what_each_file_is_and_what_to_order(built):
    with zipfile.ZipFile(built(PRESET) / "board/gerber.zip") as archive:
        texts = {name: archive.read(name).decode() for name in archive.namelist()}
    uses = [re.search(r"TF\.FileFunction,([^*\n]*)", text) for text in texts.values()]
    assert [use[1] for use in uses if use] == [
        *("Copper,L1,Top", "Copper,L2,Bot", "Soldermask,Top", "Soldermask,Bot", "Legend,Top"),
        *("Profile,NP", "Plated,1,2,PTH", "NonPlated,1,2,NPTH"),
    ]
    assert all(words in texts["README.txt"] for words in ("FR4", "1.6 mm", "no copper thieving"))
    assert (
        gerber_zip(antenna(PRESET).kit.artwork) == (built(PRESET) / "board/gerber.zip").read_bytes()
    )


def test_the_step_has_the_board_and_its_copper(built):
    parts, first = step_parts(built(PRESET)), summary(built(PRESET))["elements"][0]
    assert extent(parts["board"])[2] == pytest.approx((-0.8, 0.8), abs=1e-3)
    assert extent(parts["comb-grounded"])[1][1] == pytest.approx(first["length_mm"] / 2, abs=1e-3)
    assert extent(parts["comb-live"])[1][0] == pytest.approx(-first["length_mm"] / 2, abs=1e-3)
    assert summary(built(PRESET))["effort"]["tools"] == []


@pytest.mark.parametrize("changes", [FLARED, SOCKET], ids=["flared", "socket"])
@pytest.mark.slow
def test_its_package_is_sound(built, changes):
    assert package_faults(built("uhf-tv", changes), antenna(changes=changes)) == []


@pytest.mark.slow
def test_the_preset_meets_its_goal_on_any_makers_board():
    """Each board is meshed and solved afresh, with the same copper."""
    width = f"{antenna(PRESET).array.feeder.width} mm"
    same = {"construction.strip_width": width, "array.feeder_impedance": None}
    for permittivity in (4.2, 4.7):
        for thickness in ("1.44 mm", "1.76 mm"):
            own = {"board.permittivity": permittivity, "board.thickness": thickness}
            assert lpda_cad.simulate(PRESET, settings=same | own)["meets_goal"], own


def test_the_efficiency_is_reported():
    result = lpda_cad.simulate(settings=SMALL_BOARD)
    lossless = lpda_cad.simulate(settings=SMALL_BOARD | {"board.loss_tangent": 0})
    assert len(result["efficiency"]) == len(result["frequency_mhz"])
    assert 0.75 < np.median(result["efficiency"]) < 0.9 < 0.96 < np.median(lossless["efficiency"])


def codes(changes):
    return [one["code"] for one in lpda_cad.solve(settings=changes)["warning_details"]]


def test_a_band_above_the_models_trust_gets_a_thinner_board_or_a_warning():
    high = SMALL_BOARD | {"goal.band": "4.5-6 GHz", "array.longest": None}
    assert "beyond-the-model" in codes(high)
    assert "beyond-the-model" not in codes(high | {"board.thickness": None})
    assert "beyond-the-model" in codes(high | {"board.thickness": None, "goal.band": "5-7 GHz"})


@pytest.mark.parametrize(
    ("changes", "cause", "cure"),
    [
        ({"goal.band": "200-400 MHz"}, "the most that board houses usually make", 'kind = "'),
        ({"construction.strip_width": "0.3 mm"}, "the feed needs 0.8 mm", "strip_width"),
        (
            {"array.sigma": 0.015, "array.feeder_impedance": 70},
            "the least that can be etched is 0.2 mm",
            "array.sigma",
        ),
        (
            FLARED | {"array.elements": [*ROWS[:3], ROWS[3] | {"tip_width": "0.1 mm"}]},
            "element 4 is 0.1 mm wide",
            "each width at least 0.2 mm",
        ),
        ({"construction.feed": "socket", "construction.connector": "N"}, "only an SMA", "feed"),
        (
            {"array.termination": "resistor", "array.resistor": 50},
            "ends open, or in a short",
            "short",
        ),
        (
            {"construction.kind": "twin-boom"} | {"array": FLARED["array"]},
            "only a flat antenna",
            "kind",
        ),
    ],
)
def test_what_cannot_be_made_is_refused_with_a_cure(changes, cause, cure):
    message = refusal(SMALL_BOARD | changes)
    assert cure in message.partition(cause)[2], message


def test_a_boards_keys_are_ignored_with_a_warning_by_any_other_kind():
    (warning,) = lpda_cad.solve(settings={"board.permittivity": 3.5})["warning_details"]
    assert (warning["code"], warning["key"]) == ("unused-key", "board.permittivity")
