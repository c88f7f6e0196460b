"""Acrylic blocks that fill the gap between two angles, screwed to each."""

import math

from lpda_cad.constructions.fitting import Fitting
from lpda_cad.constructions.screws import Thread, head_at, threads
from lpda_cad.constructions.twin_boom import spacing
from lpda_cad.constructions.twin_boom.layout import BOOMS, Layout
from lpda_cad.design.quantities import INCH
from lpda_cad.errors import refuse
from lpda_cad.parts.kinds import Hole, Plate, PlateHole
from lpda_cad.parts.kit import item
from lpda_cad.parts.space import Frame, Z
from lpda_cad.parts.stock import material
from lpda_cad.parts.views import Balloon, Remark
from lpda_solver.wire.model import Shunt

LENGTH = 3 * INCH
_SCREWS, _PITCH = 4, 5 / 8 * INCH
_SHY = 1.0  # a screw stops at least this far short of the other angle


def places(layout: Layout) -> list[float]:
    return spacing.centres(layout, LENGTH, 32 * layout.spec.boom.size)


def shunts(layout: Layout) -> list[Shunt]:
    """The block, and the tip of each screw in it: a disc facing the other angle, and its fringe."""
    acrylic, (thread, long) = material("acrylic"), _screw(layout)
    radius, short_by = thread.major / 2, layout.half - layout.bore + layout.gap - long
    facing = math.pi * radius**2 * (1 / short_by - 1 / layout.gap)
    fringe = math.tau * radius * math.log(layout.gap / short_by) / 2
    screws = _SCREWS * acrylic.permittivity * spacing.VACUUM * (facing + fringe)
    picofarads = spacing.picofarads(layout, acrylic, LENGTH) + screws
    return [Shunt(x, picofarads, LENGTH) for x in places(layout)]


def _screw(layout: Layout) -> tuple[Thread, float]:
    """Its thread and length."""
    half, gap = layout.half, layout.gap
    thread = min(threads(layout.spec.boom.size), key=lambda thread: abs(thread.major - 3.5))
    wall = half - layout.bore
    long = thread.at_most(wall + gap - _SHY)
    if long > wall + gap - _SHY or long - wall < thread.major * 0.75:
        raise refuse(
            "construction.spacer",
            f'a {gap:.1f} mm gap is too thin to hold its screws. Use "printed", or a wider gap.',
        )
    return thread, long


def spacers(layout: Layout) -> Fitting:
    xs, half, gap = places(layout), layout.half, layout.gap
    (thread, long), wall = _screw(layout), half - layout.bore
    offsets = [(n - 1.5) * _PITCH for n in range(_SCREWS)]
    tapped = tuple(
        PlateHole(str(n), LENGTH / 2 + offset, half, thread.tap, f"tap {thread.name}")
        for n, offset in enumerate(offsets, 1)
    )
    block = Plate(material("acrylic"), gap, LENGTH, 2 * half, tapped)
    holes, screws = [], []
    for number, x in enumerate(xs, 1):
        for n, offset in enumerate(offsets):
            boom, position = BOOMS[n % 2], layout.front - x - offset
            label = f"S{number}{'ab'[n // 2]}"
            holes.append((boom, Hole(label, position, "bottom", thread.clear, f"spacer {number}")))
            screws.append(head_at((position, 0, -layout.bore), Z).within(layout.frame(boom)))
    frames = (Frame((x - LENGTH / 2, -half, -gap / 2)) for x in xs)
    cut = xs[0] + offsets[1]
    return Fitting(
        items=(
            item("spacer", "Gap spacer", block, *frames, notes=("Its thickness sets the gap.",)),
            item("spacer-screw", "Spacer screw", thread.screw(long), *screws),
        ),
        holes=tuple(holes),
        balloons=(
            Balloon((xs[0], 0, 0), "spacer", "below"),
            Balloon(screws[-2].place((0, 0, 2)), "spacer-screw", "below"),
        ),
        steps=(
            "Slide each spacer into the gap, and screw it to both angles through the S holes. Use "
            "no longer screw than listed: none may reach the other angle. Take out the shims.",
        ),
    ) + spacing.gap_detail(
        layout,
        cut,
        ("spacer", "spacer-screw"),
        Remark((cut, -half + 1, 0), "Spacer", "left"),
        Remark((cut, 0, gap / 2 + wall + 2), "Screw"),
    )
