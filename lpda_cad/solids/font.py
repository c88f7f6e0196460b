"""The one typeface, DejaVu Sans, read from matplotlib's package so that every machine agrees."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from fontTools.pens.basePen import decomposeQuadraticSegment
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont

from lpda_cad.parts.shapes import Lettering

CAP_HEIGHT = 1493 / 2048  # of the em
Loop = list[tuple[float, float]]


def font_file(bold: bool = False) -> Path:
    package = find_spec("matplotlib")
    assert package and package.origin
    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / name


@cache
def _bold() -> tuple[Any, Any]:
    font = TTFont(font_file(bold=True), lazy=True)
    return font.getGlyphSet(), font.getBestCmap()


@cache
def glyph(character: str) -> tuple[list[Loop], float]:
    """Returns a bold character's outlines and advance, for capitals 1 high."""
    glyphs, names = _bold()
    drawn = glyphs[names.get(ord(character), "question")]
    pen = DecomposingRecordingPen(glyphs)
    drawn.draw(pen)
    loops: list[Loop] = []
    for verb, points in pen.value:
        if verb == "moveTo":
            loops.append([points[0]])
        elif verb == "lineTo":
            loops[-1].append(points[0])
        elif verb == "qCurveTo":
            for (cx, cy), (x, y) in decomposeQuadraticSegment(points):
                x0, y0 = loops[-1][-1]
                loops[-1] += [((x0 + 2 * cx + x) / 4, (y0 + 2 * cy + y) / 4), (x, y)]
    size = 2048 * CAP_HEIGHT
    return [[(x / size, y / size) for x, y in loop] for loop in loops], drawn.width / size


def lettered(text: Lettering) -> list[Loop]:
    """Returns a text's outlines in its own axes, centred, and squeezed if it is too wide."""
    loops: list[Loop] = []
    width = 0.0
    for character in text.text:
        outlines, advance = glyph(character)
        loops += [[(x + width, y) for x, y in loop] for loop in outlines]
        width += advance
    across = min(text.height, text.max_width / width)
    return [
        [((x - width / 2) * across, (y - 0.5) * text.height) for x, y in loop] for loop in loops
    ]
