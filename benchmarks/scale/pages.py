"""Visits every route that answers a GET, and prints each address's queries and processor time. `sizes.py` calls it.

python benchmarks/scale/pages.py FOLDER [PATTERN]
"""

import json
import re
import sys
import time
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from harness import set_up_django, use_home

if __name__ == "__main__":
    use_home(Path(sys.argv[1]) / "home")
    set_up_django()

from django.apps import apps
from django.contrib.contenttypes.models import ContentType
from django.db import connection
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from assessment.derived.products import PRODUCTS
from assessment.models import PendingDerivation, PendingRerun, Run, Stock
from assessment.pages.dashboards.views import BOARDS
from monitoring.demo import red_lobster
from monitoring.models import User
from reports.models import AdoptedLimit, Draft, Report
from sampling.kinds import KINDS
from sampling.models import Batch, Change, SamplingTarget

#: Routes that take only a POST, that show nothing, or that ask after the workers.
_NOT_PAGES = (
    "health|(admin:)?logout|assessment:(rerun|cancel|adopt|points)|sampling:undo|reports:draft_discard"
    "|api:.*-(accept|return|void)|api:missing|admin:(autocomplete|monitoring_user_delete)"
)
#: Downloads of whole tables, which grow with them.
_WHOLE_TABLES = "sampling:(export|original)|assessment:(input_table|compare_table)|reports:full_bundle"
_FIT = ["given=cephalothorax_mm&gives=total_mm"]
#: Further query strings, by route.
_QUERIES = {
    "sampling:queue": ["", "status=accepted", "status=accepted&port=acarau", "status=accepted&page=40"],
    "api:landings-list": [
        *("", "status=accepted", "port=acarau", "page=40", "species=SLC", "gear=trap", "doubtful=true"),
        *("date_from=2024-01-01", "updated_since=2100-01-01T00:00Z"),
    ],
    "assessment:run_records": ["", "fate=withdrawn"],
    "assessment:dashboard": ["", "port=acarau"],
    "assessment:fit_conversion": _FIT,
    "assessment:fit_figure": _FIT,
    "assessment:what_if_figure": ["minimum=80"],
}
_ROLES = {
    "sampling:queue|api:(profile|vessels-list|landings-list)": ["scientist", "sampler"],
    "reports:limit_(add|edit)": ["regulator"],
    "admin:(monitoring|auth)_user.*": ["administrator"],
}
_MOST_REPEATS, _SECONDS_FOR_REPEATS = 3, 0.15


def routes(patterns: Any, namespace: str = "") -> Iterator[tuple[str, list[str]]]:
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, f"{each.namespace}:" if each.namespace else namespace)
        elif each.name:
            yield f"{namespace}{each.name}", list(each.pattern.regex.groupindex)


