"""Replaces the package in a folder without harming the old one or anything of the user's.

A manifest in the folder lists the files that builds wrote there, with their checksums.
"""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Callable, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path, PurePosixPath

from filelock import FileLock

from lpda_cad.errors import DesignError, DesignWarning

MANIFEST = ".lpda-cad.json"
_WORK = ".lpda-cad-work"


def write_package(
    folder: Path,
    files: Mapping[str, bytes],
    source: Path | None = None,
    keep: Callable[[str], bool] = lambda name: False,
) -> list[DesignWarning]:
    """Writes the files, all or none, and returns warnings.

    `source` is never touched. `keep` says which old files are still good.
    """
    created = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        with _lock(folder):
            folder.mkdir(parents=True, exist_ok=True)
            _undo(folder)
            try:
                return _replace(folder, files, source, keep)
            except BaseException:
                _undo(folder)
                raise
    except OSError as error:
        raise DesignError(
            f"{folder}: cannot be written ({error.strerror or error}). Nothing in it has changed. "
            "Close any program that has its files open, make room, or give another folder with -o."
        ) from None
    finally:
        for path in created:
            with suppress(OSError):
                path.rmdir()  # only if the build left it empty


def is_current(folder: Path, name: str, content: bytes) -> bool:
    """Returns whether the last build into this folder wrote this very file."""
    return _manifest(folder).get(name) == _checksum(content)


def _replace(
    folder: Path, files: Mapping[str, bytes], source: Path | None, keep: Callable[[str], bool]
) -> list[DesignWarning]:
    old, warnings = _manifest(folder), []
    new = {name: _checksum(content) for name, content in files.items()}
    new |= {name: checksum for name, checksum in old.items() if name not in new and keep(name)}
    writes, removes, foreign = dict(files), [], []
    for name in dict.fromkeys([*files, *(name for name in old if name not in new)]):
        path = folder / name
        if not path.exists():
            continue
        found = _checksum(path.read_bytes()) if path.is_file() else "a folder"
        if found == new.get(name):
            del writes[name]
        elif source and path.samefile(source):
            writes.pop(name, None)
        elif name not in old or not path.is_file():
            if name in files:
                foreign.append(name)
        elif name not in files:
            if found == old[name]:
                removes.append(name)
        elif found != old[name]:
            spare = _spare_name(folder, name)
            writes[spare] = path.read_bytes()
            message = f"{path} was changed after the last build. That copy is now {spare}."
            warnings.append(DesignWarning("file-set-aside", "", message))
    if foreign:
        raise DesignError(
            f"{folder}: holds {', '.join(foreign[:3])}, which lpda-cad did not write and would "
            "have to replace. Move that away, or give another folder with -o."
        )
    writes[MANIFEST] = (json.dumps(dict(sorted(new.items())), indent=1) + "\n").encode()
    _swap(folder, writes, removes)
    return warnings


def _swap(folder: Path, writes: Mapping[str, bytes], removes: list[str]) -> None:
    """Writes the files in a work folder, then puts them in place by renames that can be undone."""
    work = folder / _WORK
    for name, content in writes.items():
        _make_parent(work / "new" / name).write_bytes(content)
    added = [name for name in writes if not (folder / name).exists()]
    (work / "journal.tmp").write_text(json.dumps(added))
    (work / "journal.tmp").replace(work / "journal")
    for name in (*removes, *writes):
        if (folder / name).exists():
            (folder / name).replace(_make_parent(work / "old" / name))
        if name in writes:
            (work / "new" / name).replace(_make_parent(folder / name))
    (work / "journal").unlink()
    shutil.rmtree(work, ignore_errors=True)
    _prune(folder, removes)


def _undo(folder: Path) -> None:
    """Puts back the old package if a build stopped part way, in this process or an earlier one."""
    work = folder / _WORK
    if (work / "journal").exists():
        added = [name for name in json.loads((work / "journal").read_text()) if _stays_inside(name)]
        for name in added:
            with suppress(FileNotFoundError, NotADirectoryError):
                (folder / name).unlink()
        for path in [path for path in (work / "old").rglob("*") if path.is_file()]:
            path.replace(_make_parent(folder / path.relative_to(work / "old")))
        _prune(folder, added)
    shutil.rmtree(work, ignore_errors=True)


def _prune(folder: Path, names: list[str]) -> None:
    for name in names:
        for parent in PurePosixPath(name).parents[:-1]:
            with suppress(OSError):
                (folder / parent).rmdir()


def _manifest(folder: Path) -> dict[str, str]:
    try:
        listed = json.loads((folder / MANIFEST).read_bytes())
        return {name: checksum for name, checksum in listed.items() if _stays_inside(name)}
    except (OSError, ValueError, AttributeError):
        return {}


def _stays_inside(name: str) -> bool:
    return not Path(name).anchor and ".." not in Path(name).parts


def _spare_name(folder: Path, name: str) -> str:
    path = PurePosixPath(name)
    spares = (str(path.with_name(f"{path.stem}.edited-{n}{path.suffix}")) for n in count(1))
    return next(spare for spare in spares if not (folder / spare).exists())


def _make_parent(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _lock(folder: Path) -> FileLock:
    """Returns the lock that makes two builds into one folder take turns."""
    key = _checksum(bytes(folder.resolve()))[:24]
    return FileLock(Path(tempfile.gettempdir(), f"lpda-cad-{key}.lock"), mode=0o666)
