import json
import os
from dataclasses import replace
from io import StringIO
from pathlib import Path
from types import SimpleNamespace

import hypothesis
import openpyxl
import pytest
from django.core.management import call_command
from django.test import Client
from django.utils import translation
from rest_framework.test import APIClient

from assessment.methods import METHODS, production
from assessment.methods.presenting.drawing import Chart
from assessment.models import Review, Run
from assessment.reference import install_life_history
from assessment.services import execution
from assessment.services.review import review_run
from monitoring.demo import green_lobster
from monitoring.models import User
from monitoring.roles import install_roles, save_with_new_password
from sampling import services
from sampling.importers import ImportOptions, import_file
from sampling.models import Port
from sampling.reference import install_reference_lists
from sampling.tables import BadInput, ReadOptions

hypothesis.settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
hypothesis.settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"db", "transactional_db", "live_server"} & set(item.fixturenames) or item.get_closest_marker("django_db"):
            item.add_marker("database")
        if "playwright" in item.fixturenames:
            item.add_marker("browser")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("MANZUA_TEST_NO_SKIPS"):
        report.outcome = "failed"
    return report


@pytest.fixture(autouse=True)
def in_english():
    with translation.override("en"):
        yield


@pytest.fixture
def write(tmp_path):
    def write(content, name="table.csv"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def manzua():
    """Runs a command in this process, and gives its exit status and output."""

    def run(*arguments):
        out, err, status = StringIO(), StringIO(), 0
        try:
            with translation.override("en"):  # A request may have left another language active.
                call_command(*map(str, arguments), stdout=out, stderr=err)
        except SystemExit as stop:
            status = stop.code
        return SimpleNamespace(status=status, out=out.getvalue(), err=err.getvalue())

    return run


def install():
    install_roles()
    install_reference_lists()
    install_life_history()


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        install()


@pytest.fixture
def installed(db):
    if not Port.objects.exists():  # A test with real transactions has emptied the database.
        install()


@pytest.fixture
def load(installed, write):
    """Imports a file's content, given as text, bytes or a path."""

    def load(kind, content, name="table.csv", **options):
        read = {name: options.pop(name) for name in ("columns", "constants", "dates", "sheet") if name in options}
        path = content if isinstance(content, Path) else write(content, name)
        return import_file(kind, path, ImportOptions(read=ReadOptions(**read), **options))

    return load


@pytest.fixture
def refusal(load):
    """The problems that an import is refused for, each without the file's name."""

    def refusal(kind, content, **options):
        with pytest.raises(BadInput) as caught:
            load(kind, content, **options)
        return [str(replace(problem, source="").describe()) for problem in caught.value.problems]

    return refusal


@pytest.fixture
def workbook(tmp_path):
    def workbook(sheets, name="book.xlsx"):
        book = openpyxl.Workbook()
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / name)
        return tmp_path / name

    return workbook


@pytest.fixture
def user_with(installed):
    def user_with(role):
        if not User.objects.filter(username=role).exists():
            save_with_new_password(User(username=role), [role])
            if role == "sampler":
                User.objects.get(username=role).ports.add(Port.objects.get(code="acarau"))
        return User.objects.get(username=role)

    return user_with


@pytest.fixture
def client_of(user_with):
    """A browser in English, signed in with a role, or not at all."""

    def client_of(role):
        client = Client(headers={"Accept-Language": "en"})
        if role:
            client.force_login(user_with(role))
        return client

    return client_of


@pytest.fixture
def api_of(user_with):
    def api_of(role):
        client = APIClient(HTTP_ACCEPT_LANGUAGE="en")
        client.force_login(user_with(role))
        return client

    return api_of


@pytest.fixture
def send(api_of):
    """Sends a record through the API, and gives the answer's JSON with its status under "http"."""

    def send(record, kind="landings", role="sampler", **changes):
        record = record | changes
        response = api_of(role).put(f"/api/v1/{kind}/{record['id']}/", record)
        return response.json() | {"http": response.status_code}

    return send


@pytest.fixture
def decide(api_of):
    def decide(record, action, comment="", kind="landings", role="scientist"):
        body = {"revision": record["revision"], "comment": comment}
        response = api_of(role).post(f"/api/v1/{kind}/{record['id']}/{action}/", body)
        return response.json() | {"http": response.status_code}

    return decide


@pytest.fixture
def scientist(user_with):
    return user_with("scientist")


@pytest.fixture
def stock(installed):
    return green_lobster.create()


@pytest.fixture
def analysis(stock):
    return stock.analyses.get()


@pytest.fixture(scope="session")
def green_tables():
    totals = green_lobster.annual_totals().reset_index()
    return {
        "catch": totals[["year", "tonnes"]].rename(columns={"tonnes": "catch"}),
        "index": totals[["year", "cpue"]].rename(columns={"cpue": "value"}).assign(series="CPUE"),
    }


@pytest.fixture(scope="session")
def green_settings():
    """Without the peels, which take most of the time and whose checks this stock fails."""
    return json.loads((green_lobster.FOLDER / "production-settings.json").read_text()) | {"peels": 0}


@pytest.fixture(scope="session")
def fit():
    def fit(tables, **settings):
        return production.METHOD.fit(tables, production.METHOD.settings.parse(settings), lambda step: None)

    return fit


@pytest.fixture(scope="session")
def _green_result(fit, green_tables, green_settings):
    result = fit(green_tables, **green_settings)
    result.checks = [check for check in result.checks if check.name not in ("peels", "hindcast")]
    return result


@pytest.fixture
def green_result(_green_result):
    """A real fit of the demo's stock, made once, with no failed check. Each test gets a copy to alter."""
    return _green_result.model_copy(deep=True)


@pytest.fixture
def fit_with(monkeypatch):
    def fit_with(function):
        monkeypatch.setitem(METHODS, "production", replace(production.METHOD, fit=function))

    return fit_with


@pytest.fixture
def quick_fits(fit_with, green_result):
    """Every run answers with `green_result`, for tests of what happens around a fit."""
    fit_with(lambda *arguments: green_result)


@pytest.fixture
def assess(analysis, quick_fits):
    return lambda **options: execution.bring_up_to_date(analysis, lambda step: None, **options)


@pytest.fixture
def approve(scientist):
    def approve(run, comment=""):
        review_run(run, Review.Decision.APPROVED, comment, scientist)
        return Run.objects.get(pk=run.pk)

    return approve


@pytest.fixture
def edit_catch(stock):
    def edit_catch(year, **fields):
        value = stock.catch_links.get().series.values.get(year=year)
        vars(value).update(fields)
        return services.save(value)

    return edit_catch


@pytest.fixture
def plain_figures(monkeypatch):
    """For tests that look at no figure. Drawing them is most of the time that publishing takes."""
    svg = b'<svg xmlns="http://www.w3.org/2000/svg" width="460" height="320"/>'
    monkeypatch.setattr(Chart, "svg", lambda *arguments, **options: svg)
