"""Measures, wraps and cleans the text on a sheet."""

import re
from collections.abc import Callable
from functools import cache, lru_cache

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from lpda_cad.solids.font import CAP_HEIGHT, font_file

Measure = Callable[[str, float], float]  # the width of a text at a height
HEIGHT = 2.5  # of capitals; nothing is smaller
HEADING = 3.2
PITCH = 4.2  # between lines of HEIGHT
DESCENT = 0.3  # of the height
CONDENSED = 0.92
# How far LibreCAD's characters advance, for capitals 1 high, where that is not 0.78.
_STROKE_WIDTHS = {
    character: advance
    for characters, advance in (
        ("!.:Ii|", 0.34),
        (",;'()[]l", 0.45),
        ("1j", 0.56),
        ("Jcfrt", 0.67),
        ("4DGHKNORSTUZ", 0.89),
        ("*#&AMQVXYmwØ", 1.0),
        ("%@W", 1.22),
        ("_", 1.56),
    )
    for character in characters
}


@cache
def font() -> str:
    """Registers the sheets' typeface with ReportLab, and returns its name."""
    pdfmetrics.registerFont(TTFont("DejaVuSans", str(font_file())))
    return "DejaVuSans"


@lru_cache(maxsize=20_000)
def printed_width(text: str, height: float) -> float:
    return height * float(pdfmetrics.stringWidth(text, font(), 1.0)) * CONDENSED / CAP_HEIGHT


@lru_cache(maxsize=20_000)
def width(text: str, height: float = HEIGHT) -> float:
    """Returns room enough for the text in our PDF, in Arial, and in LibreCAD's wider font."""
    strokes = sum(_STROKE_WIDTHS.get(character, 0.78) for character in text) - 0.3
    return height * max(printed_width(text, 1), strokes)


def wrap(text: str, room: float, height: float = HEIGHT, measure: Measure = width) -> list[str]:
    """Breaks text into lines between words, but not between a number and its unit."""
    lines: list[str] = []
    for paragraph in text.split("\n"):
        if measure(whole := paragraph.lstrip(), height) <= room:
            lines.append(whole)
            continue
        lines.append("")
        for word in _words(paragraph):
            longer = f"{lines[-1]} {word}".lstrip()
            if lines[-1] and measure(longer, height) > room + 1e-6:
                lines.append(word)
            else:
                lines[-1] = longer
    return lines


@lru_cache(maxsize=2000)
def _words(paragraph: str) -> list[str]:
    return re.split(r"(?<!\d) | (?!(?:mm|cm|in|ft|g|ohm|MHz|%|\d+/\d+)\b)", paragraph)


def shorten(text: str, room: float, height: float) -> str:
    if width(text, height) <= room:
        return text
    while text and width(text + "...", height) > room:
        text = text[:-1]
    return text.rstrip() + "..."


def inert(text: str) -> str:
    """Puts a space after whatever a CAD program would take for the start of a code."""
    return re.sub(r"(\\|%(?=[%<])|\^)(?! )", r"\1 ", text)


def unprintable(text: str) -> str:
    """Returns the characters of the text that the sheets' typeface lacks."""
    has = pdfmetrics.getFont(font()).face.charToGlyph
    return "".join(dict.fromkeys(character for character in text if ord(character) not in has))
