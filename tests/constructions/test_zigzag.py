"""Held to Pruett's figures, which are rounded and disagree among themselves by up to 0.8 in."""

import math

import pytest

from soundness import meshes, package_faults
from support import antenna, refusal, step_parts

PYRAMID, METAL = {"construction.opening": "12 deg"}, {"construction.frame": "conduit"}


@pytest.mark.parametrize(
    ("name", "spacings", "first", "rail", "rear", "front", "centre", "apex"),
    [
        ("zigzag-fm", 7, 21.375, 120, 67, 39, 118.5, 13),
        pytest.param(
            "zigzag-tv-fm", 16, 16.125, 131.125, 111.375, 21, 123.125, 41, marks=pytest.mark.slow
        ),
    ],
)
def test_the_published_frames(built, name, spacings, first, rail, rear, front, centre, apex):
    made = antenna(name)
    rows, steps = made.array.elements, {step.name: step.value for step in made.array.steps}
    assert len(rows) == spacings + 1
    assert (steps["Rail length"] / 25.4, rows[0].length / 25.4) == pytest.approx(
        (rail, rear), abs=0.01
    )
    assert (rows[-1].length / 25.4, rows[-1].position / 25.4) == pytest.approx(
        (front, centre), abs=0.8
    )
    assert steps["Full apex angle"] == pytest.approx(apex, abs=0.6)
    parts = step_parts(built(name))
    top, bottom = ([parts[f"nail-{n + k}"].Center() for n in (1, 2)] for k in (0, spacings))
    assert (top[0].y / 25.4, top[0].z > 0) == (pytest.approx(rear / 2, abs=0.01), True)  # left rear
    assert math.dist((top[0].x, top[0].y), (bottom[1].x, bottom[1].y)) / 25.4 == pytest.approx(
        first, abs=0.05
    )


@pytest.mark.parametrize(
    "changes", [None, PYRAMID, METAL, PYRAMID | METAL], ids=["flat", "pyramid", "metal", "both"]
)
@pytest.mark.slow
def test_each_form_is_sound_and_its_two_sides_never_touch(built, changes):
    made = antenna("zigzag-fm", changes)
    assert package_faults(built("zigzag-fm", changes), made) == []
    solids = meshes(made.kit)
    top, bottom = (
        [s for n, s in solids.items() if n.endswith(side)] for side in ("-top", "-bottom")
    )
    assert min(a.min_gap(b, 25) for a in top for b in bottom) == 25
    assert min(solids["lead-1"].min_gap(solid, 1) for solid in top) < 0.5
    assert min(solids["lead-1"].min_gap(solid, 20) for solid in bottom) > 15
    model = made.construction.model(made.array)
    assert max(wire.start[2] for wire in model.wires) == pytest.approx(
        max(s.bounding_box()[5] for s in top), abs=15
    )


def test_a_pyramid_opens_at_its_angle_and_no_wider_than_the_apex():
    upper, lower = (part.frame.x for part in antenna("zigzag-fm", PYRAMID).kit["wire"].parts)
    assert math.degrees(
        math.atan2(lower[2], lower[0]) - math.atan2(upper[2], upper[0])
    ) == pytest.approx(12)
    assert "at most 13 deg" in refusal({"construction.opening": 20}, "zigzag-fm")


@pytest.mark.slow
def test_the_method_and_the_construction_go_only_with_each_other():
    assert "needs its own frame" in refusal({"construction": {"kind": "twin-boom"}}, "zigzag-fm")
    assert 'takes only method = "zigzag"' in refusal({"array": None}, "zigzag-fm")


@pytest.mark.parametrize(
    ("changes", "title"), [({}, "String it"), (PYRAMID, "Join them"), (METAL, "Join them")]
)
def test_the_wires_are_checked_as_soon_as_they_are_in_place(changes, title):
    stages = antenna("zigzag-fm", changes).kit.stages
    checked = [one.title for one in stages if any("wires cross" in c.what for c in one.checks)]
    assert checked == [title]
