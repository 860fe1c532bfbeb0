"""No page asks the database more often as the records grow. benchmarks/scale/ times every page at full size."""

from django.db import connection
from django.test.utils import CaptureQueriesContext

from assessment.derived.products import PRODUCTS
from assessment.models import Analysis, Snapshot, Stock
from assessment.pages.dashboards.views import BOARDS
from assessment.services import execution
from assessment.services.stocks import create_stock
from monitoring.summaries import refresh_all
from sampling.models import Species
from tests.landings import land, sized

_OF_SAMPLERS = ("/records/", "/records/?status=accepted", "/api/v1/landings/", "/api/v1/vessels/", "/api/v1/profile/")
_OF_SCIENTISTS = (
    *_OF_SAMPLERS,
    *("/attention/", "/compliance/", "/admin/sampling/vessel/", "/stocks/"),
    *(f"/stocks/argus/{tab}" for tab in ("", "cpue/", *(f"{name}/" for name in PRODUCTS))),
    *(f"/dashboards/{name}/" for name in BOARDS),
    *(f"/runs/{{run}}/{page}" for page in ("", "records/", "records/landings/")),
)


def test_pages_make_as_many_queries_for_many_landings_as_for_few_and_unpack_no_snapshot(client_of, monkeypatch):
    stock = Stock(slug="argus", name_pt="a", name_en="a", species=Species.objects.get(code="SLC"), weight_basis="whole")
    create_stock(stock)
    visits = [
        (role, client_of(role), pages) for role, pages in (("sampler", _OF_SAMPLERS), ("scientist", _OF_SCIENTISTS))
    ]

    def queries_after(numbers):
        for n in numbers:
            trip = {"day": f"{2022 + n % 2}-06-{1 + n:02}", "catch": [("SLC", "whole", 10 + n)], "traps": 50}
            for status in ("accepted", "submitted"):
                land(f"{status} {n}", **trip, fishing_days=2, lobsters=sized(80 + n, 90), status=status)
        execution.analyses_in_order(stock, lambda step: None)
        run = execution.bring_up_to_date(Analysis.objects.get(method_name="cpue"), lambda step: None)
        refresh_all()
        found = {}
        with monkeypatch.context() as patch:
            patch.delattr(Snapshot, "inputs")
            for role, client, pages in visits:
                for page in pages:
                    with CaptureQueriesContext(connection) as queries:
                        assert client.get(page.format(run=run.pk)).status_code == 200, page
                    found[role, page] = len(queries)
        return found

    assert queries_after(range(4)) == queries_after(range(4, 12))
