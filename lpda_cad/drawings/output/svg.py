"""Puts a sheet's ink in an SVG picture, for a browser."""

import io
import math
from html import escape

import ezdxf

from lpda_cad.drawings.drafting.lettering import printed_width
from lpda_cad.drawings.drafting.marks import Arc, Fill, Ink, Stroke, Text
from lpda_cad.drawings.output.ink import by_pen, ink, paper_of
from lpda_cad.solids.font import CAP_HEIGHT

_ANCHORS = {"left": "start", "centre": "middle", "right": "end"}


def svg(dxf: bytes) -> str:
    document = ezdxf.read(io.StringIO(dxf.decode()))
    paper, groups = paper_of(document), []
    for layer, pen, run in by_pen(ink(document)):
        groups.append(
            f'<g stroke="{"grey" if layer == "FAINT" else "black"}" '
            f'stroke-width="{pen["weight"] / 100}" '
            f'stroke-dasharray="{" ".join(map(str, pen.get("dashes", []))) or "none"}">'
            f"{''.join(map(_drawn, run))}</g>"
        )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 {-paper.height} {paper.width} '
        f'{paper.height}" fill="none" stroke-linejoin="round" '
        f'font-family="DejaVu Sans, Verdana, sans-serif">{"".join(groups)}</svg>'
    )


def _drawn(mark: Ink) -> str:
    """Returns a mark as an SVG element, in which Y runs down the picture."""
    match mark:
        case Stroke(points) | Fill(points):
            path = "M" + " ".join(f"{x:.2f},{-y:.2f}" for x, y in points)
            if isinstance(mark, Fill):
                return f'<path d="{path}Z" fill="black" stroke="none"/>'
            return f'<path d="{path}{"Z" if mark.closed else ""}"/>'
        case Arc((x, y), radius, _, start, end):  # in two halves, so that a circle has two ends
            first, *rest = (
                f"{x + radius * math.cos(turn):.3f},{-y - radius * math.sin(turn):.3f}"
                for turn in map(math.radians, (start, (start + end) / 2, end))
            )
            halves = "".join(f"A{radius:.3f},{radius:.3f} 0 0 0 {point}" for point in rest)
            return f'<path d="M{first}{halves}"/>'
        case Text(text, (x, y), height, align, upright):
            turned = " rotate(-90)" if upright else ""
            return (
                f'<text transform="translate({x:.2f} {-y:.2f}){turned}" fill="black" stroke="none" '
                f'font-size="{height / CAP_HEIGHT:.2f}" text-anchor="{_ANCHORS[align]}" '
                f'textLength="{printed_width(text, height):.2f}" lengthAdjust="spacingAndGlyphs">'
                f"{escape(text)}</text>"
            )
