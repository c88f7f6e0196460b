"""Safe writing: whatever goes wrong, the old package and the user's files stay whole."""

import errno
import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import lpda_cad
from lpda_cad.package.folder import write_package
from support import contents, run

OLD = {"a.txt": b"old a", "parts/b.txt": b"old b", "stale/c.txt": b"old c"}
NEW = {"a.txt": b"new a", "parts/b.txt": b"new b", "fresh/d.txt": b"new d"}


@pytest.fixture
def folder(tmp_path):
    write_package(tmp_path / "package", OLD)
    return tmp_path / "package"


def visible(folder):
    return {name: data for name, data in contents(folder).items() if not name.startswith(".")}


def test_a_rebuild_removes_its_own_stale_files_and_no_others(folder):
    (folder / "parts/mine.txt").write_bytes(b"mine")
    write_package(folder, NEW)
    assert visible(folder) == NEW | {"parts/mine.txt": b"mine"}
    assert not (folder / "stale").exists()


def test_edits_to_built_files_are_kept(folder):
    (folder / "a.txt").write_bytes(b"my a")
    (folder / "stale/c.txt").write_bytes(b"my c")
    (warning,) = write_package(folder, NEW)
    assert "a.edited-1.txt" in warning.message
    assert visible(folder) == NEW | {"a.edited-1.txt": b"my a", "stale/c.txt": b"my c"}


def test_a_foreign_file_in_the_way_is_refused(tmp_path):
    (tmp_path / "a.txt").write_bytes(b"mine")
    with pytest.raises(lpda_cad.DesignError, match="did not write"):
        write_package(tmp_path, NEW)
    assert contents(tmp_path) == {"a.txt": b"mine"}


def test_a_manifest_cannot_reach_outside_its_folder(folder):
    write_package(folder.parent / "other", {"a.txt": b"old a"})
    manifest = folder / ".lpda-cad.json"
    manifest.write_text(manifest.read_text().replace('"a.txt"', '"../other/a.txt"'))
    write_package(folder, {"z.txt": b"z"})
    assert (folder.parent / "other/a.txt").exists()


@pytest.mark.parametrize(
    ("method", "calls", "error"),
    [
        ("write_bytes", 4, OSError(errno.ENOSPC, "No space left on device")),
        ("write_bytes", 1, OSError(errno.EROFS, "Read-only file system")),
        ("replace", 9, OSError(errno.EACCES, "Permission denied")),
        ("replace", 9, KeyboardInterrupt()),
    ],
)
def test_a_failure_at_any_point_leaves_the_old_package(folder, monkeypatch, method, calls, error):
    before, real = contents(folder), getattr(Path, method)
    for failing in range(calls):
        countdown = iter(range(failing, -100, -1))

        def flaky(*arguments, countdown=countdown):
            if next(countdown) == 0:
                raise error
            return real(*arguments)

        monkeypatch.setattr(Path, method, flaky)
        expected = lpda_cad.DesignError if isinstance(error, OSError) else KeyboardInterrupt
        with pytest.raises(expected, match=getattr(error, "strerror", None)):
            write_package(folder, NEW)
        assert contents(folder) == before


@pytest.mark.skipif(os.name != "posix", reason="needs SIGKILL")
def test_the_next_build_recovers_from_a_kill_between_renames(folder):
    script = f"""
import os, pathlib
from lpda_cad.package.folder import write_package
real, calls = pathlib.Path.replace, iter(range(100))
pathlib.Path.replace = lambda *a: os.kill(os.getpid(), 9) if next(calls) == 5 else real(*a)
write_package(pathlib.Path({str(folder)!r}), {NEW!r})
"""
    assert run(sys.executable, "-c", script).returncode == -signal.SIGKILL
    assert write_package(folder, OLD) == []
    assert visible(folder) == OLD


def test_builds_into_one_folder_take_turns(folder):
    with ThreadPoolExecutor(4) as pool:
        warnings = list(pool.map(lambda files: write_package(folder, files), [NEW, OLD] * 10))
    assert not any(warnings)
    assert visible(folder) in (OLD, NEW)
