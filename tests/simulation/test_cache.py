import hashlib
import os
import pickle
from dataclasses import dataclass, field

import numpy as np
import pytest

import lpda_cad
from lpda_cad.cache import keys, store
from lpda_cad.design.schema import Design
from lpda_solver.array import Termination
from lpda_solver.search.scope import Recipe
from lpda_solver.search.seeds import NoFit
from support import cli, contents, refusal


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("LPDA_CAD_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@dataclass
class Work:
    runs: int = field(default=0, compare=False)

    def count(self, *inputs):
        self.runs += 1
        return [np.arange(3.0)]

    def runs_after(self, *inputs):
        assert store.remembered(self.count, *inputs)[0].tolist() == [0, 1, 2]
        return self.runs


def test_work_that_could_use_more_than_its_key_is_refused(folder):
    def nested():
        return folder

    for work in (nested, lambda: folder):
        with pytest.raises(TypeError, match="not in its key"):
            store.remembered(work)
    with pytest.raises(TypeError, match="cannot be part"):
        Work().runs_after({"hidden": object()})


def test_an_array_deep_inside_an_input_counts_in_full(folder):
    work, long = Work(), np.zeros(5000)
    work.runs_after({"a": [long]})
    long[2500] = 1  # where its repr has only dots
    assert work.runs_after({"a": [long]}) == 2


FORTY = {"array": None, "construction": {"kind": "wire"}}
FORTY |= {"goal": {"band": "7-7.3 MHz", "gain": "4.5 dBi", "impedance": 50}}


@pytest.mark.slow
def test_a_search_that_was_refused_at_one_height_does_not_answer_for_another(folder):
    assert "site.height" in refusal(FORTY | {"site.height": "2 m"})
    found = lpda_cad.simulate(settings=FORTY | {"site.height": "20 m"})
    assert found["meets_goal"]


def test_every_table_but_the_sheets_is_in_a_searchs_key(folder, monkeypatch):
    searches = []

    def find(design, *others):
        searches.append(design)
        raise NoFit(Recipe(0.85, 0.06, 22_000, 5, Termination("short", 150)))

    monkeypatch.setattr("lpda_cad.antenna.searching._find", find)
    changes = {
        "format": ({"format": 1}, 0),
        "name": ({"name": "Another"}, 0),
        "drawing": ({"drawing.units": "in"}, 0),
        "goal": ({"goal.vswr": 1.9}, 1),
        "array": ({"array.method": "auto"}, 1),
        "construction": ({"construction.site_radius": "90 m"}, 1),
        "board": ({"board.thickness": "1 mm"}, 1),
        "stock": ({"stock": {"material": "copper", "sizes": [{"size": "14 AWG"}]}}, 1),
        "site": ({"site.ground": "poor"}, 1),
        "shop": ({"shop.tools": ["drill", "torch", "printer"]}, 1),
        "print": ({"print.material": "ASA"}, 1),
    }
    assert changes.keys() == Design.model_fields.keys()
    lpda_cad.solve(settings=FORTY)
    for table, (change, more) in changes.items():
        before = len(searches)
        lpda_cad.solve(settings=FORTY | change)
        assert len(searches) == before + more, table


def test_a_result_is_kept_by_its_inputs_and_the_solvers_version(folder, monkeypatch):
    work = Work()
    assert [work.runs_after(np.array([n])) for n in (1.0, 1.0, 1.0 + 1e-12)] == [1, 1, 2]
    monkeypatch.setattr(keys, "_version", lambda: b"another")
    assert work.runs_after(np.array([1.0])) == 3


@pytest.mark.parametrize(
    "spoil",
    [lambda b: b"", lambda b: b[:-5], lambda b: b[:-30] + bytes([b[-30] ^ 1]) + b[-29:]],
    ids=["empty", "cut short", "one bit"],
)
def test_a_damaged_file_costs_only_time(folder, spoil):
    work = Work()
    work.runs_after("a")
    (path,) = folder.iterdir()
    path.write_bytes(spoil(path.read_bytes()))
    assert [work.runs_after("a"), work.runs_after("a")] == [2, 2]


def test_a_file_saved_for_other_inputs_is_not_used(folder):
    work = Work()
    work.runs_after("a"), work.runs_after("b")
    first, second = folder.iterdir()
    content = first.read_bytes()
    first.write_bytes(second.read_bytes())
    second.write_bytes(content)
    assert work.runs_after("a") == 3


def test_a_saved_file_cannot_run_code(folder, tmp_path):
    class Trap:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "made"),)

    work = Work()
    work.runs_after("a")
    (path,), content = folder.iterdir(), pickle.dumps(Trap())
    path.write_bytes(hashlib.sha256(bytes.fromhex(path.stem) + content).digest() + content)
    assert work.runs_after("a") == 2
    assert not (tmp_path / "made").exists()


def test_a_folder_that_cannot_be_written_costs_only_time(folder):
    folder.write_text("a file is in the way")
    work = Work()
    assert [work.runs_after("a"), work.runs_after("a")] == [1, 2]


def test_it_stays_small_and_removes_only_its_own_files(folder, monkeypatch):
    monkeypatch.setattr(store, "_MOST_BYTES", 500)
    folder.mkdir()
    (folder / "notes.txt").write_text("mine" * 500)
    for n in range(8):
        Work().runs_after(n)
    assert 1 <= len(list(folder.glob("*.lpda"))) <= 2
    assert (folder / "notes.txt").exists()


@pytest.mark.slow
def test_cached_and_fresh_builds_give_the_same_bytes(folder, flagship, tmp_path):
    for name in ("fresh", "cached"):
        assert cli("build", "-o", tmp_path / name).returncode == 0
        assert contents(tmp_path / name) == contents(flagship)


@pytest.mark.slow
def test_a_change_of_paper_or_name_does_not_simulate_again(folder, tmp_path, monkeypatch):
    lpda_cad.build("pounder-2m", tmp_path / "a", only=["report"])
    monkeypatch.delattr("lpda_solver.surface.simulation.Solver")
    changes = {"drawing.paper": "A4", "name": "Another"}
    lpda_cad.build("pounder-2m", tmp_path / "b", only=["report"], settings=changes)
    with pytest.raises(NameError):
        lpda_cad.simulate("pounder-2m", settings={"construction.overhang": "27 mm"})
