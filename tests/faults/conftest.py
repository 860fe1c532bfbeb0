"""Each set-up is started once. Every test leaves it healthy, so the next also shows that it has recovered."""

from pathlib import Path

import pytest

from tests.faults.systems import Composed, Embedded

pytest.register_assert_rewrite("tests.faults.scenarios")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if Path(__file__).parent in item.path.parents:
            item.add_marker("faults")


@pytest.fixture(scope="module")
def running(request, tmp_path_factory):
    system = {"embedded": Embedded, "server": Composed}[request.module.SET_UP](tmp_path_factory.mktemp("faults"))
    try:
        system.start()
        yield system
    finally:
        system.close()
        print(system.log)


@pytest.fixture
def system(running):
    before = len(running.log)
    yield running
    running.drop_orders()
    print(running.log[before:])  # Shown if the test fails.
