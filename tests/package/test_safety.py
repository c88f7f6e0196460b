"""Whole builds, in processes of their own, that are killed, starved or raced."""

import ctypes
import os
import shutil
import signal
import subprocess
import sys
import time

import pytest

from support import cli, contents, summary

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")
OTHER = ("--set", "array.count=6")
# A build of print/ names these once it has run long, which depends on the machine.
STAGES = {"Solving", "Meshing the printed parts", "Modelling the STEP files", "Writing"}


@pytest.fixture
def folder(flagship, tmp_path):
    return shutil.copytree(flagship, tmp_path / "mon antenne télé")


def start(folder, *arguments):
    command = [sys.executable, "-m", "lpda_cad", "build", "-o", str(folder), *arguments]
    return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)


@pytest.mark.parametrize("name", ["SIGKILL", "SIGTERM", "SIGINT"])
@pytest.mark.slow
def test_a_build_that_is_killed_leaves_the_old_package(flagship, folder, name):
    build = start(folder, "--set", "array.count=40", "--set", "array.tau=0.965")
    time.sleep(2)
    build.send_signal(getattr(signal, name))
    build.communicate()
    assert build.returncode != 0
    assert contents(folder) == contents(flagship)


@pytest.mark.slow
def test_a_disk_that_takes_no_more_leaves_the_old_package(flagship, folder):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    result = cli("build", "-o", folder, "--only", "print", *OTHER, preexec_fn=limit)
    assert (result.returncode, "cannot be written" in result.stderr) == (2, True)
    assert contents(folder) == contents(flagship)


def test_a_read_only_folder_is_refused(flagship, folder):
    def obey_permissions():
        if os.geteuid() == 0:  # on Linux, give up root's right to write anywhere
            ctypes.CDLL(None).prctl(24, 1, 0, 0, 0)  # PR_CAPBSET_DROP, CAP_DAC_OVERRIDE

    folder.chmod(0o555)
    result = cli("build", "-o", folder, "--only", "flat", *OTHER, preexec_fn=obey_permissions)
    folder.chmod(0o755)
    assert (result.returncode, "cannot be written" in result.stderr) == (2, True)
    assert contents(folder) == contents(flagship)


def test_a_file_in_place_of_the_folder_is_refused(tmp_path):
    (tmp_path / "notes").write_text("mine")
    result = cli("build", "-o", tmp_path / "notes", "--only", "flat")
    assert (result.returncode, "cannot be written" in result.stderr) == (2, True)
    assert contents(tmp_path) == {"notes": b"mine"}


@pytest.mark.slow
def test_two_builds_at_once_leave_one_whole_package(folder):
    same = ("--only", "print", "--set", "array.shortest=")
    builds = [start(folder, *same, "--set", f"array.count={count}") for count in (5, 6)]
    for build in builds:
        said = set(build.communicate()[1].splitlines())
        assert (said - STAGES, build.returncode) == (set(), 0)
    count = len(summary(folder)["elements"])
    assert len(list(folder.glob("print/gauge-element-*.stl"))) == count
    assert f"count = {count}" in (folder / "design.toml").read_text()


def test_a_missing_graphics_library_is_named(tmp_path):
    (tmp_path / "cadquery.py").write_text(
        "raise ImportError('libGL.so.1: cannot open shared object file')"
    )
    result = cli(
        "build", "--only", "model", cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path)}
    )
    assert (result.returncode, "apt-get install libgl1" in result.stderr) == (2, True)
    assert not (tmp_path / "out").exists()
