"""The insulated boom's own mechanical figures."""

import math
from collections.abc import Sequence

from lpda_cad.constructions.insulated_boom.arms import LEFT, Arms
from lpda_cad.constructions.insulated_boom.splices import lengths
from lpda_cad.errors import DesignWarning, Fix
from lpda_cad.parts.geometry import Stretch
from lpda_cad.parts.structure import Structure
from lpda_solver.array import Step

_LIMP = 1 / 5  # of an arm's length
_LIMP_BOOM = 1 / 40  # of the boom's length; more sag than this gets a warning


def drooping(every: Sequence[Arms], ends: Stretch, structure: Structure) -> list[DesignWarning]:
    sags, warnings = {duty.name: duty.sag for duty in structure.duties}, []
    boom = max(sags[name] for name in lengths(every[0].spec, ends))

    def sag(arms: Arms) -> float:
        return max(sags[part.name] for tube in arms.items() for part in tube.parts) - boom

    if any(sag(arms) > _LIMP * arms.element.length / 2 for arms in every):
        message = "An arm would sag by over a fifth of its length. Use larger tube."
        warnings.append(DesignWarning("arm-sags", "construction.largest_element", message))
    if boom > _LIMP_BOOM * ends.length:
        message = (
            f"The boom would sag by {every[0].spec.units.text(boom)}. Use a larger one, or set "
            'construction.guys = "two".'
        )
        guyed = Fix({"construction.guys": "two"}) if every[0].spec.guys != "two" else None
        warnings.append(DesignWarning("boom-sags", "construction.boom", message, guyed))
    return warnings


def turning_radius(every: Sequence[Arms], ends: Stretch, mast: float) -> float:
    tips = [(x, y) for x, y, _ in (arms.tip(LEFT) for arms in every)]
    return max(math.dist(point, (mast, 0)) for point in (*tips, (ends.rear, 0), (ends.front, 0)))


def estimates(radius: float, rear: float, mast: float, structure: Structure) -> tuple[Step, ...]:
    sag = max(duty.sag for duty in structure.duties)
    figures = (
        ("Turning radius", "from the mast plate to the furthest tip", radius),
        ("Balance point", "centre of gravity, from the boom's rear end", structure.balance - rear),
        ("Mast plate", "at the balance point, or the nearest clear boom", mast - rear),
        ("Greatest sag", "under its own weight, with no wind or ice", sag),
    )
    return (
        Step("Mass", "volume x density", structure.mass, "kg"),
        Step("Wind area", "projected, from ahead or the side", structure.wind_area, "m²"),
        *(Step(name, how, mm / 1000, "m") for name, how, mm in figures),
    )
