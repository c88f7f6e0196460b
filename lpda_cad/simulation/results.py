"""What a simulation gives, whichever model made it. All of it can be saved."""

from dataclasses import dataclass

from lpda_cad.parts.kit import Kit
from lpda_solver.sweep import Floats, Pattern, Sweep

FULL_WAVE, WIRE = MODELS = ("full-wave", "wire")


@dataclass(frozen=True)
class Currents:
    mhz: float
    densities: Floats  # on each triangle of the metal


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
class Error:
    """One way of being at the end of the drawing's tolerances."""

    name: str
    longer: float  # every element, from tip to tip
    wider: float  # the feeder's gap


@dataclass(frozen=True)
class Variation:
    """The antenna built with an error."""

    name: str
    worst_vswr: float
    least_gain: float

    @classmethod
    def of(cls, error: Error, sweep: Sweep) -> "Variation":
        return cls(error.name, float(sweep.vswr.max()), float(sweep.gain.min()))


def errors(kit: Kit) -> list[Error]:
    """In the feeder's gap, the element lengths, and both. The first is no error at all."""
    length, gap = 2 * kit.tolerances["length"], kit.tolerances.get("gap", 0)
    lengths = {"": 0.0, "elements short": -length, "elements long": length}
    gaps = {"": 0.0, "gap narrow": -gap, "gap wide": gap} if gap else {"": 0.0}
    return [
        Error((", ".join(filter(None, (long, wide))) or "as drawn").capitalize(), longer, wider)
        for long, longer in lengths.items()
        for wide, wider in gaps.items()
    ]
