"""The insulated boom as beams. A split element's bracket alone carries it to the boom."""

from collections.abc import Sequence

from lpda_cad.constructions.insulated_boom.arms import WAYS, Arms
from lpda_cad.constructions.insulated_boom.guys import Truss
from lpda_cad.constructions.insulated_boom.splices import lengths, splice_names
from lpda_cad.constructions.rig import Rig
from lpda_cad.parts.geometry import Stretch
from lpda_cad.parts.kit import Item

_SEAM = 0.5  # on each side of a joint, where the splice alone carries the boom


def rig(
    every: Sequence[Arms], ends: Stretch, mast: float, truss: Truss | None, items: Sequence[Item]
) -> Rig:
    pieces, splices = lengths(every[0].spec, ends), splice_names(every[0].spec, ends)
    eyes = truss.eyes if truss else {}
    boom = (*pieces, "post", *(f"guy-{name}" for name in eyes))
    made = Rig(items, (mast, 0, 0), hidden=("sleeve", "packer", *splices), boom=boom)
    seams = {
        name: Stretch(piece.front - _SEAM, piece.front + _SEAM)
        for name, piece in zip(splices, pieces.values(), strict=False)
    }
    places = {*ends, *(arms.element.position for arms in every), *(eye.x for eye in eyes.values())}
    places |= {x for seam in seams.values() for x in seam}
    joints: dict[float, int | None] = {mast: None}
    for way in (1, -1):
        start = mast
        for end in sorted((x for x in places if way * (x - mast) > 0), key=lambda x: way * x):
            middle = (start + end) / 2
            name = next(n for n, p in (seams | pieces).items() if p.rear <= middle <= p.front)
            joints[end] = made.beam(name, (start, 0, 0), (end, 0, 0), joints[start])
            start = end
    for arms in every:
        _element(made, arms, joints[arms.element.position])
    if truss:
        post = made.beam("post", truss.foot, truss.top, None)
        for name, eye in eyes.items():
            made.guy(f"guy-{name}", joints[eye.x] or 0, post)
    return made


def _element(made: Rig, arms: Arms, boom: int | None) -> None:
    for side, way in enumerate(WAYS.values()):
        start, parent = 0.0, boom
        if arms.split:
            start, inner = arms.held, arms.inner if arms.element.sweep else 0
            bracket = made.nearest("bracket", arms.point(way, (inner + start) / 2 if inner else 0))
            parent = made.beam(bracket, arms.point(way, inner), arms.point(way, start), parent)
        for tube, item in zip(arms.tubes, arms.items(), strict=True):
            name = item.parts[side if tube.start else 0].name
            parent = made.beam(name, arms.point(way, start), arms.point(way, tube.end), parent)
            start = tube.end
