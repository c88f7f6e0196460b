"""The twin boom's order of work, between the steps that its fittings give."""

from lpda_cad.constructions.fitting import Fitting
from lpda_cad.constructions.twin_boom.layout import BOOMS, Layout
from lpda_cad.parts.kit import Check, Supply
from lpda_cad.parts.views import Notes


def drilling(layout: Layout) -> Fitting:
    units = layout.spec.units
    return Fitting(
        steps=(
            "Cut the two booms and all the half elements to length. Square and deburr the ends. On "
            "each boom, mark one end as the datum and scribe a line along it as side A.",
            "Drill the booms to their sheets, with the printed jigs or the paper templates. Feed "
            "large drills gently, since thin tube snatches. Deburr inside and out.",
        ),
        checks=tuple(
            Check(
                f"{boom.removeprefix('boom-').capitalize()} boom, length",
                units.text(layout.length(boom)),
                f"±{units.text(min(layout.tolerance, layout.tolerances['stub']))}",
            )
            for boom in BOOMS
        ),
    )


def pairing(layout: Layout) -> Fitting:
    flush = layout.spec.units.text(min(layout.tolerance, layout.tolerances["position"]))
    return Fitting(
        steps=(
            "Roll the grounded boom over, so that its sheet's top faces down, and lay the live "
            "boom above it with the datum ends flush. The two halves of each element now point "
            "away from each other. Clamp the booms over the shims, clear of the S holes.",
        ),
        supplies=(
            Supply(f"Hardwood shim, {layout.spec.units.text(layout.gap, fine=True)} thick", "3"),
        ),
        checks=(
            Check("Datum ends flush", "in line", f"±{flush}"),
            Check("Elements square to the boom, and in one plane", "90°", "±1°"),
            Check("Halves on one boom alternate left, right, left", "by eye", "-"),
        ),
    )


INSPECTION = Fitting(steps=("Fit the connector and go through the inspection list.",))


def notes(layout: Layout) -> tuple[Notes, ...]:
    metals = " and ".join(
        dict.fromkeys((layout.spec.stock.material.name, layout.spec.boom.material.name))
    )
    method = (
        f"Soft-solder the {metals} with plumbing flux and a small torch. Do not braze: the heat "
        "softens the tube."
        if layout.spec.soldered
        else f"The {metals} is screwed, never soldered. Every joint carries current, so each needs "
        "bright metal, jointing compound and a stainless screw."
    )
    return (
        Notes(
            "Joining",
            (
                method,
                "No printed part may be on the antenna while it is soldered. That includes the "
                "jigs and gauges.",
                "Printed parts that stay outdoors must be ASA or PETG, with no carbon or metal "
                "filler.",
            ),
        ),
        Notes(
            "Using the drill jigs",
            (
                "Scribe each jig's SET distance on the boom, measured from the datum end.",
                "Slide the jigs on over the datum end, highest number first, and set each narrow "
                "end on its mark. Jig 1 goes on last, hard against the datum end. Their forks hold "
                "them in line.",
                "Each guide is marked with its hole, its side and its drill. Drill one hole in "
                "each jig and leave a drill in it while you drill the rest.",
            ),
        ),
    )
