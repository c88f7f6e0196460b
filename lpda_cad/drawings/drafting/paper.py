"""The paper, its frame and its title block, from `templates/sheet.toml`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from lpda_cad.design import data
from lpda_cad.drawings.drafting.lettering import HEIGHT, inert, shorten, width
from lpda_cad.drawings.drafting.marks import Arc, Box, Mark, Stroke, Text

LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"  # none that looks like a figure
_ZONE = 50.0


def template() -> dict[str, Any]:
    return data.table("sheet.toml")


@dataclass(frozen=True)
class Paper:
    width: float
    height: float

    @classmethod
    def named(cls, name: str) -> "Paper":
        return cls(*template()["papers"][name])

    @property
    def frame(self) -> Box:
        edge = template()["margins"]
        right, top = self.width - edge["right"], self.height - edge["top"]
        return Box(edge["left"], edge["bottom"], right, top)

    @property
    def title_block(self) -> Box:
        block, frame = template()["title_block"], self.frame
        length = sum(cell["width"] for cell in block["rows"][0])
        top = frame.bottom + block["row_height"] * len(block["rows"])
        return Box(frame.right - length, frame.bottom, frame.right, top)

    def _zones(self) -> Iterator[Mark]:
        """Yields the numbers along the frame and the letters down it, after ISO 5457."""
        frame = self.frame
        columns, rows = (2 * round(side / _ZONE / 2) for side in (self.width, self.height))
        for y, out in ((frame.top, 1), (frame.bottom, -1)):
            for n in range(columns):
                x, step = frame.left + frame.width * n / columns, frame.width / columns
                yield Stroke([(x, y), (x, y + 5 * out)], "TABLES")
                yield Text(str(n + 1), (x + step / 2, y + 2.8 * out - HEIGHT / 2), align="centre")
        for x, out in ((frame.left, -1), (frame.right, 1)):
            for n in range(rows):
                y, step = frame.top - frame.height * n / rows, frame.height / rows
                yield Stroke([(x, y), (x + 5 * out, y)], "TABLES")
                yield Text(LETTERS[n], (x + 2.8 * out, y - step / 2), align="centre")

    def border(self, fields: Mapping[str, str]) -> list[Mark]:
        """Returns the frame, and the title block with these fields filled in."""
        block, outer = template()["title_block"], self.title_block
        marks: list[Mark] = [
            Stroke(Box(0, 0, self.width, self.height).corners, "PAPER", closed=True),
            Stroke(self.frame.corners, "FRAME", closed=True),
            Stroke(outer.corners, "FRAME", closed=True),
            *self._zones(),
        ]
        for n, row in enumerate(block["rows"]):
            left, top = outer.left, outer.top - n * block["row_height"]
            for cell in row:
                box = Box(left, top - block["row_height"], left + cell["width"], top)
                marks += [
                    Stroke(box.corners, "TABLES", closed=True),
                    Text(cell["label"], (left + 1.3, top - 1 - HEIGHT)),
                    *_value(box, fields[cell["field"]], cell.get("height", HEIGHT)),
                ]
                if cell["field"] == "projection":
                    marks += _third_angle(box.right - 13.5, box.bottom + box.height / 2)
                left = box.right
        return marks


def _value(cell: Box, text: str, height: float) -> list[Mark]:
    text, room = inert(text), cell.width - 2.6
    if width(text, height) > room:
        height = HEIGHT
    at = (cell.left + 1.3, cell.bottom + 1.6)
    return [Text(shorten(text, room, height), at, height)] if text else []


def _third_angle(x: float, y: float) -> list[Mark]:
    """Returns the third-angle symbol: a cone's end view, beside the narrow end that it shows."""
    cone = [(x + 5, y - 1.5), (x + 11, y - 3), (x + 11, y + 3), (x + 5, y + 1.5)]
    return [
        Arc((x, y), 3, "TABLES"),
        Arc((x, y), 1.5, "TABLES"),
        Stroke(cone, "TABLES", closed=True),
        Stroke([(x - 4, y), (x + 12, y)], "CENTRE"),
    ]
