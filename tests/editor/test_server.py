"""The editor's server, as any program on this computer sees it."""

import http.client
import json
import socket
import tomllib
from urllib.parse import urlsplit

import pytest

import lpda_cad
from browser import serving
from lpda_cad.constructions.registry import KINDS
from lpda_cad.design import data
from lpda_cad.design.methods import METHODS
from support import cli

FLAGSHIP = data.text("presets/uhf-tv.toml")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("served")


@pytest.fixture(scope="module")
def port(folder):
    with serving(cwd=folder) as server:
        assert server.address.startswith("http://127.0.0.1:")
        yield urlsplit(server.address).port


def request(port, path, body=None, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=120)
    connection.request("GET" if body is None else "POST", path, body, headers)
    response = connection.getresponse()
    return response.status, response.read().decode()


def preview(port, text=FLAGSHIP, **edits):
    edits = {key.replace("__", "."): value for key, value in edits.items()}
    status, answer = request(port, "/preview", json.dumps({"text": text, "edits": edits}))
    assert status == 200, answer
    return json.loads(answer)


def fields(answer):
    return {field["key"]: field for section in answer["form"] for field in section["fields"]}


def test_it_listens_on_loopback_only(port):
    with socket.socket() as other:
        other.bind(("127.0.0.2", port))  # which would fail if it had every address


@pytest.mark.parametrize(
    "headers",
    [{"Host": "example.invalid"}, {"Origin": "http://example.invalid"}, {"Origin": "null"}],
)
def test_another_site_is_refused(port, headers):
    assert request(port, "/")[0] == 200
    assert request(port, "/", **headers)[0] == 403
    assert request(port, "/preview", json.dumps({"text": FLAGSHIP}), **headers)[0] == 403


def test_uploads_stop_at_the_input_limit(port):
    status, words = request(port, "/open?name=a.csv", b"x" * 5_000_001)
    assert (status, "5 MB" in words) == (413, True)


def test_a_name_is_never_a_path(port, folder):
    (folder / "mine.toml").write_text(FLAGSHIP.replace("UHF TV,", "private,"))
    assert request(port, "/mine.toml")[0] == request(port, "/../mine.toml")[0] == 404
    assert "private" not in request(port, "/open?name=mine.toml", b"")[1]
    table = b"length (cm),position (cm)\n32,0\n26,9\n21,16\n"
    *_, last = request(port, "/open?name=../up/new.csv", table)[1].splitlines()
    assert json.loads(last)["opened"]["name"] == "new"
    assert [path.name for path in folder.iterdir()] == ["mine.toml"]


def test_a_busy_port_is_named(port):
    result = cli("serve", "--port", str(port), "--no-browser")
    assert (result.returncode, result.stdout) == (2, "")
    assert f"--port {port}" in result.stderr and "--port 0" in result.stderr


@pytest.mark.parametrize("name", lpda_cad.presets())
def test_the_form_has_the_declared_keys_and_reads_back_what_it_shows(port, name):
    text = data.text(f"presets/{name}.toml")
    answer, tables = preview(port, text), tomllib.loads(text)
    shown = fields(answer)
    method, kind = METHODS[tables["array"]["method"]], KINDS[tables["construction"]["kind"]]
    assert {key for key in shown if key.startswith(("array.", "construction."))} == {
        *(f"array.{key}" for key in method.declared()),
        *(f"construction.{key}" for key in kind.declared()),
    }
    retyped = preview(port, text, **{key: field["value"] for key, field in shown.items()})
    assert retyped["parts"] == answer["parts"]


def test_what_was_chosen_is_marked(port):
    shown = fields(preview(port, construction__coax=""))
    assert (shown["construction.coax"]["value"], shown["construction.coax"]["chosen"]) == (
        "",
        "RG-6",
    )
    assert shown["construction.boom"]["chosen"] == ""


@pytest.mark.parametrize(
    ("edits", "key", "words"),
    [
        ({"goal.band": "470-698"}, "goal.band", '"470-698 MHz"'),
        ({"goal.gain": ""}, "goal.gain", "Add it"),
        ({"construction.boom": '3/8"'}, "construction.boom", 'boom = "5/8 in"'),
        ({"array.method": "table", "array.elements": "3 m"}, "array.elements", "Line 1 needs"),
        ({"array.method": "table", "array.elements": "3 m; 0\n2; 1 m"}, "array.elements", "Line 2"),
    ],
)
def test_an_error_names_its_field_and_a_fix(port, edits, key, words):
    answer = preview(port, **edits)
    assert any(error["key"] == key and words in error["message"] for error in answer["errors"])
    assert "parts" not in answer


def test_another_method_starts_from_the_same_elements_and_drops_the_old_keys(port):
    answer = preview(port, array__method="table")
    array = tomllib.loads(answer["text"])["array"]
    assert list(array) == ["method", "elements", "feeder_impedance"]
    assert array["elements"][0]["length"] == "370.6 mm"


@pytest.mark.parametrize("name", ["uhf-tv", "pounder-2m", "hf-4band"])
def test_a_table_starts_with_the_same_feeder(port, tmp_path, name):
    answer = preview(port, data.text(f"presets/{name}.toml"), array__method="table")
    (tmp_path / "table.toml").write_text(answer["text"])
    before, after = (lpda_cad.solve(one)["feeder"] for one in (name, tmp_path / "table.toml"))
    assert after["impedance_ohm"] == pytest.approx(before["impedance_ohm"], abs=0.06)
    assert after["termination"] == pytest.approx(before["termination"], abs=0.06)


def test_tubes_and_roles_can_be_typed(port):
    lines = "11 m; 0; reflector\n10 m; 2 m; 1 in to 6 ft + 7/8 in\n9 m, 3,5 m, 1 in"
    answer = preview(
        port, data.text("presets/hf-4band.toml"), array__method="table", array__elements=lines
    )
    assert tomllib.loads(answer["text"])["array"]["elements"] == [
        {"length": "11 m", "position": "0", "role": "reflector"},
        {
            "length": "10 m",
            "position": "2 m",
            "tubes": [{"diameter": "1 in", "end": "6 ft"}, {"diameter": "7/8 in"}],
        },
        {"length": "9 m", "position": "3,5 m", "diameter": "1 in"},
    ]


@pytest.mark.parametrize(
    "text", ["", "goal = 1", "[goal", "array = [1]\nname = 'a'", "[array]\nmethod = [1]"]
)
@pytest.mark.parametrize(
    "edits", [{}, {"array.method": "table"}, {"goal.gain": "7 dBi"}, {"a.b": "c"}]
)
def test_a_broken_file_gives_errors(port, text, edits):
    assert preview(port, text, **edits)["errors"]
