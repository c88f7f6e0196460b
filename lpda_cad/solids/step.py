"""STEP files. `worker` runs `main` in a process of its own."""

import os
import pickle
import re
import sys
import tempfile
from functools import lru_cache
from itertools import count
from pathlib import Path

import cadquery as cq
from cadquery.occ_impl.shapes import setThreads
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from lpda_cad.parts.geometry import HOME, Frame
from lpda_cad.parts.kinds import Body, Bought, Wire
from lpda_cad.parts.kit import Item, Solids
from lpda_cad.solids.exact import location, solid

_NEAR_ZERO = re.compile(r"(?<=[(,])-?(?:\d\.\d*E-(?:[1-9]\d+)|0\.)(?=[,)])")  # under 1e-9
_PRESENTATION = "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION"


def step_files(kit: Solids, folder: str) -> dict[str, bytes]:
    """Returns the STEP files of one folder, by their paths.

    model/ has the assembly, and each part that must be made, in its own frame; numbered copies
    share a file. print/ has each printed part and tool.
    """
    files, singles = {}, {}
    if folder == "model":
        files["model/assembly.step"] = _assembly(kit)
        for item in (item for item in kit.items if not isinstance(item.body, Wire | Bought)):
            for name in _names(item):
                singles[f"model/parts/{name}.step"] = name, item.body
    else:
        singles |= {f"print/{one.name}.step": (one.name, one.body) for one in kit.printed}
    for path, (name, body) in singles.items():
        tree = _Tree()
        tree.product(name, body)
        files[path] = tree.step()
    return files


@lru_cache(maxsize=256)
def _solid(body: Body) -> cq.Shape:
    return solid(body.shape)


def _names(item: Item) -> list[str]:
    """Returns the names of an item's products. Numbered copies share one.

    A left and a right keep their own, since FreeCAD labels an instance by what it is a copy of.
    """
    return [item.name] if item.numbered else [part.name for part in item.parts]


def _assembly(kit: Solids) -> bytes:
    """Returns the whole antenna's STEP, in which numbered copies are instances of one solid."""
    tree = _Tree()
    root = tree.assembly("antenna")
    names = ("", "fasteners", "cable")
    groups = {name: [item for item in kit.items if item.group == name] for name in names}
    for name, items in (*groups.items(), ("reference", kit.reference)):
        parent = root
        if name and items:
            parent = tree.assembly(name)
            tree.instance(root, parent, name, HOME)
        for item in items:
            products = {n: tree.product(n, item.body) for n in _names(item)}
            for part in item.parts:
                product = products.get(part.name, products.get(item.name))
                tree.instance(parent, product, part.name, part.frame)
    return tree.step()


class _Tree:
    """An OpenCascade document, since CadQuery's export names neither instances nor a lone part."""

    def __init__(self) -> None:
        self._document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._colours = XCAFDoc_DocumentTool.ColorTool_s(self._document.Main())

    def assembly(self, name: str) -> TDF_Label:
        return _named(self._shapes.NewShape(), name)

    def product(self, name: str, body: Body) -> TDF_Label:
        # A solid with a place of its own, even one that moves it nowhere, loses its name.
        (piece,) = _solid(body).Solids()
        bare, place = piece.wrapped.Located(TopLoc_Location()), piece.wrapped.Location()
        settled = BRepBuilderAPI_Transform(bare, place.Transformation(), True).Shape()
        label = self._shapes.AddShape(settled, False)
        colour = cq.Color(*body.material.colour).wrapped
        self._colours.SetColor(label, colour, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
        return _named(label, name)

    def instance(self, parent: TDF_Label, product: TDF_Label, name: str, frame: Frame) -> None:
        _named(self._shapes.AddComponent(parent, product, location(frame).wrapped), name)

    def step(self) -> bytes:
        self._shapes.UpdateAssemblies()
        writer = STEPCAFControl_Writer()
        Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "model.step")
            writer.Transfer(self._document)
            writer.Write(str(path))
            text = path.read_bytes()
        if not text.rstrip().endswith(b"END-ISO-10303-21;"):
            raise OSError(f"the temporary folder {tempfile.gettempdir()} is full")
        undated = re.sub(rb"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d", b"2000-01-01T00:00:00", text, count=1)
        return _colours_in_order(_without_noise(_counted_afresh(undated.decode()))).encode()


def _named(label: TDF_Label, name: str) -> TDF_Label:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
    return label


def _on_one_line(entity: str) -> str:
    """Returns part of a STEP file without the line breaks that the writer put into it."""
    return re.sub(r"\s*\n\s*", "", entity)


def _counted_afresh(text: str) -> str:
    """Numbers the instances from 1, since the kernel counts on from the last file that it wrote."""
    numbers = count(1)

    def renumbered(usage: re.Match[str]) -> str:
        return f"{usage[1]}('{next(numbers)}'" + _on_one_line(usage[2])

    return re.sub(r"(NEXT_ASSEMBLY_USAGE_OCCURRENCE)\(\s*'\d+'([^;]*)", renumbered, text)


def _without_noise(text: str) -> str:
    """Writes 0 for the rounding errors that stand for it, since they change from run to run.

    Each point goes on one line, since where the kernel breaks it depends on those digits.
    """

    def cleaned(point: re.Match[str]) -> str:
        return _NEAR_ZERO.sub("0.", _on_one_line(point[0]))

    return re.sub(r"= (?:CARTESIAN_POINT|DIRECTION)\([^;]*;", cleaned, text)


def _colours_in_order(text: str) -> str:
    """Sorts the colour blocks that end a file by solid, and numbers their entities again.

    The kernel writes them in an order that changes from run to run.
    """
    opening = re.search(rf"#(\d+) = {_PRESENTATION}", text)
    if not opening:
        return text
    end, first = text.rindex("ENDSEC;"), int(opening[1])
    entities = {
        int(n): _on_one_line(body)
        for n, body in re.findall(r"#(\d+) = (.*?);\s", text[opening.start() : end], re.DOTALL)
    }
    lines: list[str] = []

    def copy(reference: re.Match[str]) -> str:
        if int(reference[1]) < first:
            return reference[0]
        return add(entities[int(reference[1])])

    def add(body: str) -> str:
        body = re.sub(r"#(\d+)", copy, body)
        lines.append(f"#{first + len(lines)} = {body};\n")
        return f"#{first + len(lines) - 1}"

    roots = (body for body in entities.values() if body.startswith(_PRESENTATION))
    for body in sorted(roots, key=lambda body: int(re.findall(r"#(\d+)", body)[-1])):
        add(body)
    return text[: opening.start()] + "".join(lines) + text[end:]


def main() -> None:
    setThreads(1)  # more only wait on each other, and take the cores from the build
    # The kernel prints its statistics, so the answer leaves by a copy of standard output.
    with os.fdopen(os.dup(1), "wb") as answer:
        os.dup2(2, 1)
        while True:  # until it is killed, or its input is closed
            pickle.dump(step_files(*pickle.load(sys.stdin.buffer)), answer)
            answer.flush()
