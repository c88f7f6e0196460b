"""The curves that the editor estimates from the last antenna that it solved."""

import pickle

import numpy as np
import pytest

from lpda_cad.editor import estimates
from lpda_cad.editor.document import Document, Question
from lpda_cad.editor.preview import preview
from lpda_cad.editor.work import simulate
from lpda_cad.simulation.verdict import Performance

DESIGN = """
[goal]
band = "600-700 MHz"
gain = "5 dBi"
impedance = "75 ohm"
[array]
method = "table"
feeder_impedance = "100 ohm"
termination = "short"
stub = "30 mm"
elements = [
    { length = "250 mm", position = "0 mm", diameter = "1/4 in" },
    { length = "215 mm", position = "70 mm", diameter = "1/4 in" },
    { length = "185 mm", position = "130 mm", diameter = "1/4 in" },
]
[construction]
kind = "twin-boom"
boom = "5/8 in"
mast_extension = "12 cm"
"""


def edited(old="", new=""):
    assert old in DESIGN
    return Document(text=DESIGN.replace(old, new))


@pytest.fixture(scope="module")
def messages(tmp_path_factory):
    found = []
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LPDA_CAD_CACHE", str(tmp_path_factory.mktemp("cache")))
        simulate(found.append, None, Question(design=edited(), has_curves=True), False)
    return pickle.loads(pickle.dumps(found))


@pytest.fixture
def kept(messages):
    estimates.kept.append(messages[-1]["solved"])
    yield
    estimates.kept.clear()


def test_the_curves_come_before_the_patterns_and_no_wire_preview_replaces_an_estimate(messages):
    early, whole = (message["parts"] for message in messages if "parts" in message)
    assert early["curves"] == whole["curves"] and "From the full-wave model" in early["curves"]
    assert "Patterns" in whole["verdicts"] and "Patterns" not in early["verdicts"]


@pytest.mark.parametrize(
    "edit",
    [("215 mm", "225 mm"), ('"0 mm"', '"8 mm"'), ("130 mm", "140 mm"), ("100 ohm", "108 ohm")],
    ids=["length", "first position", "last position", "gap"],
)
def test_an_estimate_is_near_the_antenna_solved_afresh(kept, edit):
    (before,), (after,) = (estimates.estimated(one.antenna()) for one in (edited(), edited(*edit)))
    true = Performance(edited(*edit).antenna()).sweep
    # Moving an element barely changes the gain, but its phase is taken only to first order.
    for name, least in (("reflection", 0), ("gain", 0.1)):
        old, new = (np.interp(true.mhz, one.mhz, getattr(one, name)) for one in (before, after))
        change = np.abs(getattr(true, name) - old).max()
        assert np.abs(getattr(true, name) - new).max() < max(change / 4, least)


@pytest.mark.parametrize(
    "edit",
    [
        ("215 mm", "165 mm"),
        ("600-700", "600-710"),
        ('"70 mm", diameter = "1/4', '"70 mm", diameter = "3/8'),
        ('"short"', '"open"'),
        ("12 cm", "20 cm"),
        ('    { length = "215 mm", position = "70 mm", diameter = "1/4 in" },\n', ""),
    ],
)
def test_an_edit_that_the_derivatives_do_not_cover_gets_no_estimate(kept, edit):
    answer = preview(Question(design=edited(*edit)))
    assert answer["sound"] and answer["curves"] is None


def test_an_estimate_comes_with_the_plan_and_gives_no_verdict(kept):
    asked = edited("5 dBi", "20 dBi")
    parts = preview(Question(design=asked))["curves"]
    assert "Estimated from" in parts["curves"] and "at least 20 dBi" in parts["verdicts"]
    assert "missed" not in parts["verdicts"] + parts["glance-figures"]
    assert estimates.is_kept(asked.antenna())
    assert not estimates.is_kept(edited("215 mm", "216 mm").antenna())
