"""The antenna that is cut from sheet. Its cutting files are read back and measured."""

import ezdxf
import ezdxf.path
import pytest
import shapely

import lpda_cad
from support import SMALL_SHEET, extent, refusal, step_parts, summary

PRESET = "sheet-lte"


def cut(folder, name):
    """What is left of the sheet, and the entities that cut it."""
    document = ezdxf.readfile(folder / f"flat/{name}.dxf")
    assert document.units == ezdxf.units.MM
    entities = list(document.modelspace())
    outline, *holes = (
        [(p.x, p.y) for p in ezdxf.path.make_path(one).flattening(0.002)] for one in entities
    )
    return shapely.Polygon(outline, holes), entities


def test_a_comb_is_one_closed_outline_with_no_thin_web_or_sharp_inside_corner(built):
    comb, (outline, *holes) = cut(built(PRESET), "comb")
    thickness = (
        lpda_cad.solve(PRESET)["feeder"]["spacing_mm"] - summary(built(PRESET))["feeder"]["gap_mm"]
    )
    assert comb.is_valid and outline.closed and {hole.dxftype() for hole in holes} == {"CIRCLE"}
    assert min(2 * hole.dxf.radius for hole in holes) >= thickness
    webs = comb.buffer(-0.49 * thickness)
    assert (webs.geom_type, len(webs.interiors)) == ("Polygon", len(holes))
    assert webs.buffer(0.49 * thickness, join_style="mitre").area > 0.999 * comb.area
    assert comb.buffer(0.45, 64).buffer(-0.45, 64).hausdorff_distance(comb) < 0.02


def test_the_combs_teeth_are_the_elements_of_the_design(built):
    (comb, _), design = cut(built(PRESET), "comb"), summary(built(PRESET))
    elements, strip = design["elements"], design["feeder"]["width_mm"]
    middle, start = elements[1]["length_mm"] / 2, None
    for way, own in ((1, elements[::2]), (-1, elements[1::2])):
        side = shapely.box(0, middle + way * (strip / 2 + 1), 1e4, middle + way * 1e3)
        _, *teeth = sorted(one.bounds for one in (comb & side).geoms)  # the first is the tab
        start = start or (teeth[0][0] + teeth[0][2]) / 2
        for (left, bottom, right, top), e in zip(teeth, own, strict=True):
            found = (
                (left + right) / 2 - start,
                right - left,
                abs((top if way > 0 else bottom) - middle),
            )
            assert found == pytest.approx((e["position_mm"], e["width_mm"], e["length_mm"] / 2))


def test_one_comb_turned_over_faces_the_other_across_the_gap(built):
    parts, design = step_parts(built(PRESET)), summary(built(PRESET))
    top, bottom = extent(parts["comb-grounded"]), extent(parts["comb-live"])
    assert top[2][0] - bottom[2][1] == pytest.approx(design["feeder"]["gap_mm"], abs=1e-3)
    assert top[1][1] - bottom[1][0] == pytest.approx(design["elements"][0]["length_mm"], abs=1e-3)
    assert (design["effort"]["holes"], design["effort"]["tools"]) == (0, [])
    assert design["structure"]["survival_wind_kmh"] >= 130


def test_the_feeds_picture_has_no_scale_but_gives_the_true_gap(built):
    sheets = map(ezdxf.readfile, (built(PRESET) / "drawings").glob("*.dxf"))
    texts = [one.dxf.text for sheet in sheets for one in sheet.modelspace().query("DIMENSION")]
    assert [text for text in texts if "<>" not in text] == ["4.0"]


@pytest.mark.parametrize(
    ("changes", "cause", "cure"),
    [
        ({"array.sigma": 0.02}, "the least that can be cut in this sheet", "array.sigma"),
        ({"construction.strip_width": "3 mm"}, "the cable's hole needs", "strip_width"),
        ({"construction.gap": "20 mm"}, "their feeder would radiate", "at most"),
        ({"array.termination": "open"}, "the mast's bolts short the combs", '"short"'),
        ({"goal.band": "100-200 MHz"}, "the usual sheet is 2000 x 1000 mm", "array.sigma"),
        ({"construction.metal": "aluminium"}, "this is not known", "brass"),
    ],
)
def test_what_cannot_be_cut_is_refused_with_a_cure(changes, cause, cure):
    message = refusal(SMALL_SHEET | changes)
    assert cure in message.partition(cause)[2], message
