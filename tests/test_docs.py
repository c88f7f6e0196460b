"""Runs every command, design file and script in the manual."""

import re
import shlex
import sys
from pathlib import Path

import pytest

import lpda_cad
from support import cli, run

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page):
    return re.findall(
        r"^```(\w+)(?: title=(\S+))?\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S
    )


# A console block is set-up, which .ci/run goes through, or the benchmark.
@pytest.mark.parametrize(
    "page",
    [p for p in PAGES if {b[0] for b in blocks(p)} - {"console", "text"}],
    ids=lambda p: p.name,
)
@pytest.mark.slow
def test_the_examples_run(page, tmp_path):
    for language, name, text in blocks(page):
        if name:
            (tmp_path / name).write_text(text, encoding="utf-8")
        if language == "toml":
            assert lpda_cad.solve(tmp_path / name)["elements"]
        elif language == "python":
            result = run(sys.executable, "-c", text, cwd=tmp_path)
            assert result.returncode == 0, result.stderr
        for line in text.splitlines() if language == "sh" else ():
            command, *arguments = shlex.split(line)
            result = cli(*arguments, cwd=tmp_path)
            assert (command, result.returncode) == ("lpda-cad", 0), result.stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r'(?:\]\(|src=")([^)"#]+)', page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_reference_is_what_the_keys_declare():
    result = run(sys.executable, ROOT / "docs/reference.py")
    assert result.stdout == (ROOT / "docs/keys.md").read_text(encoding="utf-8"), "run make sample"


def test_every_public_name_is_documented():
    text = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    assert [name for name in lpda_cad.__all__ if f"`{name}" not in text] == []


def test_the_sample_is_small_and_shows_todays_flagship(flagship):
    assert sum(path.stat().st_size for path in (ROOT / "out/sample").iterdir()) < 3_000_000

    def words(path):
        """Its text, with the simulated figures apart. Processors may round those either way."""
        text = path.read_text(encoding="utf-8")
        lines = "\n".join(re.findall(r"^AcDbText\n(?:.*\n){8}  1\n(.*)", text, re.M))
        figure = r"(?<=simulated )[\d.]+"
        return re.sub(figure, "", lines), [*map(float, re.findall(figure, lines))]

    text, figures = words(ROOT / "out/sample/01-assembly.dxf")
    today = words(flagship / "drawings/01-assembly.dxf")
    assert len(figures) == 3
    assert today == (text, pytest.approx(figures, abs=0.011)), "run make sample"
