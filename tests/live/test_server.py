"""Whom the server answers, what it may read, and what it drops."""

import asyncio
import http.client
import json
import socket
from urllib.parse import urlsplit

import h5py
import pytest

import linksim
from linksim.api.shared.drafts import Draft
from linksim.live import jobs
from linksim.live.state import State
from linksim.live.subject import Subject
from linksim.live.workers import Worker


def fetch(address, path="", body=None, **headers):
    """`path` follows the token, unless it starts with a slash."""
    parts = urlsplit(address)
    connection = http.client.HTTPConnection(parts.hostname, parts.port, timeout=300)
    try:
        whole = path if path.startswith("/") else parts.path + path
        connection.request("GET" if body is None else "POST", whole, body, headers)
        response = connection.getresponse()
        return response.status, response.read(), response.headers
    finally:
        connection.close()


def unpacked(content):
    return json.loads(content[4 : 4 + int.from_bytes(content[:4], "little")])


def state(address, **keys):
    return json.dumps({"version": json.loads(fetch(address, "version")[1]), **keys})


def test_the_page_needs_its_token_its_host_and_its_own_origin(address):
    parts = urlsplit(address)
    status, _, headers = fetch(address, Origin=f"http://{parts.netloc}")
    assert (parts.hostname, status, len(parts.path) > 30) == ("127.0.0.1", 200, True)
    assert "default-src 'none'" in headers["Content-Security-Policy"]
    assert "unsafe" not in headers["Content-Security-Policy"]
    for path in ("/", "/main.js", "/version", f"{parts.path[:-2]}/", "/%C4%9F/"):
        assert fetch(address, path)[0] == 403, path
    for header in ({"Host": f"other.test:{parts.port}"}, {"Origin": "http://other.test"}, {"Origin": "null"}):
        assert fetch(address, "save", state(address), **header)[0] == 403, header
    for path in ("../routes.py", "..%2Froutes.py", "..%5Croutes.py"):
        assert fetch(address, path)[0] == 404, path


@pytest.mark.parametrize(
    "keys",
    [
        {"record": "records/own.txt"},
        {"spectrum": "own.txt"},
        {"edits": [{"key": "site.DD-1.spectrum_file", "value": "own.txt"}]},
        {"edits": [{"key": "law", "value": {"kind": "tested"}}]},
    ],
)
def test_no_question_can_name_a_file(address, keys):
    assert fetch(address, "run", state(address, **keys))[0] == 400


def test_a_question_about_an_older_file_is_refused(address, model_file):
    question = state(address)
    model_file.write_text(model_file.read_text(encoding="utf-8") + "\n", encoding="utf-8")
    assert fetch(address, "check", question)[0] == 409


def test_a_file_that_the_model_names_is_watched_too(model_file):
    spectrum, text = model_file.with_name("site.txt"), model_file.read_text(encoding="utf-8")
    model_file.write_text(text.replace("DD-1 = {", 'DD-1 = { spectrum_file = "site.txt",'), encoding="utf-8")
    subject = Subject(model_file, None)
    before = subject.version()
    spectrum.write_text("0 1\n")
    assert [subject.version(), subject.version()] == [before + 1] * 2


@pytest.mark.parametrize("way", ["storage", "link"])
def test_a_result_that_keeps_data_in_another_file_is_refused(address, tmp_path, way):
    (tmp_path / "other.bin").write_bytes(b"12345678")
    with h5py.File(tmp_path / "odd.h5", "w") as file:
        file.attrs.update(format="linksim", format_version=1, kind="time-history")
        if way == "storage":
            file.create_dataset("time", (8,), "u1", external=[(str(tmp_path / "other.bin"), 0, 8)])
        else:
            file["time"] = h5py.ExternalLink(str(tmp_path / "other.h5"), "time")
    answer = unpacked(fetch(address, "result?name=odd.h5", (tmp_path / "odd.h5").read_bytes())[1])
    assert answer["error"].startswith("odd.h5: this HDF5 file keeps data in other files")


def test_a_worker_drops_an_assessment_that_nobody_waits_for_and_outlives_its_own_death():
    question, worker = jobs.Question(Draft.of("ebf3"), State(version=1), None), Worker()

    async def ask():
        dropped = await worker.ask(jobs.assess, (question,), asyncio.ensure_future(asyncio.sleep(0.01)))
        process = worker.start()
        process.kill()
        process.wait()
        return dropped, await worker.ask(jobs.lists, (None,), asyncio.Future())

    try:
        dropped, answered = asyncio.run(ask())
    finally:
        worker.close()
    assert dropped == b""
    assert len(unpacked(answered)["records"]) == linksim.records().sizes["record"]


def test_a_bad_model_or_a_taken_port_stops_the_command(cli):
    missing = cli("serve", "nothing.toml", "--no-browser")
    assert (missing.status, missing.out, "no such file" in missing.err) == (2, "", True)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        refused = cli("serve", "--port", taken.getsockname()[1], "--no-browser")
    assert (refused.status, refused.out, "--port: port" in refused.err) == (2, "", True)
