"""Writes a circuit board as a zip of Gerber X2 and Excellon files, with the usual names."""

import io
import re
import zipfile
from collections.abc import Iterable, Sequence

import shapely
from gerber_writer import Circle, DataLayer, Path, set_generation_software

from lpda_cad.parts.artwork import Artwork, Drilled, Face
from lpda_cad.parts.outlines import vertices
from lpda_cad.parts.shapes import Lettering, Polygon
from lpda_cad.solids.font import lettered

Point = tuple[float, float]
_PROFILE = 0.1  # mm, the width of the outline's line
_BOLDER = 0.08  # mm, added to the strokes of letters, so that a screen can print the thinnest
_MASK = 0.05  # mm, by which an opening clears its pad
_EPOCH = (1980, 1, 1, 0, 0, 0)  # the earliest that a zip takes, so that it has the same bytes


def gerber_zip(artwork: Artwork) -> bytes:
    """Returns the zip. Its origin is the corner of the board's blank, so no figure is negative."""
    set_generation_software("lpda-cad", "lpda-cad", "1")
    board = _Board(artwork)
    files = {
        "antenna-F_Cu.gtl": board.copper("L1,Top", artwork.top),
        "antenna-B_Cu.gbl": board.copper("L2,Bot", artwork.bottom),
        "antenna-F_Mask.gts": board.mask("Top", artwork.top),
        "antenna-B_Mask.gbs": board.mask("Bot", artwork.bottom),
        "antenna-F_Silkscreen.gto": board.legend(),
        "antenna-Edge_Cuts.gm1": board.profile(),
    }
    for name, plated in (("PTH", True), ("NPTH", False)):
        if holes := [hole for hole in artwork.holes if bool(hole.pad) == plated]:
            files[f"antenna-{name}.drl"] = board.drills(holes, plated)
    order = (f"{what}: {value}" for what, value in artwork.order)
    files["README.txt"] = "\n".join([*order, "", *artwork.notes, ""])
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, text in files.items():
            entry = zipfile.ZipInfo(name, _EPOCH)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, text, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


class _Board:
    def __init__(self, artwork: Artwork) -> None:
        self._artwork = artwork
        self._left, self._bottom = (min(c[axis] for c in artwork.outline) for axis in (0, 1))

    def _at(self, point: Sequence[float]) -> Point:
        return round(point[0] - self._left, 6), round(point[1] - self._bottom, 6)

    def _path(self, polygon: Polygon) -> Path:
        path, corners = Path(), vertices(polygon)
        path.moveto(self._at(corners[-1].bend.end))
        for corner in corners:
            path.lineto(self._at(corner.bend.start))
            if centre := corner.bend.centre:
                way = "+" if corner.turn > 0 else "-"
                path.arcto(self._at(corner.bend.end), self._at(centre), way)
        return path

    def copper(self, which: str, face: Face) -> str:
        layer = DataLayer(f"Copper,{which}")
        layer.add_region(self._path(face.copper), "EtchedComponent")
        for hole in (hole for hole in self._artwork.holes if hole.pad):
            use = "ComponentPad" if hole.soldered else "ViaPad"
            layer.add_pad(Circle(hole.pad, use), self._at(hole[:2]))
        return _written(layer)

    def mask(self, which: str, face: Face) -> str:
        """Returns the openings in a solder mask."""
        layer = DataLayer(f"Soldermask,{which}", negative=True)
        for opening in face.bare:
            layer.add_region(self._path(opening), "Material")
        for hole in (hole for hole in self._artwork.holes if hole.soldered or not hole.pad):
            size = (hole.pad or hole.diameter) + 2 * _MASK
            layer.add_pad(Circle(size, "Material"), self._at(hole[:2]))
        return _written(layer)

    def legend(self) -> str:
        layer = DataLayer("Legend,Top")
        for loop, is_hole in (one for text in self._artwork.legend for one in _loops(text)):
            layer.add_region(self._path(loop), "Material", negative=is_hole)
            layer.add_traces_path(self._path(loop), _BOLDER, "Material")
        return _written(layer)

    def profile(self) -> str:
        layer = DataLayer("Profile,NP")
        layer.add_traces_path(self._path(self._artwork.outline), _PROFILE, "Profile")
        return _written(layer)

    def drills(self, holes: Sequence[Drilled], plated: bool) -> str:
        """Returns an Excellon file in mm. Its figures have points, so none can be misread."""
        sizes = sorted({hole.diameter for hole in holes})
        use = "Plated,1,2,PTH" if plated else "NonPlated,1,2,NPTH"
        lines = ["M48", f"; #@! TF.FileFunction,{use}", "FMAT,2", "METRIC"]
        lines += (f"T{tool}C{size:.3f}" for tool, size in enumerate(sizes, 1))
        lines += ["%", "G90", "G05"]
        for tool, size in enumerate(sizes, 1):
            places = (self._at(hole[:2]) for hole in holes if hole.diameter == size)
            lines += [f"T{tool}", *(f"X{x:.3f}Y{y:.3f}" for x, y in places)]
        return "\n".join([*lines, "M30", ""])


def _loops(text: Lettering) -> Iterable[tuple[Polygon, bool]]:
    """Returns a text's outlines, each with whether it is a hole in a letter. Those come last."""
    placed = [
        tuple(text.frame.place((x, y, 0))[:2] for x, y in loop)
        for loop in map(dict.fromkeys, lettered(text))
    ]
    holes = (shapely.LinearRing(loop).is_ccw for loop in placed)  # as TrueType winds them
    return sorted(zip(placed, holes, strict=True), key=lambda one: one[1])


def _written(layer: DataLayer) -> str:
    """Returns a layer with no date. Its X2 attributes are in the standard's form of comments,
    which an older reader passes over."""
    return re.sub(r"G04 #@! TF\.CreationDate.*\n", "", layer.dumps_gerber()).rstrip("\n") + "\n"
