"""Names the backends. Each is imported only when it is asked for."""

from pkgutil import resolve_name

from lpda_solver.array import FULL_WAVE, WIRE
from lpda_solver.backend import Backend
from lpda_solver.effort import MAX_SECONDS, stretches
from lpda_solver.problem import Problem

_BACKENDS = {FULL_WAVE: "surface.backend:SurfaceBackend", WIRE: "wire.simulation:WireBackend"}


def backend_for(name: str, problem: Problem) -> Backend:
    backend: Backend = resolve_name(f"lpda_solver.{_BACKENDS[name]}")(problem)
    return backend


def whole_seconds(backend: Backend) -> float:
    return sum(backend.seconds(stretches(backend.problem.goal.bands)))


def is_practical(backend: Backend) -> bool:
    """Returns whether a backend can solve its problem soon enough to be run unasked."""
    return not backend.obstacle and whole_seconds(backend) <= MAX_SECONDS
