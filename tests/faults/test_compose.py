"""What can be told of docker-compose.yml without an engine. test_server.py runs its commands."""

import re
from graphlib import TopologicalSorter

import pytest

from tests.faults import compose

SECRETS = {"POSTGRES_PASSWORD": "a", "MANZUA_SECRET_KEY": "b"}


@pytest.mark.parametrize("missing", SECRETS)
def test_it_has_no_default_secret(missing):
    with pytest.raises(KeyError, match=missing):
        compose.read(SECRETS | {missing: ""})


def test_what_it_refers_to_exists_and_nothing_waits_in_a_circle():
    file = compose.read(SECRETS)
    services = file["services"]
    order = TopologicalSorter({name: each.get("depends_on", {}) for name, each in services.items()}).static_order()
    assert set(order) == set(services)
    assert {volume.partition(":")[0] for each in services.values() for volume in each["volumes"]} == set(
        file["volumes"]
    )
    assert [port for each in services.values() for port in each.get("ports", [])] == ["127.0.0.1:8000:8000"]


def test_every_variable_that_it_passes_is_one_that_the_product_reads():
    packages = (compose.FILE.with_name(name) for name in ("monitoring", "sampling"))
    source = "".join(path.read_text() for package in packages for path in package.rglob("*.py"))
    assert set(compose.read(SECRETS)["services"]["web"]["environment"]) <= set(re.findall(r'"([A-Z_]+)"', source))
