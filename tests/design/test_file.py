import re
import tomllib

import pytest

import lpda_cad
from lpda_cad.constructions.registry import KINDS, ConstructionTable
from lpda_cad.design.methods import METHODS, ArrayTable
from lpda_cad.design.schema import GoalTable, PrintTable
from lpda_cad.design_file.file import parse_setting
from support import refusal


@pytest.fixture
def text(tmp_path):
    return lpda_cad.new(tmp_path / "clean.toml").read_text().replace("UHF TV", "Télé – UHF")


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, text, encoding, newline):
    (tmp_path / "saved.toml").write_bytes(text.replace("\n", newline).encode(encoding))
    name = "Télé – UHF, channels 14-51"
    assert lpda_cad.solve(tmp_path / "saved.toml") == lpda_cad.solve() | {"name": name}


def test_all_errors_come_together_with_file_key_value_and_fix():
    lines = refusal(
        {"goal.band": "470-698", "array.tua": 0.8, "construction.boom": 16}
    ).splitlines()
    assert len(lines) == 3
    assert lines[0].startswith('uhf-tv: goal.band = "470-698": a band needs its unit. Write')
    assert lines[1].endswith("Did you mean tau?")
    assert lines[2].startswith("uhf-tv: construction.boom = 16: a length needs its unit.")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"array.boom": "1 in"}, "It belongs in [construction]"),
        ({"goal.gain": None}, "goal.gain: this is required"),
        ({"goal": "lots"}, "must be a table"),
        ({"format": 2}, "Upgrade"),
        ({"array.count": 201}, "limits are 2 and 200"),
        ({"drawing.paper": "A33"}, "Did you mean A3?"),
        ({"construction.stock": "brass-inches"}, "Did you mean brass-inch?"),
        ({"name.first": "x"}, "name is not a table"),
    ],
)
def test_a_bad_key_says_what_to_do(changes, words):
    assert words in refusal(changes)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"5/8 in"', '"5/8""', "single quotes"),
        ('"5/8 in"', "“5/8 in”", "curly quotes"),
        ('"5/8 in"', "5/8 in", "in quotes"),
        ("tau = 0.822", "tau = 0.822\ntau = 0.9", "twice"),
    ],
)
def test_bad_toml_names_the_line_and_the_cure(tmp_path, text, old, new, words):
    (tmp_path / "bad.toml").write_text(text.replace(old, new), encoding="utf-8")
    message = refusal({}, tmp_path / "bad.toml")
    assert "line" in message
    assert words in message


@pytest.mark.parametrize(
    ("content", "words"),
    [(b"#" * 5_000_001, "limit of 5 MB"), (b"PK\x03\x04\0\0\0a", "not a text")],
    ids=["large", "binary"],
)
def test_what_is_no_design_file_is_refused(tmp_path, content, words):
    (tmp_path / "odd.toml").write_bytes(content)
    assert words in refusal({}, tmp_path / "odd.toml")


def test_a_key_that_does_nothing_is_a_warning():
    changes = {
        "construction.tower": "9 m",
        "array.hat": "1 m",
        "stock": {"material": "brass", "sizes": [{"size": "5 mm"}]},
    }
    warnings = lpda_cad.solve(settings=changes)["warnings"]
    assert [warning.split()[0] for warning in warnings] == [
        "array.hat",
        "construction.tower",
        "[stock],",
    ]


def test_an_error_names_the_key_that_caused_it():
    assert refusal({"array.feeder_impedance": 400}).startswith(
        "uhf-tv: array.feeder_impedance = 400"
    )
    assert refusal({"goal.impedance": 300}).startswith("uhf-tv: goal.impedance = 300")


def test_a_setting_keeps_text_as_typed():
    assert parse_setting("drawing.revision=1.10") == ("drawing.revision", "1.10")
    assert parse_setting("array.tau = 0.90") == ("array.tau", 0.9)
    with pytest.raises(lpda_cad.DesignError, match="Did you mean boom"):
        parse_setting("construction.bom=")


def test_words_may_be_in_any_case():
    changes = {"construction.coax": "rg6", "construction.kind": "Twin Boom", "drawing.paper": "a3"}
    assert lpda_cad.solve(settings=changes) == lpda_cad.solve()


def test_the_package_keeps_comments_and_records_every_choice(flagship):
    assert "# A worked design from" in (flagship / "design.toml").read_text()
    assert lpda_cad.solve()["chosen"]["construction.boom_wall"] == "0.028 in"
    assert lpda_cad.solve(flagship / "design.toml") == lpda_cad.solve() | {"chosen": {}}


@pytest.mark.parametrize("preset", lpda_cad.presets())
def test_new_explains_each_key_of_its_design_once_and_changes_nothing(tmp_path, preset):
    first = lpda_cad.new(tmp_path / "first.toml", preset)
    solved, text = lpda_cad.solve(preset), first.read_text()
    assert lpda_cad.solve(first) == solved
    kind = tomllib.loads(text)["construction"]["kind"]
    offered = set(re.findall(r"(?m)^(?:# )?(\w+) = ", text))
    assert offered & set(ConstructionTable.model_fields) == set(KINDS[kind].model_fields)
    assert offered & set(ArrayTable.model_fields) == set(METHODS[solved["method"]].model_fields)
    assert lpda_cad.new(tmp_path / "second.toml", first).read_text() == text


@pytest.mark.parametrize("keys", [*METHODS.values(), *KINDS.values(), GoalTable, PrintTable])
def test_every_key_has_help_and_an_example_that_it_accepts(keys):
    declared = keys.declared()
    assert declared.keys() == keys.model_fields.keys()
    assert all(key.help.endswith(".") for key in declared.values())
    keys.model_validate(
        tomllib.loads(
            "\n".join(f"{n} = {k.example}" for n, k in declared.items() if n != "elements")
        )
    )
