"""Server mode, HTTPS behind a proxy, the secret key and the data folder."""

import os
import secrets
import stat
import subprocess
import sys

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.db.utils import ConnectionHandler
from django.test import Client

from monitoring import home, supervisor
from monitoring.deployment import database_settings, time_zone, web_settings
from monitoring.models import User
from monitoring.security.secret import check_secret, require_secret
from sampling.tables import BadInput
from tests.servers import run_command

# Nothing here connects to either.
POSTGRESQL, REDIS = {"DATABASE_URL": "postgres://127.0.0.1/unused"}, {"REDIS_URL": "redis://127.0.0.1/0"}
UNSET = dict.fromkeys(("DATABASE_URL", "REDIS_URL", "MANZUA_HTTPS", "MANZUA_SECRET_KEY"), "")
PROXIED = {"X-Forwarded-Proto": "https"}


@pytest.fixture
def environment(monkeypatch, tmp_path):
    def environment(**variables):
        for name, value in (UNSET | {"MANZUA_HOME": str(tmp_path / "home")} | variables).items():
            monkeypatch.setenv(name, value)
        return dict(os.environ)

    return environment


@pytest.fixture
def deploy(settings, installed):
    def deploy(**variables):
        for name, value in web_settings({"MANZUA_ALLOWED_HOSTS": "testserver"} | variables).items():
            setattr(settings, name, value)

    return deploy


def test_the_deployment_check_is_clean_in_server_mode(environment):
    empty = dict.fromkeys(("MANZUA_TIME_ZONE", "MANZUA_LOG_LEVEL", "MANZUA_QUIET_SECONDS", "MANZUA_PROXIES"), "")
    variables = environment(**POSTGRESQL, **REDIS, **empty, MANZUA_SECRET_KEY=secrets.token_hex(32))
    done = run_command("check", "--deploy", "--fail-level", "WARNING", env=variables)
    assert (done.stdout, done.stderr) == ("System check identified no issues (0 silenced).\n", "")


@pytest.mark.parametrize("server", [POSTGRESQL, REDIS])
@pytest.mark.parametrize("key", ["", "change-me", "ab" * 40, "django-insecure-" + "0123456789" * 5])
def test_server_mode_takes_no_missing_weak_or_generated_key(environment, server, key):
    environment()
    home.prepare()
    environment(**server, MANZUA_SECRET_KEY=key)
    with pytest.raises(BadInput, match="MANZUA_SECRET_KEY"):
        require_secret(may_generate=True)
    assert [each.id for each in check_secret()] == ["manzua.E001"]


def test_no_server_starts_without_the_key_but_other_commands_work(environment, installed, manzua):
    variables = environment(**REDIS)
    for server in ("web", "serve", "demo", "worker", "scheduler"):
        refusal = manzua(server)
        assert (refusal.status, "MANZUA_SECRET_KEY must be set" in refusal.err) == (2, True)
    assert manzua("adduser", "someone", "--role", "sampler").status == 0
    command = [sys.executable, "-c", "import monitoring.wsgi"]
    assert (
        "MANZUA_SECRET_KEY must be set" in subprocess.run(command, env=variables, capture_output=True, text=True).stderr
    )


def test_the_embedded_mode_makes_one_key_and_closes_a_folder_that_was_open(environment, tmp_path):
    environment()
    folder = tmp_path / "home"
    (folder / "broker").mkdir(parents=True)
    for name in ("manzua.sqlite3", "manzua.sqlite3-wal", "manzua.sqlite3-shm", "secret-key"):
        (folder / name).touch()
    for path in (folder, *folder.iterdir()):
        path.chmod(0o777)
    require_secret(may_generate=True)
    home.prepare()
    key = home.secret_key()
    home.prepare()
    require_secret()
    assert home.secret_key() == key
    assert [path.name for path in (folder, *folder.iterdir()) if path.stat().st_mode & 0o077] == []
    environment(MANZUA_HOME=str(tmp_path / "another"))
    home.prepare()
    assert home.secret_key() != key


def test_a_folder_that_belongs_to_everybody_stays_so(environment, tmp_path):
    environment(MANZUA_HOME=str(tmp_path))
    tmp_path.chmod(0o1777)
    home.prepare()
    assert [stat.S_IMODE(path.stat().st_mode) for path in (tmp_path, tmp_path / "secret-key")] == [0o1777, 0o600]


def test_a_new_database_and_its_log_are_private(db, tmp_path):
    options = {"init_command": "PRAGMA journal_mode=WAL"}
    database = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(tmp_path / "new"), "OPTIONS": options}
    connection = ConnectionHandler({"default": database})["default"]
    connection.cursor().execute("CREATE TABLE example (id)")
    modes = {path.name: stat.S_IMODE(path.stat().st_mode) for path in tmp_path.iterdir()}
    connection.close()
    assert modes == {"new": 0o600, "new-wal": 0o600, "new-shm": 0o600}


