import sqlite3
from contextlib import closing

import pytest
from django.db import OperationalError

from sampling.services import records, writing
from tests.records import landing

_MIDDLEWARE = "monitoring.busy.BusyDatabaseMiddleware"


@pytest.fixture
def write_while_locked(tmp_path, settings):
    """Raises what Django raises when SQLite gives up waiting for another writer."""
    settings.MIDDLEWARE = list(dict.fromkeys([*settings.MIDDLEWARE, _MIDDLEWARE]))

    def write(*arguments):
        with closing(sqlite3.connect(tmp_path / "db")) as one, closing(sqlite3.connect(tmp_path / "db", 0)) as other:
            one.execute("BEGIN IMMEDIATE")
            try:
                other.execute("BEGIN IMMEDIATE")
            except sqlite3.OperationalError as error:
                raise OperationalError(*error.args) from error

    return write


def test_a_phone_that_waited_in_vain_is_told_when_to_send_again(write_while_locked, api_of, monkeypatch):
    monkeypatch.setattr(writing, "write", write_while_locked)
    answer = api_of("sampler").post("/api/v1/landings/", landing())
    assert (answer.status_code, answer["Retry-After"], answer.json()["errors"][0]["code"]) == (503, "60", "busy")


def test_a_form_that_waited_in_vain_gets_a_page_that_says_so(write_while_locked, send, client_of, monkeypatch):
    record = send(landing())
    monkeypatch.setattr(records, "decide", write_while_locked)
    answer = client_of("scientist").post("/records/", {"chosen": f"{record['id']}:1", "status": "accepted"})
    assert (answer.status_code, answer["Retry-After"]) == (503, "60")
    assert "The database is busy" in answer.text


def test_another_fault_of_the_database_is_not_called_a_wait(write_while_locked, api_of, monkeypatch):
    def fail(*arguments):
        raise OperationalError("disk I/O error")

    monkeypatch.setattr(writing, "write", fail)
    with pytest.raises(OperationalError):
        api_of("sampler").post("/api/v1/landings/", landing())
