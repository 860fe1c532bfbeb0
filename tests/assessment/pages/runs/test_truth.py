import pytest

from assessment.models import SimulatedTruth
from sampling import services
from tests.reports.reading import page_text

TRUTH = [
    {"year": year, "b_bmsy": 0.76, "f_fmsy": 99, "exploitable_biomass_t": 4321, "msy_t": 1234}
    for year in range(1960, 1980)
]


@pytest.fixture
def page_of(stock, assess, client_of):
    def page_of(truth=TRUTH, **fields):
        SimulatedTruth.objects.create(stock=stock, by_year=truth)
        series = stock.catch_links.get().series
        series.weight_basis = stock.weight_basis = "whole"
        vars(stock).update({"simulated": True} | fields)
        for each in (series, stock):
            services.save(each)
        client, address = client_of("scientist"), assess().get_absolute_url()
        return page_text(address, client=client), client.get(f"{address}truth/en/exploitable_biomass_t.svg")

    return page_of


def test_a_simulated_stock_has_the_truth_beside_its_estimates(page_of, green_result):
    page, figure = page_of()
    estimate = green_result.estimates["b_bmsy"]
    assert f"B/Bmsy 0.76 {estimate.value:.2f} {estimate.lower:.2f} to {estimate.upper:.2f} F/Fmsy 99.00" in page
    assert "Biomass (t whole weight) 4,321 " in page
    assert "The interval misses the truth for: F/Fmsy" in page
    assert b"(Simulated data)" in figure.content


@pytest.mark.parametrize("case", [{"simulated": False}, {"states": "CE"}, {"truth": TRUTH[:-1]}])
def test_no_other_stock_or_year_has(page_of, case):
    page, figure = page_of(**case)
    assert "truth" not in page.lower()
    assert figure.status_code == 404
