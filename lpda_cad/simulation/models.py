"""Chooses the model that an antenna is simulated in."""

from lpda_cad.antenna.result import Antenna
from lpda_cad.errors import DesignError, suggest
from lpda_cad.parts.geometry import Frame
from lpda_solver.array import MODELS, WIRE
from lpda_solver.backend import Backend
from lpda_solver.backends import backend_for, is_practical, whole_seconds
from lpda_solver.problem import Problem
from lpda_solver.wire.model import MAX_SEGMENTS

HIGHEST_OVER_GROUND = 60.0  # MHz; above this a mast is many wavelengths high


def chosen_backend(antenna: Antenna, problem: Problem, model: str | None) -> tuple[Backend, str]:
    """Returns the backend to run, and why that is not the construction's truest, if it is not."""
    truest, asked = antenna.construction.backend, f"{antenna.file.label}: --model {model}"
    if model not in (None, WIRE, truest):
        raise DesignError(
            f"{asked}: only a twin boom or a flat antenna has this model, and construction.kind is "
            f'"{antenna.design.construction.kind}". Use --model {WIRE}.'
        )
    if WIRE in (model, truest):
        return backend_for(WIRE, problem), "" if truest == WIRE else "it was asked for"
    backend = backend_for(truest, problem)
    if model and backend.obstacle:
        cure = f"Use fewer elements, a narrower band, or --model {WIRE}"
        raise DesignError(f"{asked}: {backend.obstacle}. {cure}.")
    if model or is_practical(backend):
        return backend, ""
    return backend_for(WIRE, problem), backend.obstacle or (
        f"the {truest} one would take about {whole_seconds(backend) / 60:.0f} minutes, and runs "
        f"only with `lpda-cad simulate --model {truest}`"
    )


def over_the_ground(antenna: Antenna) -> Frame | None:
    """Returns the antenna's place above the ground, if it can be simulated there."""
    place = antenna.construction.hanging(antenna.array, antenna.design.site.height)
    if not place or antenna.goal.high > HIGHEST_OVER_GROUND:
        return None
    model = antenna.construction.hung_model(antenna.array)
    tips = (point for wire in model.wires for point in (wire.start, wire.end))
    clear = min(place.place(tip).z for tip in tips) > 0
    return place if clear and model.segments <= MAX_SEGMENTS else None


def model_named(name: str | None) -> str | None:
    """Returns the model's name, however it is typed."""
    if name is None:
        return None
    for model in MODELS:
        if "".join(filter(str.isalpha, str(name).lower())) == model.replace("-", ""):
            return model
    raise DesignError(f"--model {name}: this is not a model. {suggest(str(name), MODELS)}")
