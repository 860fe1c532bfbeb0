import csv
import io

import pytest

from assessment.derived import dashboard_sums


@pytest.fixture
def browser(client_of):
    return client_of("scientist")


@pytest.fixture
def table(browser):
    """A download's rows from fresh summaries, with only the named columns."""

    def table(path, *columns, **filters):
        dashboard_sums.refresh()
        answer = browser.get(f"/dashboards/{path}.csv", filters)
        rows = csv.DictReader(io.StringIO(answer.getvalue().decode("utf-8-sig")))
        return [tuple(_value(row[column]) for column in columns) for row in rows]

    return table


def _value(text):
    try:
        return round(float(text), 6)
    except ValueError:
        return text or None