class Site:
    """Finds real objects for each route's parameters."""

    def __init__(self) -> None:
        stock, report = Stock.objects.get(slug=red_lobster.SLUG), Report.objects.get()
        finished = Run.objects.filter(state=Run.State.FINISHED, analysis__stock=stock)
        cpue, earlier = finished.filter(analysis__method_name="cpue", analysis__gear_kind="trap")[:2]
        advice, maturity = (finished.filter(analysis__method_name=name)[0] for name in ("production", "maturity"))
        figure = report.document.figures[0].name
        self.usual = {"slug": stock.slug, "language": "en", "form": "csv", "app_label": "sampling", "kind": "landings"}
        self.usual |= {"year": report.year, "version": 1, "id": User.objects.earliest("pk").pk}
        self.usual |= {"content_type_id": ContentType.objects.get_for_model(stock).pk, "object_id": stock.pk}
        self.particular: dict[str, list[dict[str, Any]]] = {
            "assessment:(run|origins|run_records)": [
                {"pk": run.pk, "label": run.analysis.method_name} for run in (cpue, advice, maturity)
            ],
            "assessment:compare_figure": [{"pk": cpue.pk, "other": earlier.pk, "name": "standardised"}],
            "assessment:(figure|compare)": [
                {"pk": cpue.pk, "other": earlier.pk, "name": next(iter(cpue.analysis.method.charts))}
            ],
            "assessment:run_file": [{"pk": advice.pk, "name": "posterior.nc"}],
            "assessment:analysis_edit": [{"pk": advice.analysis_id}],
            "assessment:models_figure": [{"name": "biomass"}],
            "assessment:derived": [{"name": name, "label": name} for name in PRODUCTS],
            "assessment:derived_table": [{"name": "lengths", "table": next(iter(PRODUCTS["lengths"].tables))}],
            "assessment:derived_figure": [{"name": "lengths", "table": next(iter(PRODUCTS["lengths"].charts))}],
            "assessment:dashboard": [{"name": name, "label": name} for name in BOARDS],
            "assessment:dashboard_.*": [{"name": "lengths", "table": "classes", "chart": "distribution"}],
            "assessment:sampling_target": [{"pk": SamplingTarget.objects.earliest("pk").pk}],
            "reports:(season.*|limit_edit)": [{"pk": AdoptedLimit.objects.filter(simulated=True).earliest("year").pk}],
            "reports:(draft.*|figure)": [{"pk": Draft.objects.get().pk, "name": figure}],
            "reports:compliance_table": [{"table": "coverage"}],
            "sampling:record": [{"slug": "landings", "uuid": _a_record("landings")}],
            "sampling:.*": [{"slug": "landings", "pk": Batch.objects.get(kind="specimens").pk}],
        }

    def addresses(self, name: str, parameters: list[str]) -> Iterator[tuple[str, str]]:
        """Each with a label that is the same at both sizes."""
        cases = _matching(self.particular, name, [{}])
        if name.startswith("api:") and "id" in parameters:
            cases = [{"id": _a_record(name[4:].rpartition("-")[0])}]
        elif match := re.fullmatch("admin:(monitoring|sampling|assessment)_([a-z]+)_.*", name):
            cases = [{"object_id": apps.get_model(*match.groups())._default_manager.earliest("pk").pk}]
        for case, query in product(cases, _QUERIES.get(name, [""])):
            address = reverse(name, kwargs={each: (self.usual | case)[each] for each in parameters})
            yield " ".join(f"{name} {case.get('label', '')} {query}".split()), f"{address}?{query}"


def _a_record(kind: str) -> Any:
    return KINDS[kind].model.objects.filter(status="accepted").earliest("pk").uuid


def _matching(options: dict[str, Any], name: str, default: Any) -> Any:
    return next((value for pattern, value in options.items() if re.fullmatch(pattern, name)), default)


def visit(client: Client, address: str) -> dict[str, float]:
    """After one visit that loads the code and the templates: the least time of a few, and the queries."""
    queries: list[str] = []
    times: list[float] = []

    def count(execute: Any, sql: str, *arguments: Any) -> Any:
        queries.append(sql)
        return execute(sql, *arguments)

    while len(times) < 2 or (len(times) <= _MOST_REPEATS and sum(times[1:]) < _SECONDS_FOR_REPEATS):
        queries.clear()
        with connection.execute_wrapper(count):
            started = time.process_time()
            answer = client.get(address, follow=True)
            answer.getvalue()
            times.append(time.process_time() - started)
    return {"status": answer.status_code, "queries": len(queries), "ms": 1000 * min(times), "first_ms": 1000 * times[0]}


def main(wanted: str) -> None:
    # As when the workers have caught up. A page does less while it knows that a change waits.
    for model in (Change, PendingDerivation, PendingRerun):
        model.objects.all().delete()
    site, clients, found = Site(), {}, {}
    for user in User.objects.all():
        clients[user.username] = Client(headers={"Host": "localhost"})
        clients[user.username].force_login(user)
    for name, parameters in routes(get_resolver().url_patterns):
        if re.fullmatch(f"{_NOT_PAGES}|{_WHOLE_TABLES}", name) or not re.search(wanted, name):
            continue
        for (label, address), role in product(site.addresses(name, parameters), _matching(_ROLES, name, ["scientist"])):
            found[f"{label} ({role})".removesuffix(" (scientist)")] = visit(clients[role], address)
    print(json.dumps(found))


if __name__ == "__main__":
    main(sys.argv[2] if sys.argv[2:] else "")
