"""The editor's server, as any program on this computer sees it."""

import http.client
import json
import socket
from urllib.parse import urlsplit

import pytest

from browser import serving
from lpda_cad.design import data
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
    assert (
        request(port, "/preview", json.dumps({"design": {"text": FLAGSHIP}}), **headers)[0] == 403
    )


def test_uploads_stop_at_the_input_limit(port):
    status, words = request(port, "/open?name=a.csv", b"x" * 5_000_001)
    assert (status, "5 MB" in words) == (413, True)


def test_a_name_is_never_a_path(port, folder):
    (folder / "mine.toml").write_text(FLAGSHIP.replace("UHF TV,", "private,"))
    assert request(port, "/mine.toml")[0] == request(port, "/../mine.toml")[0] == 404
    assert "private" not in request(port, "/open?name=mine.toml", b"")[1]
    table = b"length (cm),position (cm)\n32,0\n26,9\n21,16\n"
    *_, last, _ = request(port, "/open?name=../up/new.csv", table)[1].splitlines()
    assert json.loads(last)["opened"]["name"] == "new"
    assert [path.name for path in folder.iterdir()] == ["mine.toml"]


def test_a_busy_port_is_named(port):
    result = cli("serve", "--port", str(port), "--no-browser")
    assert (result.returncode, result.stdout) == (2, "")
    assert f"--port {port}" in result.stderr and "--port 0" in result.stderr


def test_a_job_says_when_it_is_done_so_that_the_page_knows_one_that_was_cut_off(port):
    question = {"design": {"text": data.text("presets/hf-4band.toml")}}
    *_, curves, last = map(
        json.loads, request(port, "/simulate", json.dumps(question))[1].splitlines()
    )
    assert "curves" in curves["parts"] and last == {"done": True}
