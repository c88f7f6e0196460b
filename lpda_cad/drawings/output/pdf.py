"""Puts ink on PDF pages, true to scale, with text that can be searched."""

import io
from collections.abc import Iterable

from reportlab import rl_config
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from lpda_cad.drawings.drafting.lettering import CONDENSED, font
from lpda_cad.drawings.drafting.marks import ALIGNMENTS, Arc, Fill, Ink, Stroke, Text
from lpda_cad.drawings.drafting.paper import Paper
from lpda_cad.drawings.output.ink import by_pen
from lpda_cad.solids.font import CAP_HEIGHT

rl_config.useA85 = 0  # pages stay binary, which is smaller, and quicker to write


def pdf(title: str, paper: Paper, pages: Iterable[tuple[str, Iterable[Ink]]]) -> bytes:
    """Returns a PDF of these pages, each of which has a name for the table of contents."""
    buffer = io.BytesIO()
    size = (paper.width * mm, paper.height * mm)
    canvas = Canvas(buffer, size, invariant=True, initialFontName=font())
    canvas.setTitle(title)
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator("lpda-cad")
    canvas.setViewerPreference("PrintScaling", "None")
    for number, (name, marks) in enumerate(pages):
        canvas.bookmarkPage(str(number))
        canvas.addOutlineEntry(name, str(number))
        canvas.scale(mm, mm)
        canvas.setLineJoin(1)
        for layer, pen, run in by_pen(marks):
            canvas.setLineWidth(pen["weight"] / 100)
            canvas.setStrokeGray(0.5 if layer == "FAINT" else 0)
            canvas.setDash(pen.get("dashes", []))
            for mark in run:
                _draw(canvas, mark)
        canvas.showPage()
    canvas.save()
    return buffer.getvalue()


def _draw(canvas: Canvas, mark: Ink) -> None:
    match mark:
        case Stroke(points) | Fill(points):
            path = " l ".join(f"{x:.2f} {y:.2f}" for x, y in points).replace(" l ", " m ", 1)
            paint = "f" if isinstance(mark, Fill) else "s" if mark.closed else "S"
            canvas.addLiteral(f"{path} l {paint}")
        case Arc((x, y), radius, _, start, end):
            canvas.arc(x - radius, y - radius, x + radius, y + radius, start, end - start)
        case Text(text, (x, y), height, align, upright):
            size = height / CAP_HEIGHT
            back = ALIGNMENTS[align] * CONDENSED * canvas.stringWidth(text, font(), size)
            words = canvas.beginText()
            words.setFont(font(), size)
            if upright:
                words.setTextTransform(0, CONDENSED, -1, 0, x, y - back)
            else:
                words.setTextTransform(CONDENSED, 0, 0, 1, x - back, y)
            words.textOut(text)
            canvas.drawText(words)
