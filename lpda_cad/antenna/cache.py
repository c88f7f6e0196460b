"""Saves slow results under a digest of their inputs and of the code that made them.

The work is given its inputs and nothing else, so no input can be left out of the key. A file that
cannot be read or written is no error: it costs only the time to work the result out again.
"""

import contextlib
import hashlib
import io
import os
import pickle
import re
import tempfile
from collections.abc import Callable, Mapping, Set
from dataclasses import fields, is_dataclass
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import platformdirs
from pydantic import BaseModel

T = TypeVar("T")
_MOST_BYTES = 200_000_000  # beyond this, what was used longest ago is removed
_OURS = re.compile(r"[0-9a-f]{64}\.lpda")
_LIBRARIES = ("numpy", "scipy", "numba", "PyNEC", "cadquery", "OCP", "manifold3d", "trimesh")
_DIGEST = hashlib.sha256().digest_size
# A saved file can make these and nothing else, so that it cannot run code.
_NUMPY = {
    ("numpy", "dtype"),
    ("numpy", "ndarray"),
    ("numpy._core.multiarray", "_reconstruct"),
    ("numpy._core.multiarray", "scalar"),
}
_PLAIN = (str, float, int, complex, bytes, np.generic, type(None))  # their repr is all of them
_RESULTS = (
    "lpda_solver.sizes",
    "lpda_solver.sweep",
    "lpda_solver.tolerance",
    "lpda_solver.wire.ground",
    "lpda_cad.antenna.reach",
    "lpda_cad.simulation.results",
    "lpda_cad.solids.projection",
)


class Saved:
    """The place for what `work(*inputs)` gives.

    `work` is a function at the top of a module, or a method of a dataclass, whose fields are then
    inputs too. An input is text, a number, an array, or a collection, dataclass or table of those.
    A dataclass declares a field that does not matter with `compare=False`.
    """

    def __init__(self, work: Callable[..., object], *inputs: object) -> None:
        if "<" in work.__qualname__:
            raise TypeError(f"{work.__qualname__} could use variables that are not in its key")
        pieces = [_version(), f"{work.__module__}.{work.__qualname__}".encode()]
        _absorb(pieces.append, (getattr(work, "__self__", None), *inputs))
        self._key = hashlib.sha256(b"".join(pieces)).digest()

    def load(self) -> Any:
        """None if there is nothing sound."""
        try:
            return _load(self._key)
        except Exception:
            return None

    def save(self, result: T) -> T:
        with contextlib.suppress(OSError, RuntimeError):  # the second if there is no home folder
            _save(self._key, result)
        return result


def remembered(work: Callable[..., T], *inputs: object, **watchers: object) -> T:
    """Returns `work(*inputs, **watchers)`, or what that gave before. The watchers are only told how
    the work is going, so they are no part of the key."""
    saved = Saved(work, *inputs)
    result: T | None = saved.load()
    return saved.save(work(*inputs, **watchers)) if result is None else result


def _path(key: bytes) -> Path:
    folder = os.environ.get("LPDA_CAD_CACHE") or platformdirs.user_cache_dir("lpda-cad", False)
    return Path(folder).expanduser() / f"{key.hex()}.lpda"


@cache
def _version() -> bytes:
    """It is the source and the tables themselves, so that nobody need remember to change it."""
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


class _Reader(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        if (module, name) in _NUMPY:
            return super().find_class(module, name)
        if module in _RESULTS and name.isidentifier():
            found = super().find_class(module, name)
            if is_dataclass(found):
                return found
        raise pickle.UnpicklingError(name)


def _load(key: bytes) -> Any:
    path = _path(key)
    saved = path.read_bytes()
    check, content = saved[:_DIGEST], saved[_DIGEST:]
    if check != hashlib.sha256(key + content).digest():
        raise ValueError("it is damaged, or was saved for other inputs")
    with contextlib.suppress(OSError):
        path.touch()
    return _Reader(io.BytesIO(content)).load()


def _save(key: bytes, result: object) -> None:
    path, content = _path(key), pickle.dumps(result, protocol=4)
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:  # so that it appears whole
        draft = Path(scratch, path.name)
        draft.write_bytes(hashlib.sha256(key + content).digest() + content)
        draft.replace(path)
    saved = [(one.stat(), one) for one in path.parent.iterdir() if _OURS.fullmatch(one.name)]
    total = 0
    for status, one in sorted(saved, key=lambda pair: -pair[0].st_mtime):
        total += status.st_size
        if total > _MOST_BYTES:
            one.unlink()
