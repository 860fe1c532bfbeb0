"""Requests made up from the schema, sound and unsound, get no server error and only answers that the schema allows.

For a thorough run: MANZUA_TEST_DEPTH=10 pytest tests/sampling/api/test_schemathesis.py
"""

import json
import os
from collections import Counter
from contextlib import contextmanager

import pytest
import schemathesis
from django.core.signals import request_finished, request_started
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from drf_spectacular.generators import SchemaGenerator
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from knox.models import AuthToken
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from sampling import services
from sampling.api.records import VIEWSETS
from sampling.models import Processor
from tests import records
from tests.reports.reading import published

DEPTH = int(os.environ.get("MANZUA_TEST_DEPTH") or 1)
ROLES = ("scientist", "sampler", "regulator", "administrator")
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
AWKWARD = [
    None,
    True,
    0,
    -1,
    0.5,
    2**31,
    10**30,
    1e308,
    5e-324,
    "",
    "\0",
    "\ud800",
    "NaN",
    "0001-01-01",
    "9999-12-31",
    [],
]


@contextmanager
def keeping_the_connection():
    """As in Django's own test client, a request must not close the connection that holds the test's transaction."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    try:
        yield
    finally:
        for signal in (request_started, request_finished):
            signal.connect(close_old_connections)


@pytest.fixture
def sound(send):
    """A stored record of each kind. Made-up ones alone would seldom get past the first check."""
    services.save(processor := Processor(name="Test processor", state="CE"))
    sound = {
        "landings": records.landing(),
        "trips": records.trip(),
        "fleet-months": records.fleet_month(),
        "tags": records.tag(),
        "declarations": records.declaration(processor),
    }
    assert [send(record, kind, "scientist")["http"] for kind, record in sound.items()] == [201] * 5
    return sound


@st.composite
def altered(draw, sound, made_up):
    """The sound value with one part replaced, by an awkward value or by the made-up one's."""
    if isinstance(sound, list) and sound:
        return [draw(altered(sound[0], made_up[0] if made_up and isinstance(made_up, list) else None))]
    if isinstance(sound, dict):
        made_up = made_up if isinstance(made_up, dict) else {}
        name = draw(st.sampled_from(sorted({*sound, *made_up})))
        return sound | {name: draw(altered(sound.get(name), made_up.get(name)))}
    return draw(st.just(made_up) | st.sampled_from(AWKWARD))


@pytest.fixture
def explore(user_with):
    """Sends made-up requests to the operations under some paths, as each kind of user, and gives the statuses seen."""
    tokens = {role: {"Authorization": f"Token {AuthToken.objects.create(user_with(role))[1]}"} for role in ROLES}
    schema = schemathesis.openapi.from_dict(SchemaGenerator().get_schema(public=True))
    schema.app = get_wsgi_application()
    statuses, failures = Counter(), {}

    def call(case):
        for headers in (*tokens.values(), {}):
            response = case.call(app=schema.app, headers=headers)
            statuses[response.status_code] += 1
            try:
                case.validate_response(response, checks=CHECKS)
            except BaseExceptionGroup as failure:
                failures.setdefault((case.operation.label, response.status_code), failure.message)

    def try_out(operation, key, record):
        @settings(max_examples=3 * DEPTH, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
        @given(st.one_of([operation.as_strategy(generation_mode=mode) for mode in GenerationMode]), st.data())
        def check(case, data):
            case.headers, case.cookies = {}, {}
            call(case)
            if operation.method == "put":
                body = data.draw(altered({name: record[name] for name in record if name != "id"}, case.body))
                call(operation.Case(path_parameters={"id": str(data.draw(st.uuids()))}, body=body))
            elif case.path_parameters:
                case.path_parameters = key
                call(case)

        check()

    @keeping_the_connection()
    def explore(is_wanted, stored):
        for operation in (each.ok() for each in schema.get_all_operations()):
            if is_wanted(kind := operation.path.split("/")[3], operation.method):
                found = stored.get(kind, {})
                try_out(operation, {"id": found["id"]} if "id" in found else found, found)
        print(statuses)
        assert not failures, "\n".join(failures.values())
        return set(statuses)

    return explore


def test_records_and_lists(explore, sound):
    def is_wanted(kind, method):
        # The kinds of record share their views, so the quick run takes all of one, and how each other is written.
        return kind != "reports" and (DEPTH > 1 or kind == "landings" or kind not in sound or method == "put")

    assert explore(is_wanted, sound) >= {200, 400, 401, 403, 404}


def with_each_awkward_value(sound, serializer):
    for name, field in serializer.fields.items():
        if not field.read_only:
            yield from (sound | {name: value} for value in AWKWARD)
            if hasattr(getattr(field, "child", None), "fields") and sound.get(name):
                yield from (sound | {name: [row]} for row in with_each_awkward_value(sound[name][0], field.child))


def test_an_awkward_value_in_any_field_of_a_sound_record_is_taken_or_refused(sound, client_of):
    client, statuses = client_of("scientist"), Counter()
    for viewset in VIEWSETS:
        variants = list(with_each_awkward_value(sound[viewset.kind.slug], viewset.serializer_class()))
        for record in variants[:: 13 if DEPTH == 1 else 1]:
            with transaction.atomic():
                body = json.dumps({"revision": 1} | record)
                response = client.post(f"/api/v1/{viewset.kind.slug}/", body, "application/json")
                statuses[response.status_code] += 1
                transaction.set_rollback(True)
    print(statuses)
    assert {200, 400} <= set(statuses) <= {200, 201, 400, 409}


def test_published_reports(explore, assess, approve, plain_figures):
    key = dict(zip(("slug", "year", "version"), published(approve(assess())).key, strict=True))
    assert explore(lambda kind, method: kind == "reports", {"reports": key}) >= {200, 404}


def test_the_schema_takes_no_version_from_its_caller(client):
    assert client.get("/api/v1/schema/?version=%0a").status_code == 200