def test_there_is_no_default_account_and_no_two_passwords_are_alike(installed, manzua):
    assert not User.objects.exists()
    passwords = {manzua("adduser", name, "--role", "administrator").out.split()[-1] for name in ("one", "two")}
    assert [len(each) for each in passwords] == [19, 19]


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        ({}, False),
        ({"DATABASE_URL": "sqlite:///file"}, False),
        ({"MANZUA_HTTPS": "1"}, True),
        (POSTGRESQL, True),
        (REDIS | {"MANZUA_HTTPS": ""}, True),
        (REDIS | {"MANZUA_HTTPS": "0"}, False),
    ],
)
def test_https_is_expected_in_server_mode_or_when_asked_for(deploy, variables, expected):
    deploy(**variables)
    assert Client().get("/login/").status_code == (301 if expected else 200)
    assert Client().get("/health/").status_code != 301


@pytest.mark.parametrize("variables", [{"MANZUA_HTTPS": "yes"}, {"MANZUA_PROXIES": "nginx"}])
def test_a_misspelt_variable_is_named(variables):
    with pytest.raises(ImproperlyConfigured, match=next(iter(variables))):
        web_settings(variables)


@pytest.mark.parametrize("address", ["db", "mysql://db/manzua", "postgres://db", "postgres://me:se/cret@db/manzua"])
def test_a_bad_database_address_is_named_without_its_password(address, tmp_path):
    with pytest.raises(ImproperlyConfigured, match="DATABASE_URL") as fault:
        database_settings({"DATABASE_URL": address}, tmp_path)
    assert "cret" not in str(fault.value)


@pytest.mark.parametrize("name", ["Fortaleza", "America", "../UTC"])
def test_an_unknown_time_zone_is_named(name):
    with pytest.raises(ImproperlyConfigured, match="MANZUA_TIME_ZONE"):
        time_zone({"MANZUA_TIME_ZONE": name})


def test_serve_takes_an_empty_variable_for_its_default(environment):
    environment(MANZUA_SITE_URL="", MANZUA_ALLOWED_HOSTS="")
    given = supervisor._environment("127.0.0.2", 8001)
    assert (given["MANZUA_SITE_URL"], given["MANZUA_ALLOWED_HOSTS"]) == ("http://127.0.0.2:8001/", "127.0.0.2")


def test_signing_in_through_the_proxy_sets_only_secure_cookies(deploy, scientist):
    deploy(MANZUA_HTTPS="1", MANZUA_SITE_URL="https://manzua.example.org:8443")
    scientist.set_password("only-for-tests")
    scientist.save()
    client = Client(enforce_csrf_checks=True, headers=PROXIED | {"Host": "manzua.example.org"})
    page = client.get("/login/?lang=en")
    assert "max-age=31536000" in page["Strict-Transport-Security"]
    form = {"username": "scientist", "password": "only-for-tests", "csrfmiddlewaretoken": page.context["csrf_token"]}
    assert client.post("/login/", form, headers={"Origin": "https://other.example.org"}).status_code == 403
    assert client.post("/login/", form, headers={"Origin": "https://manzua.example.org:8443"}).status_code == 302
    assert [cookie["secure"] for cookie in client.cookies.values()] == [True] * 4


@pytest.mark.parametrize(
    ("proxies", "peer", "chain", "client", "is_secure"),
    [
        ("", "127.0.0.1", "192.0.2.1", "192.0.2.1", True),
        ("", "127.0.0.1", "192.0.2.99, 192.0.2.1", "192.0.2.1", True),
        ("", "127.0.0.1", "nonsense", "127.0.0.1", True),
        ("", "192.0.2.1", "192.0.2.99", "192.0.2.1", False),
        ("10.0.0.0/8", "127.0.0.1", "192.0.2.99", "127.0.0.1", False),
        ("10.0.0.0/8", "::ffff:10.0.0.2", "192.0.2.99, 192.0.2.1, 10.0.0.3", "192.0.2.1", True),
    ],
)
def test_only_a_listed_proxy_is_believed(deploy, proxies, peer, chain, client, is_secure):
    deploy(MANZUA_HTTPS="1", MANZUA_PROXIES=proxies)
    request = Client(REMOTE_ADDR=peer, headers=PROXIED | {"X-Forwarded-For": chain}).get("/login/").wsgi_request
    assert (request.META["REMOTE_ADDR"], request.is_secure()) == (client, is_secure)
