import re

import pytest

from assessment.inputs.queries import inputs_of
from assessment.methods.numerics.bayesian import az
from assessment.models import Analysis, Review
from assessment.services import derivation, execution
from assessment.services.review import review_run
from monitoring.demo.green_lobster import FOLDER


@pytest.fixture
def client(client_of):
    return client_of("scientist")


@pytest.fixture
def aged(stock, load):
    def aged(without=()):
        lines = (FOLDER / "catch_at_age.csv").read_text().splitlines()[1:]
        load(
            "catch-at-age",
            "species,year,age,number\n" + "".join(f"NUL,{line}\n" for line in lines if int(line[:4]) not in without),
        )
        derivation.derive(stock)

    return aged


def test_the_other_models_are_added_run_and_set_beside_the_production_model(client, stock, assess, aged, scientist):
    address, production = f"/stocks/{stock.slug}/models/", assess()
    assert "It takes two models" in client.get(address).text
    aged()
    assert "Analyses added: 3" in client.post(address, follow=True).text
    stock.analyses.filter(method_name="catch-at-age").update(settings={"bootstrap": 0})
    runs = {each.method_name: execution.bring_up_to_date(each, lambda step: None) for each in stock.analyses.all()}

    page = client.get(address).text
    assert "Bayesian production model against Catch-at-age model" in page
    assert (page.count("Not for advice"), "does not apply" in page) == (2, True)
    assert [client.get(figure).status_code for figure in re.findall(r'<img src="(/stocks/[^"]+)"', page)] == [200] * 3
    assert "Not for advice" in client.get(runs["equilibrium"].get_absolute_url()).text
    assert "Catch-at-age" not in client.get(f"/stocks/{stock.slug}/biology/").text

    review_run(production, Review.Decision.REJECTED, "No.", scientist)
    assert "Bayesian production model against" not in client.get(address).text


def test_the_catch_at_age_is_taken_after_its_last_gap_with_the_index_of_its_years(stock, aged):
    aged(without=[1968])
    tables = inputs_of(Analysis(stock=stock, method_name="catch-at-age")).frames()
    assert [tables[name]["year"].min() for name in ("catch", "index")] == [1969] * 2
    by_effort = inputs_of(Analysis(stock=stock, method_name="catch-at-age", settings={"weights": {"index": 0}}))
    assert (set(tables) - set(by_effort.tables), set(by_effort.tables) - set(tables)) == ({"index"}, {"effort"})
    assert tables["biology"]["weight"].is_monotonic_increasing


def test_a_preset_is_added_once(client, stock):
    for preset in ("andrade-2015", "andrade-2015", "nothing"):
        client.post(f"/stocks/{stock.slug}/models/", {"preset": preset})
    assert [(each.name, each.settings.get("preset")) for each in stock.analyses.all()] == [
        ("", None),
        ("Andrade 2015", "andrade-2015"),
    ]


def test_the_posterior_downloads_from_the_run_s_page(client, assess, write):
    run = assess()
    (address,) = re.findall(r'href="([^"]+\.nc)"', client.get(run.get_absolute_url()).text)
    trace = az.from_netcdf(write(client.get(address).getvalue(), "posterior.nc"))
    assert (float(trace.posterior["msy"].median()), trace.attrs["unit"]) == (
        pytest.approx(run.result.estimates["msy"].value),
        "t of tails",
    )
