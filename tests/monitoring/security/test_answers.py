"""The headers of every answer, and the answers to what is too large or comes at a bad time."""

import http.client
import os
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client

from assessment.methods import production
from sampling.models import Batch, Landing
from sampling.tables import BadInput
from tests.records import landing
from tests.servers import environment, eventually, free_port


@pytest.mark.parametrize(
    "address", ["/", "/admin/", "/api/v1/docs/", "/field/", "/field/worker.js", "/static/manzua/icon.svg", "/missing/"]
)
def test_everything_has_a_strict_policy(client_of, address):
    policy = client_of("administrator").get(address)["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'; script-src 'self'; style-src 'self';")
    assert "unsafe" not in policy


@pytest.mark.parametrize("address", ["/", "/records/", "/api/v1/landings/", "/files/tables/landings.csv"])
def test_what_a_user_is_shown_is_not_stored(client_of, address):
    response = client_of("scientist").get(address)
    assert (response.status_code, response["Cache-Control"]) == (200, "private, no-store")


def test_only_someone_who_may_upload_can_send_a_large_file(client_of):
    def upload(role):
        file = SimpleUploadedFile("catch.csv", b"year,catch\n" + b"\n" * 3_000_000)
        return client_of(role).post("/files/", {"file": file})

    assert [upload(role).status_code for role in (None, "sampler", "scientist")] == [413, 413, 200]
    assert "The request is too large" in upload(None).text
    assert not Batch.objects.exists()


def test_the_web_server_refuses_a_strangers_large_body_before_it_arrives(transactional_db, client_of):
    port = free_port()

    def status(role, size, *, is_sent, is_chunked=False):
        cookies = "; ".join(f"{name}={each.value}" for name, each in client_of(role).cookies.items())
        headers = {"Cookie": cookies or "sessionid=made-up-session", "Content-Type": "multipart/form-data; boundary=x"}
        headers |= {} if is_chunked else {"Content-Length": size}
        with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=30)) as client:
            with suppress(BrokenPipeError, ConnectionResetError):
                client.request("POST", "/files/", iter([b" " * size]) if is_sent else None, headers)
            response = client.getresponse()
            return response.status, response.headers.get_content_type()

    def is_up():
        with suppress(ConnectionRefusedError):
            return status(None, 0, is_sent=False)

    command = [sys.executable, "-m", "monitoring", "web", "--port", str(port)]
    with subprocess.Popen(command, env=environment()) as server:
        try:
            eventually(is_up, 60)
            # Waitress answers in plain text. A page shows that Django was reached, and missed the CSRF token.
            assert status(None, 400_000_000, is_sent=False) == (413, "text/plain")
            assert status(None, 11_000_000, is_sent=True, is_chunked=True) == (413, "text/plain")
            assert status("sampler", 400_000_000, is_sent=False) == (413, "text/plain")
            assert status("scientist", 11_000_000, is_sent=True) == (403, "text/html")
            assert status("scientist", 600_000_000, is_sent=False) == (413, "text/plain")
        finally:
            server.terminate()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        pytest.param("[" * 100_000, "nested 20 deep", id="beyond the stack"),
        pytest.param('{"peels":' + "[" * 300 + "]" * 300 + "}", "nested 20 deep", id="deep"),
        pytest.param('{"peels":[' + "0," * 5000 + "0]}", "5,000 items", id="long"),
        pytest.param('{"peels":' + "9" * 5000 + "}", "not valid JSON", id="digits"),
        pytest.param(" " * 2_000_000, "1 MB", id="large"),
    ],
)
def test_a_file_of_settings_is_bounded(write, content, cause):
    with pytest.raises(BadInput, match=cause):
        production.METHOD.settings.read(write(content, "settings.json"))


@pytest.fixture
def impatient(client_of):
    client = client_of("sampler")
    client.raise_request_exception = False
    return client


def test_a_write_that_cannot_have_the_lock_is_told_to_come_back(transactional_db, impatient):
    record = landing()

    def put():
        return impatient.put(f"/api/v1/landings/{record['id']}/", record, content_type="application/json")

    if connection.vendor == "sqlite":
        connection.cursor().execute("PRAGMA busy_timeout = 10")
        other = sqlite3.connect(connection.settings_dict["NAME"])
        other.execute("BEGIN IMMEDIATE")
    else:
        connection.cursor().execute("SET lock_timeout = 10")
        other = connection.get_new_connection(connection.get_connection_params())
        other.execute("LOCK sampling_landing IN EXCLUSIVE MODE")
    with closing(other):
        response = put()
    connection.close()
    assert (response.status_code, response["Retry-After"]) == (503, "30")
    assert response.json()["errors"][0]["code"] == "unavailable"
    assert (put().status_code, Landing.objects.count()) == (201, 1)


@pytest.mark.parametrize("address", ["/records/", "/missing/", "/admin/", "/api/v1/profile/"])
def test_a_database_that_is_away_gives_503(transactional_db, impatient, monkeypatch, tmp_path, address):
    connection.close()
    with monkeypatch.context() as patch:
        name, away = ("NAME", tmp_path / "gone" / "file") if connection.vendor == "sqlite" else ("HOST", tmp_path)
        patch.setitem(connection.settings_dict, name, os.fspath(away))
        response = impatient.get(address)
    assert (response.status_code, response["Retry-After"], "The server is busy" in response.text) == (503, "30", True)


def test_a_faulty_query_is_still_a_fault(db, monkeypatch):
    monkeypatch.setattr("reports.views.current_parts", lambda: connection.cursor().execute("SELECT * FROM nowhere"))
    assert Client(raise_request_exception=False).get("/").status_code == 500
