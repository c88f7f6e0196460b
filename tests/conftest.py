import hashlib
import os
from unittest import mock

import pytest
from filelock import FileLock
from hypothesis import settings

import lpda_cad
from lpda_cad.solids.worker import Kernel
from lpda_solver.wire.model import Model

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers already fill the cores
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def root(tmp_path_factory):
    """A folder that the workers share. It holds the cache too, so that the user's is left alone."""
    folder = tmp_path_factory.getbasetemp()
    folder = folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder
    os.environ["LPDA_CAD_CACHE"] = str(folder / "cache")
    return folder


@pytest.fixture
def lossless(monkeypatch):
    """Makes the wire model's metal perfect, to hold it to a reference whose metal is."""
    monkeypatch.setattr(Model, "with_loss", lambda model, *metal: model)


@pytest.fixture(scope="session")
def kernel():
    """Stands in for Kernel, so that many builds share one. Each takes two seconds to load."""
    with Kernel() as running:

        class Shared(Kernel):
            def __enter__(self):
                return running

        yield Shared


@pytest.fixture(scope="session")
def built(root, kernel):
    """Builds a package once, for every test and worker that asks for it."""

    def build(design="uhf-tv", changes=None, simulated=False):
        simulated = simulated or (design, changes) == ("uhf-tv", None)
        only = None if simulated else ["drawings", "model", "print", "flat", "board"]
        folder = root / hashlib.sha256(repr((design, changes, only)).encode()).hexdigest()[:12]
        with FileLock(folder.with_suffix(".lock")):
            if not folder.exists():
                with mock.patch("lpda_cad.package.writers.Kernel", kernel):
                    lpda_cad.build(design, folder, only=only, settings=changes)
        return folder

    return build


@pytest.fixture(scope="session")
def flagship(built):
    return built()
