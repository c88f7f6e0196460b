"""How the coax meets the booms: from inside the grounded one, from under it, or at a socket."""

from dataclasses import dataclass

from lpda_cad.constructions.fitting import Fitting, ohmmeter_across
from lpda_cad.constructions.twin_boom.feed import cap, clamp, plates, run, socket, views
from lpda_cad.constructions.twin_boom.feed.sizes import FeedSizes
from lpda_cad.parts.kit import Check, Supply

_BALUN = "The cable's run inside the grounded boom is its balun. It needs no other."


@dataclass(frozen=True)
class Feed:
    """In the order of work, though other work comes between."""

    end_plates: Fitting
    connections: Fitting
    cover: Fitting


def feed(sizes: FeedSizes) -> Feed:
    layout, spec = sizes.layout, sizes.layout.spec
    notes: tuple[str, ...]
    if spec.socket:
        ends, notes = plates.end_plates(sizes, socket.plate_holes(sizes)), socket.NOTES
        cable = run.outside(sizes, layout.front - socket.LENGTH, stripped=0)
        joined = socket.socket(sizes) + plates.strap(sizes, socket.PIN) + cable
    else:
        ends, notes = plates.end_plates(sizes, clamp.plate_holes(sizes)), clamp.notes(sizes)
        if sizes.route.inside:
            cable, notes = run.inside(sizes, clamp.STRIPPED), (*notes, _BALUN)
        else:
            cable = run.outside(sizes, sizes.face, clamp.STRIPPED)
        joined = cable + clamp.clamp(sizes) + plates.strap(sizes, spec.cable.centre)
    shown = [one.name for one in (ends + joined).items]
    drawn = Fitting(drawings=(views.drawing(sizes, shown, notes),))
    cover = cap.cap(sizes) if sizes.route.inside else run.TAPING + cap.cap(sizes)
    return Feed(ends, joined + drawn + _testing(sizes), cover)


def _testing(sizes: FeedSizes) -> Fitting:
    layout = sizes.layout
    cable, wanted = layout.spec.cable, layout.spec.goal.impedance
    mismatch = (
        f"{cable.name} is {cable.impedance:g} ohm cable, and the antenna is designed for "
        f"{wanted:g} ohm. Change construction.coax or goal.impedance so that they match."
    )
    return Fitting(
        checks=(
            ohmmeter_across("boom to boom, nothing on the coax", "strap" * layout.shorted),
            Check("Ohmmeter, coax shield to grounded boom", "continuity", "under 1 ohm"),
            Check("Ohmmeter, coax centre to live boom", "continuity", "under 3 ohm"),
        ),
        supplies=(
            Supply(
                f"{'F' if cable.impedance == 75 else 'N or BNC'} connector for {cable.name}", "1"
            ),
            Supply("Rosin-cored solder, for the feed", "20 cm"),
        ),
        warnings=sizes.route.warnings + (mismatch,) * (abs(cable.impedance / wanted - 1) > 0.15),
    )
