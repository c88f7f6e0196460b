"""The insulated boom's enlarged details."""

from collections.abc import Iterator, Sequence

from lpda_cad.constructions.hardware.open_wire import OpenWire
from lpda_cad.constructions.hardware.open_wire_views import rear_end
from lpda_cad.constructions.insulated_boom.arms import LEFT, RIGHT, Arms, driven
from lpda_cad.constructions.insulated_boom.brackets import footprint
from lpda_cad.constructions.insulated_boom.feeding import balun_footprint
from lpda_cad.parts.geometry import Z, along, times
from lpda_cad.parts.views import PLAN, REAR, SIDE, Dimension, Drawing, Leader, Look, View

_UNDER = 15.0  # of a window, below the boom, for a U-bolt


def details(every: Sequence[Arms], line: OpenWire) -> Iterator[Drawing]:
    fed = driven(every)
    plain = next((arms for arms in fed if not arms.element.loading), fed[0])
    yield _element_to_boom(plain, line)
    if plain.element.sweep:
        yield _bracing(plain, line)
    if parasite := next((arms for arms in every if not arms.split), None):
        yield _unsplit(parasite)
    if line.has_own_stub or line.ending.resistance:
        yield rear_end(line, fed[0].terminal(LEFT).x, fed[0].element.number)
    yield _feed_point(fed[-1], line)


def _element_to_boom(arms: Arms, line: OpenWire) -> Drawing:
    top, x, inner = arms.spec.top, arms.terminal(LEFT).x, arms.inner
    reach = max(arms.point(LEFT, inner + 70).y, line.half + 25)
    between = "(<>) centres of the ends" if arms.element.sweep else "<> between arms"
    right, left = ((x, y, line.z) for y in (-line.half, line.half))
    sizes = [
        Dimension(arms.point(RIGHT, inner), arms.point(LEFT, inner), "below", between),
        Dimension((x, 0, top), left, "left"),
        Dimension(right, left, "above", line.spacing_text, fine=True),
    ]
    leaders = [
        Leader(arms.terminal(RIGHT), "Terminal and tap"),
        Leader(arms.point(RIGHT, inner + 55, arms.sleeve), "Sleeve", item="sleeve"),
    ]
    window = ((footprint(arms).rear - 25, -reach, -top - _UNDER), (x + 65, reach, line.z + 10))
    views = [View("From the rear", REAR, sizes, leaders, window=window), _through_a_clamp(arms)]
    notes = ["No arm, tap or terminal may touch the bracket, the U-bolt or the boom."]
    return Drawing("element-to-boom", f"Element {arms.element.number} on the boom", views, notes)


def _through_a_clamp(arms: Arms) -> View:
    s, ahead = arms.clamps[0], arms.ahead(RIGHT)
    leaders = [
        Leader(arms.point(RIGHT, s, arms.sleeve - 1), "Sleeve"),
        Leader(arms.point(RIGHT, s, -arms.sleeve - 1), "Bracket, its\nupright leg ahead", "below"),
    ]
    window = (
        along(arms.point(RIGHT, s, -arms.sleeve - 6), ahead, -45),
        along(arms.point(RIGHT, s + 10, arms.angle.size), ahead, 45),
    )
    look = Look(times(ahead, -1), Z, None)
    return View("At a clamp", look, leaders=leaders, window=window, section=True)


def _bracing(arms: Arms, line: OpenWire) -> Drawing:
    (rear, front), centre, reach = footprint(arms), arms.point(LEFT, 0), arms.bracket / 2 + 40
    member, brace = rear + arms.angle.size / 2, front - arms.angle.size / 2
    sizes = [Dimension(centre, (x, 0, 0), "below") for x in (member, brace)]
    leaders = [
        Leader(arms.point(LEFT, arms.held / 2), f"Arms {arms.element.sweep:g}°\nforward", "left"),
        Leader((brace, -reach / 2, 0), "Cross brace", "right"),
        Leader((member, -arms.spec.top - 25, 0), "Cross member", "left"),
        Leader(centre, "Element's position", "left"),
    ]
    window = ((centre.x - 20, -reach, -200), (front + 30, reach, line.z + line.half + 10))
    notes = [
        "The cross member and the brace each stand on a packer, with the leg hanging ahead of it.",
        "Screw each arm bracket to both before its sleeve goes on. The heads must be flush.",
        "Set each arm's inner end level with the inner end of its bracket.",
    ]
    plan = View("Plan", PLAN, sizes, leaders, window=window)
    return Drawing("bracing", "Swept arms and their brace", [plan], notes)


def _unsplit(arms: Arms) -> Drawing:
    (rear, front), top = footprint(arms), arms.height + arms.radius + _UNDER
    window = ((rear - 25, -130, -arms.spec.top - _UNDER), (front + 25, 130, top))
    leaders = [
        Leader(arms.point(LEFT, 115), "Element", "left"),
        Leader((front + 15, 0, 0), "Boom", "right"),
    ]
    views = [View("Plan", PLAN, leaders=leaders, window=window), View("Side", SIDE, window=window)]
    note = (
        "A reflector or director is one piece across its middle. It needs no insulation and no "
        "feeder."
    )
    return Drawing("unsplit", f"Element {arms.element.number} on the boom", views, [note])


def _feed_point(arms: Arms, line: OpenWire) -> Drawing:
    (rear, end), top, reach = balun_footprint(arms), arms.spec.top, line.balun_width / 2 + 40
    window = ((rear - 80, -reach, -top - _UNDER), (end + 5, reach, line.z + 40))
    leaders = [
        Leader((end - 30, 0, line.z + 20), "Balun"),
        Leader((rear + 10, 0, line.z), "Feeder"),
        Leader((end - 10, 0, top), "Balun mount", "below"),
    ]
    views = [View("Plan", PLAN, window=window), View("Side", SIDE, leaders=leaders, window=window)]
    notes = [
        "Either feeder wire may go to either terminal of the balun.",
        "Tie the coax under the boom, back to the mast.",
    ]
    return Drawing("feed", "Feed point", views, notes)
