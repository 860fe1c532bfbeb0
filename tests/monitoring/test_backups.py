import json
import os
import threading
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from monitoring.backups import saving
from monitoring.models import User
from sampling import services
from sampling.models import Batch, Change, Landing, LogEntry, Processor
from tests import records
from tests.reports.reading import published
from tests.servers import run_command

pytestmark = pytest.mark.django_db(transaction=True)
SHEET = "date,port,vessel,species,CL\n1975-06-03,Natal,Estrela d'Alva,NUL,61.5\n"


def contents():
    """Every row of every table, but for the notices that `init` writes."""
    models = (model for model in apps.get_models(include_auto_created=True) if model is not Change)
    return {model._meta.label: list(model._base_manager.order_by("pk").values_list()) for model in models}


def rewritten(source, target, change):
    with ZipFile(source) as old, ZipFile(target, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return target


@pytest.fixture
def backup(manzua, tmp_path, load, send, assess, approve, plain_figures):
    manzua("init")
    load("specimens", SHEET)
    send(records.landing(notes="Água “fria” \U0001f99e\nand a second line"))
    published(approve(assess()))
    services.save(gone := Processor(name="Closed down"))
    services.delete(gone)
    assert manzua("backup", tmp_path / "backup.zip").status == 0
    return tmp_path / "backup.zip"


def test_restore_brings_back_every_row_and_file_but_overwrites_only_when_told(backup, manzua, send):
    before = contents()
    assert backup.stat().st_mode & 0o077 == 0
    assert manzua("backup", backup).status == 2
    send(records.landing(landed_on="2024-06-28"))
    refused = manzua("restore", backup)
    assert (refused.status, "--overwrite" in refused.err, Landing.objects.count()) == (2, True, 3)

    assert manzua("restore", backup, "--overwrite").status == 0
    assert contents() == before
    assert b"".join(Batch.objects.get().file.blocks()) == SHEET.encode()
    services.save(new := Processor(name="Newly opened"))
    assert new.history.count() == 1  # It has not taken the id of the one deleted.
    assert send(records.landing(landed_on="2024-06-28"))["http"] == 201


def test_a_backup_that_cannot_be_used_changes_nothing(backup, manzua, tmp_path, write):
    def from_the_future(name, content):
        if name != "manifest.json":
            return content
        manifest = json.loads(content)
        return json.dumps(
            manifest | {"version": "99.0", "migrations": [*manifest["migrations"], ["sampling", "9999_x"]]}
        )

    def without_landings(name, content):
        return b"" if "sampling_landing." in name else content

    before = contents()
    for path, words in (
        (write(backup.read_bytes()[:-100], "cut.zip"), "damaged"),
        (rewritten(backup, tmp_path / "short.zip", without_landings), "damaged"),
        (rewritten(backup, tmp_path / "later.zip", from_the_future), "from Manzuá 99.0"),
        (tmp_path / "missing.zip", "no such file"),
    ):
        done = manzua("restore", path, "--overwrite")
        assert (done.status, words in done.err, path.name in done.err) == (2, True, True)
    assert contents() == before


def test_a_backup_is_of_one_moment_and_holds_up_no_writer(installed, send, manzua, tmp_path, monkeypatch):
    send(records.landing())
    copy, answers = saving._copy, []

    def send_another():
        answers.append(send(records.landing(vessel_name=f"Boat {len(answers)}"))["http"])
        connection.close()

    def copy_after_a_write(model, member):
        if model._meta.model_name in ("landing", "logentry", "specimen", "vessel"):
            writer = threading.Thread(target=send_another)
            writer.start()
            writer.join()
        return copy(model, member)

    monkeypatch.setattr(saving, "_copy", copy_after_a_write)
    manzua("backup", tmp_path / "backup.zip")
    assert set(answers) == {201}
    assert Landing.objects.count() == LogEntry.objects.count() == 1 + len(answers)
    tables = json.loads(ZipFile(tmp_path / "backup.zip").read("manifest.json"))["tables"]
    assert [tables[f"sampling_{name}"]["rows"] for name in ("landing", "logentry", "specimen", "vessel")] == [1] * 4


def test_a_damaged_sqlite_file_is_set_aside_and_replaced(user_with, manzua, tmp_path):
    """On PostgreSQL this also takes a backup from there into SQLite."""
    user_with("sampler")
    manzua("backup", backup := tmp_path / "manzua.sqlite3.zip")
    (tmp_path / "manzua.sqlite3").write_bytes(b"What a failing disk left. " * 200)
    env = os.environ | {"MANZUA_HOME": str(tmp_path), "DATABASE_URL": "", "REDIS_URL": ""}
    done = run_command("restore", backup, "--overwrite", env=env)
    assert done.returncode == 0 and backup.exists(), done.stderr
    assert User.objects.get().password.encode() in (tmp_path / "manzua.sqlite3").read_bytes()
    assert next(tmp_path.glob("damaged-*.sqlite3")).read_bytes().startswith(b"What a failing disk")


def test_a_database_from_a_later_version_is_left_alone(manzua, tmp_path):
    recorder = MigrationRecorder(connection)
    recorder.record_applied("sampling", "9999_later")
    try:
        answers = [manzua(*command) for command in (["init"], ["status"], ["backup", tmp_path / "backup.zip"])]
    finally:
        recorder.record_unapplied("sampling", "9999_later")
    assert [(each.status, "9999_later" in each.err) for each in answers] == [(2, True)] * 3
    assert list(tmp_path.iterdir()) == []
