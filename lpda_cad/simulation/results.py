"""What a simulation gives, whichever model made it. All of it can be saved."""

from dataclasses import dataclass

from lpda_cad.parts.kit import Kit
from lpda_solver.backend import Currents
from lpda_solver.parameters import Tolerances
from lpda_solver.sweep import Pattern, Sweep


@dataclass(frozen=True)
class Attachment:
    """The most that changes when the antenna has more metal behind it."""

    length: float
    gain: float  # dB
    reflection: float
    mhz: float  # where it matters most


@dataclass(frozen=True)
class Results:
    bands: list[Sweep]
    patterns: list[Pattern]
    currents: tuple[Currents, ...] = ()
    attachment: Attachment | None = None


@dataclass(frozen=True)
class Variation:
    """The antenna built with an error."""

    name: str
    worst_vswr: float
    least_gain: float


def errors(kit: Kit) -> dict[str, Tolerances]:
    """Names each way to be at the ends of the tolerances on the gap, the element lengths, or both.
    The first is no error at all."""
    length, gap = kit.tolerances["length"], kit.tolerances.get("gap", 0)
    lengths = {"": 0.0, "elements short": -length, "elements long": length}
    gaps = {"": 0.0, "gap narrow": -gap, "gap wide": gap} if gap else {"": 0.0}
    return {
        (", ".join(filter(None, (long, wide))) or "as drawn").capitalize(): {
            "length": longer,
            "gap": wider,
        }
        for long, longer in lengths.items()
        for wide, wider in gaps.items()
    }
