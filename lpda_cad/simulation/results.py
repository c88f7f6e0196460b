"""What a simulation gives, whichever model made it. All of it can be saved."""

from dataclasses import dataclass
from itertools import product

from lpda_cad.parts.kit import Kit
from lpda_solver.backend import Currents
from lpda_solver.parameters import Tolerances
from lpda_solver.sweep import Floats, Pattern, Sweep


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
    efficiency: tuple[Floats, ...] = ()  # in each band, if the model can tell


@dataclass(frozen=True)
class Variation:
    """The antenna built with an error."""

    name: str
    worst_vswr: float
    least_gain: float


def errors(kit: Kit) -> dict[str, Tolerances]:
    """Names each way to be at the ends of the tolerances on the gap, the element lengths, or both.
    On a board, they are its thickness and its permittivity. The first is no error at all."""
    kinds = {"length": ("elements short", "elements long"), "gap": ("gap narrow", "gap wide")}
    if "permittivity" in kit.tolerances:
        kinds = {
            "permittivity": ("permittivity low", "permittivity high"),
            "gap": ("board thin", "board thick"),
        }
    each = (
        [("", kind, 0.0), (less, kind, -size), (more, kind, size)]
        for kind, (less, more) in kinds.items()
        if (size := kit.tolerances.get(kind))
    )
    return {
        (", ".join(words for words, _, _ in ends if words) or "as drawn").capitalize(): {
            kind: by for _, kind, by in ends
        }
        for ends in product(*each)
    }
