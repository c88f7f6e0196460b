"""A table with widths becomes a flat antenna."""

import pytest

import lpda_cad
from lpda_cad.design_file.file import open_design
from lpda_cad.intake.design import take_in

ROWS = [(120, 0, 6, 20), (102, 28, 5, 17), (87, 52, 4.5, 14.5), (74, 72, 4, 12), (63, 89, 3, 10)]


def imported(tmp_path, heading, remark="", columns=4, settings=None):
    text = "\n".join([remark, heading, *(",".join(map(str, row[:columns])) for row in ROWS)])
    made = take_in("list.csv", text, "new.toml", None, settings or {}, None, ())
    assert [w.message for w in made.warnings if w.code == "needs-edit"] == []
    (tmp_path / "new.toml").write_text(made.file.text(), encoding="utf-8")
    return open_design(tmp_path / "new.toml").design, lpda_cad.solve(tmp_path / "new.toml")


@pytest.mark.parametrize(
    "heading",
    [
        "Length (mm),Position (mm),Root width (mm),Tip width (mm)",
        "L (mm),X (mm),W (mm),width at the end (mm)",
        "Länge (mm),Position (mm),Breite (mm),tip_width (mm)",
    ],
)
def test_both_widths_are_kept(tmp_path, heading):
    design, solved = imported(tmp_path, heading)
    keys = "length_mm", "position_mm", "width_mm", "tip_width_mm"
    assert [[e[key] for key in keys] for e in solved["elements"]] == [*map(pytest.approx, ROWS)]
    assert design.construction.kind == "sheet"


def test_a_board_lowers_the_band_that_the_same_elements_cover(tmp_path):
    heading = "Length (mm),Position (mm),Width (mm)"
    in_air, _ = imported(tmp_path, heading, columns=3)
    said, solved = imported(tmp_path, heading, "Etched on 1.6 mm FR4", 3)
    told, _ = imported(tmp_path, heading, columns=3, settings={"construction.kind": "pcb"})
    assert said.construction.kind == "pcb" and said.goal == told.goal
    assert 0.7 < said.goal.band[0].low / in_air.goal.band[0].low < 0.85
    assert [e["tip_width_mm"] for e in solved["elements"]] == pytest.approx(
        [row[2] for row in ROWS]
    )


def test_beside_a_width_a_thickness_is_not_a_diameter(tmp_path):
    _, solved = imported(tmp_path, "Length (mm),Position (mm),Width (mm),Thickness (mm)")
    assert [e["width_mm"] for e in solved["elements"]] == pytest.approx([row[2] for row in ROWS])
