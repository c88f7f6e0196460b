"""Makes the key of a saved result from its whole input, and from the code that works it out."""

import hashlib
from collections.abc import Callable, Mapping, Set
from dataclasses import fields, is_dataclass
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import BaseModel

_LIBRARIES = ("numpy", "scipy", "numba", "PyNEC", "cadquery", "OCP", "manifold3d", "trimesh")
_PLAIN = (str, float, int, complex, bytes, np.generic, type(None))  # their repr is all of them


def key_of(work: Callable[..., object], *inputs: object) -> bytes:
    """Returns a digest of everything that `work(*inputs)` can see.

    `work` is a function at the top of a module, or a method of a dataclass, whose fields are then
    inputs too. An input is text, a number, an array, or a collection, dataclass or table of those.
    A dataclass declares a field that does not matter with `compare=False`.
    """
    if "<" in work.__qualname__:
        raise TypeError(f"{work.__qualname__} could use variables that are not in its key")
    pieces = [_version(), f"{work.__module__}.{work.__qualname__}".encode()]
    _absorb(pieces.append, (getattr(work, "__self__", None), *inputs))
    return hashlib.sha256(b"".join(pieces)).digest()


@cache
def _version() -> bytes:
    """Returns a digest of the source and the tables, so that nobody need remember to raise it."""
    digest = hashlib.sha256()
    for library in filter(None, map(find_spec, _LIBRARIES)):  # finding one does not load it
        digest.update(f"{library.origin} {Path(library.origin or '').stat().st_mtime_ns}".encode())
    for package, pattern in (
        ("lpda_solver", "*.py"),
        ("lpda_cad", "*.py"),
        ("lpda_cad.templates", "*.toml"),
        ("lpda_cad.templates", "viewer.js"),
    ):
        for path in sorted(Path(str(import_module(package).__file__)).parent.rglob(pattern)):
            digest.update(path.read_bytes())
    return digest.digest()


def _absorb(update: Callable[[bytes], None], value: Any) -> None:
    """Passes the whole of a value to `update`. Raises TypeError if some of it cannot be seen."""
    if isinstance(value, _PLAIN):
        update(f"{value!r},".encode())
    elif isinstance(value, np.ndarray):
        update(f"{value.dtype}{value.shape}".encode() + value.tobytes())
    else:
        members = _members(value)
        update(f"{type(value).__name__}[{len(members)}".encode())
        for member in members:
            _absorb(update, member)


def _members(value: Any) -> list[Any]:
    if isinstance(value, list | tuple):
        return list(value)
    if is_dataclass(value):
        return [getattr(value, field.name) for field in fields(value) if field.compare]
    if isinstance(value, Mapping):
        return list(value.items())
    if isinstance(value, Set):
        return sorted(value)
    if isinstance(value, BaseModel):  # a key that is left out is chosen, unlike one at its default
        return [*value, value.model_fields_set]
    raise TypeError(f"a {type(value).__name__} cannot be part of a saved result's key")
