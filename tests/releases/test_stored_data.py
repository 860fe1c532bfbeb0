"""What each release stored must open, whole, in this one. Never replace a released version's files."""

import json
import lzma
import os
import sqlite3
from contextlib import closing
from io import BytesIO
from pathlib import Path

import pytest
from django.db import connection

from assessment.models import Derivation, Run, Stock
from monitoring.models import User
from reports.bundle import Bundle
from reports.models import AdoptedLimit, Report, ReportFile
from reports.reproduction import limit_of, reproduce
from sampling.importers.base import Account
from sampling.models import Batch, Landing, StoredFile
from tests.servers import run_command

FOLDER = Path(__file__).parent
RELEASES = sorted(path.name.removesuffix(".sqlite3.xz") for path in FOLDER.glob("*.sqlite3.xz"))
#: Work in hand, which opening a database adds to.
PASSING = {"sampling_change", "django_migrations", "sqlite_sequence", "auth_group_permissions"}

pytestmark = pytest.mark.django_db(transaction=True)


def rows_of(cursor, table, columns):
    cursor.execute(f"SELECT {', '.join(map(connection.ops.quote_name, columns))} FROM {table}")
    return cursor.fetchall()


def all_rows(path, like=None):
    """By table: its columns, or those that it had in `like`, and its rows."""
    with closing(sqlite3.connect(path)) as database:
        names = {name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}
        columns = {
            name: [each[1] for each in database.execute(f"PRAGMA table_info({name})")] for name in names - PASSING
        }
        wanted = {name: own for name, (own, _) in like.items()} if like else columns
        return {
            name: (own, set(rows_of(database.cursor(), name, own)))
            for name, own in wanted.items()
            if not name.startswith("sqlite_")
        }


@pytest.mark.parametrize("release", RELEASES)
def test_a_releases_demo_is_upgraded_in_place_and_moves_to_this_database(release, tmp_path, manzua, client_of):
    """On PostgreSQL this is the move from SQLite. A migration that reshapes rows must say here what they become."""
    path, env = (
        tmp_path / "manzua.sqlite3",
        os.environ | {"MANZUA_HOME": str(tmp_path), "DATABASE_URL": "", "REDIS_URL": ""},
    )
    path.write_bytes(lzma.decompress((FOLDER / f"{release}.sqlite3.xz").read_bytes()))
    stored = all_rows(path)
    for command in (["init"], ["backup", tmp_path / "backup.zip"]):
        done = run_command(*command, env=env)
        assert done.returncode == 0, done.stderr
    upgraded = all_rows(path, like=stored)
    assert [name for name, (_, rows) in stored.items() if not rows <= upgraded[name][1]] == []

    assert manzua("restore", tmp_path / "backup.zip", "--overwrite").status == 0
    with connection.cursor() as cursor:
        counts = {name: len(rows_of(cursor, name, columns[:1])) for name, (columns, _) in upgraded.items()}
    assert counts == {name: len(rows) for name, (_, rows) in upgraded.items()}
    columns, rows = stored["reports_reportfile"]
    assert {bytes(each.content) for each in ReportFile.objects.all()} == {row[columns.index("content")] for row in rows}
    assert [StoredFile.digest(BytesIO(b"".join(each.blocks()))) for each in StoredFile.objects.order_by("pk")] == list(
        StoredFile.objects.order_by("pk").values_list("sha256", flat=True)
    )

    assert all(run.snapshot.inputs and (run.summary or run.result.reason) for run in Run.objects.all())
    assert all(each.result for each in Derivation.objects.all())
    assert all(Account.model_validate(each.account_json).outcome.read for each in Batch.objects.all())
    assert all(Bundle.read(BytesIO(each.file(ReportFile.FULL_BUNDLE))).contents for each in Report.objects.all())
    assert len(json.loads(manzua("status", "--json").out)["stocks"]) == 2
    shown = [*Report.objects.all(), *Stock.objects.all(), *AdoptedLimit.objects.all(), Run.objects.last()]
    addresses = [each.get_absolute_url() for each in shown]
    addresses += [f"/api/v1{each.get_absolute_url()}" for each in Report.objects.all()]
    addresses += ["/compliance/", "/dashboards/", f"/records/landings/{Landing.objects.last().uuid}/"]
    client = client_of("scientist")
    assert [address for address in addresses if client.get(address).status_code != 200] == []


@pytest.mark.slow
@pytest.mark.parametrize("release", RELEASES)
def test_a_releases_reports_still_reproduce(release, tmp_path):
    path = tmp_path / "manzua.sqlite3"
    path.write_bytes(lzma.decompress((FOLDER / f"{release}.sqlite3.xz").read_bytes()))
    with closing(sqlite3.connect(path)) as database:
        query = "SELECT content FROM reports_reportfile WHERE name = ?"
        bundles = [Bundle.read(BytesIO(content)) for (content,) in database.execute(query, [ReportFile.FULL_BUNDLE])]
    assert len(bundles) == 2
    for bundle in bundles:
        reruns = reproduce(bundle, lambda step: None)
        assert [each.entry.method for each in reruns if not each.agrees] == []
        assert limit_of(bundle, reruns).agrees


@pytest.mark.parametrize("release", RELEASES)
def test_a_releases_backup_is_restored(release, manzua):
    assert manzua("restore", FOLDER / f"{release}.backup.zip", "--overwrite").status == 0
    assert (User.objects.get().username, Stock.objects.get().slug) == ("administrator", "argus")


def test_there_is_a_stored_release():
    assert "0.1.0" in RELEASES
