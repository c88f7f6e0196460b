"""The rear of an open-wire feeder that has a resistor, or a stub of its own."""

from lpda_cad.constructions.hardware.open_wire import LEVEL_RUN, OpenWire
from lpda_cad.design.quantities import size_name
from lpda_cad.parts.geometry import Y, along
from lpda_cad.parts.views import PLAN, SIDE, Dimension, Drawing, Leader, View

_TITLE = "Rear end of the feeder"
_AROUND = 50.0  # of the window
_THIN = 25.0  # above and below the feeder, which leaves out any rope


def rear_end(line: OpenWire, tap: float, number: int) -> Drawing:
    ending, hairpin, path = line.ending, line.hairpin, line.stub_path(tap)
    tapped = Leader((tap, line.half, line.z), f"Element {number} joins here")
    start, turn, *_ = path
    end, half = path[-1], hairpin.spacing / 2 if hairpin else line.half
    (rear, _, low), wide = end, max(half, line.half) + _AROUND
    window = ((rear - _AROUND, -wide, low - _AROUND), (tap + _AROUND, wide, line.z + _AROUND))
    if coax := line.coax_stub(tap):
        run = Dimension((tap - LEVEL_RUN, -line.half, line.z), (tap, -line.half, line.z), "below")
        level = ((rear - _AROUND, -wide, line.z - _THIN), (tap + _AROUND, wide, line.z + _THIN))
        view = View("Plan", PLAN, [run], [tapped, *coax.leaders], window=level)
        return Drawing("rear-end", _TITLE, [view], [coax.note(line.units)])
    plan = [Dimension(along(start, Y, -half), along(start, Y, half), "right", fine=True)]
    side = [Dimension(turn, (tap, 0, line.z), "above")] if ending.length else []
    notes = []
    if end != turn:
        side.append(Dimension(turn, end, "left"))
        notes.append("The stub hangs clear behind the boom. Keep it away from other metal.")
    if hairpin:
        ohms = ending.impedance or line.feeder.impedance
        notes.append(
            f"Solder its {size_name(hairpin.size)} wires to the feeder's ends. Their spacing makes "
            f"a {ohms:.0f} ohm line."
        )
    closed = Leader(end, "Shorted end" if ending.kind == "short" else "Open end", "below")
    if ending.resistance:
        closed = Leader(end, f"{ending.resistance:g} ohm resistor", "below", item="resistor")
    above = View("Plan", PLAN, plan, [tapped], window=window)
    beside = View("Side", SIDE, side, [closed], window=window)
    return Drawing("rear-end", _TITLE, [above, beside], notes)
