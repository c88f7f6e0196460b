"""One boom that only carries the elements. Each is insulated from it, and fed by crossed wires."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from lpda_cad.constructions import open_wire
from lpda_cad.constructions.base import SPACING_KEY, Construction
from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.collector import Collector
from lpda_cad.constructions.fitting import RAISING, Fitting, tip_checks
from lpda_cad.constructions.insulated_boom import boom, estimates, feeding, loading, views
from lpda_cad.constructions.insulated_boom.arms import Arms
from lpda_cad.constructions.insulated_boom.brackets import bracket, footprint
from lpda_cad.constructions.insulated_boom.spec import TOLERANCE, read_spec
from lpda_cad.constructions.insulated_boom.tubing import steps
from lpda_cad.design.schema import Design
from lpda_cad.errors import Refusal, check_all, refuse
from lpda_cad.parts.kit import Kit, Supply
from lpda_cad.parts.shapes import Span
from lpda_cad.parts.views import Notes
from lpda_solver.array import Array, Element
from lpda_solver.stepped import uniform_equivalent
from lpda_solver.wire.model import Model, array_model

_CUTTING = Fitting(
    steps=(
        "Cut and drill the brackets and plates to their sheets, and the tubes to the tubing "
        "schedule.",
    )
)
_DROOP = "An arm would sag by over a fifth of its length. Use larger tube, or guy it."
_JOINING = (
    "Aluminium is clamped and screwed, never soldered. Scour every joint bright and coat it with "
    "jointing compound.",
    "Copper corrodes aluminium. Let only tinned copper touch an arm, and seal over it.",
    "No printed part may be on the antenna while it is soldered. Print in ASA or PETG.",
    "Nothing here is checked against wind or ice. Have the mast, rotator and tower rated for the "
    "estimates.",
)


class InsulatedBoom(Construction):
    def __init__(self, design: Design, choices: Choices) -> None:
        self.spec = spec = read_spec(design, choices)
        self.goal, self.sizes = spec.goal, spec.sizes
        self.line = open_wire.read_line(design, choices, lead=0)
        self._ratio = open_wire.balun_ratio(design, self.line)
        self.limits = open_wire.limits(self.line, least_room=200)

    def _arms(self, array: Array) -> list[Arms]:
        return [Arms(self.spec, element) for element in array.elements]

    def _line(self, array: Array, every: Sequence[Arms]) -> open_wire.OpenWire:
        """High enough to turn over above the terminals and the mast plate."""
        highest = max(
            boom.mast_plate(self.spec, array.span).height / 2, *(a.terminal(1)[2] for a in every)
        )
        z = round(highest + 25 + array.feeder.spacing / 2)
        return open_wire.OpenWire(array.feeder, z, self.spec.printer, self.spec.units)

    def model(self, array: Array) -> Model:
        every = self._arms(array)
        lead = feeding.lead([arms for arms in every if arms.split][-1])
        built = replace(
            array, elements=tuple(map(_uniform, every)), feeder=replace(array.feeder, lead=lead)
        )
        return array_model(built, self.goal.high)

    def check(self, array: Array) -> None:
        every = self._arms(array)
        check_all(
            self._line(array, every).check,
            lambda: _check_arms(every),
            lambda: _check_bays(every),
            lambda: boom.mast_position(boom.mast_plate(self.spec, array.span), _taken(every), 0),
        )

    def kit(self, array: Array) -> Kit:
        spec, every = self.spec, self._arms(array)
        line, driven = self._line(array, every), [arms for arms in every if arms.split]
        ends = (
            min(0, footprint(every[0])[0]) - 10,
            max(footprint(every[-1])[1], feeding.balun_bolt(driven[-1])) + 12,
        )
        carried = (
            _CUTTING
            + boom.boom(spec, ends)
            + _elements(array, every)
            + feeding.feeding(line, driven, self._ratio)
        )
        plate, balance = (
            boom.mast_plate(spec, array.span),
            estimates.mass_and_balance(carried.items)[1],
        )
        mast = boom.mast_position(plate, _taken(every), balance)
        whole = carried + boom.mount(spec, plate, mast, ends[1] - ends[0]) + RAISING
        figures = estimates.estimates(every, whole.items, ends, mast, balance)
        plain = next((arms for arms in driven if not arms.element.loading), driven[0])
        drooping = any(estimates.sag(arms) > arms.element.length / 10 for arms in every)
        return (whole + Fitting(warnings=(_DROOP,) * drooping)).kit(
            views=views.assembly(every, ends, mast),
            facts=tuple((f"{s.name} (estimate)", f"{s.value:.3g} {s.unit}") for s in figures[:3]),
            drawings=(
                views.layout(every, line, ends, mast, whole.items),
                views.schedule(every),
                *views.element_to_boom(plain, line),
                *[views.unsplit(arms) for arms in every if not arms.split][:1],
                views.feed_point(driven[-1], line),
            ),
            notes=(Notes("Joining and safety", _JOINING),),
            tolerance=TOLERANCE,
            tolerances={"length": TOLERANCE, "gap": line.gap_tolerance},
            estimates=figures,
        )


def _uniform(arms: Arms) -> Element:
    try:
        half, diameter = uniform_equivalent(steps(arms.tubes))
    except Refusal:
        return arms.element
    return replace(arms.element, length=2 * half, diameter=diameter)


def _taken(every: Sequence[Arms]) -> list[Span]:
    """The stretches of boom that brackets and the balun take."""
    front = [arms for arms in every if arms.split][-1]
    return sorted([*map(footprint, every), feeding.balun_footprint(front)])


def _check_arms(every: Sequence[Arms]) -> None:
    for arms in every:
        if 2 * arms.radius < arms.element.diameter - 0.01:
            raise refuse(
                "construction.root_element",
                f"it is thinner than element {arms.element.number} itself. Make it larger, or "
                "leave it out.",
            )
        if arms.tubes[0].end < arms.held + 30:
            raise refuse(
                "construction.kind",
                f"element {arms.element.number} is too short for its bracket, which reaches "
                f'{arms.held:.0f} mm out. At this size use "twin-boom".',
            )
        if arms.element.sweep and (
            arms.clamps[1] - arms.clamps[0] < 20
            or footprint(arms)[1] - footprint(arms)[0] < 2.2 * arms.angle.size
        ):
            raise refuse(
                "array.sweep",
                f"element {arms.element.number} is too short to brace at this angle. Raise it.",
            )
        loading.check(arms)


def _check_bays(every: Sequence[Arms]) -> None:
    pitches = (front.element.position - rear.element.position for rear, front in pairwise(every))
    if any(b[0] < a[1] + 4 for a, b in pairwise(_taken(every))) or min(pitches) < 120:
        raise refuse(
            SPACING_KEY,
            'the brackets run into each other. Space them wider, or use kind = "twin-boom".',
        )


def _elements(array: Array, every: Sequence[Arms]) -> Fitting:
    spec, hardware = every[0].spec, Collector()
    for arms in every:
        bracket(arms, hardware)
        if arms.split:
            arms.insulate(hardware)
    joints = sum(2 * (len(arms.tubes) - 1) for arms in every)
    swept = sum(bool(arms.element.sweep) for arms in every)
    supplies = (
        Supply("Conductive anti-oxidant jointing compound", "1 tube"),
        Supply("Stainless hose clamp, for a telescoping joint", str(joints)),
        Supply("M6 or 1/4 in x 20 mm stainless countersunk screw and locknut", str(4 * swept)),
    )
    return Fitting(
        items=(*(one for arms in every for one in arms.items()), *hardware.items),
        steps=(
            *["Screw each swept element's arm brackets to its cross member and brace."]
            * bool(swept),
            "Slit each sleeve along its length, so that the clamps can close it. Slide one on each "
            "split arm, leaving its terminal bare, and clamp it in the corner of its bracket.",
            "Bolt the elements to the boom where the boom layout shows. Add their outer tubes "
            "last.",
        ),
        checks=tip_checks(array, TOLERANCE, spec.units),
        supplies=tuple(supply for supply in supplies if supply.quantity != "0"),
        warnings=spec.stock.not_stocked(arms.tubes[0].stock.size for arms in every),
    )
