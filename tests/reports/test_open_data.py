import csv
import io
from xml.etree import ElementTree

import pytest
from django.test import Client

from reports.services import withdraw
from sampling.language import Text
from tests.reports.reading import published

pytestmark = pytest.mark.usefixtures("plain_figures")


def test_json_and_csv_give_the_published_numbers_to_anyone(run):
    published(run)
    (listed,) = Client().get("/api/v1/reports/", {"stock": run.analysis.stock.slug, "year": 1980}).json()["results"]
    whole, estimates = Client().get(listed["links"]["json"]).json(), run.result.estimates
    assert (listed["status"], listed["withdrawal"]) == ("standing", None)
    assert listed["catch_limit_t"] == listed["stocks"][0]["catch_limit_t"] == estimates["catch_limit"].value
    assert whole["numbers"]["runs"][0]["tables"]["catch_options"] == run.result.tables["catch_options"]
    assert all(Client().get(link).status_code == 200 for link in listed["links"].values())

    answer = Client().get(listed["links"]["csv"], headers={"Accept": "text/csv", "Accept-Language": "pt"})
    rows = csv.DictReader(io.StringIO(answer.getvalue().decode("utf-8-sig")))
    found = {(row["table"], row["year"], row["quantity"]): row for row in rows}
    assert float(found["advice", "1980", "catch_limit"]["value"]) == estimates["catch_limit"].value
    assert float(found["estimates", "", "msy"]["upper"]) == estimates["msy"].upper
    assert float(found["by_year", "1979", "b_bmsy"]["lower"]) == pytest.approx(estimates["b_bmsy"].lower)
    assert [found["estimates", "", name]["unit"] for name in ("msy", "b_bmsy")] == ["t of tails", ""]
    assert float(found["settings", "", "r_prior.median"]["value"]) == 0.4
    portuguese = Client().get(listed["links"]["csv"], {"lang": "pt"}).getvalue()
    assert f";{estimates['msy'].value};".replace(".", ",").encode() in portuguese


@pytest.mark.parametrize(
    "address", ["?stock=%00", "?year=1e40", "?colour=red", f"x/{10**30}/v1/", "x/1980/v1/numbers.csv"]
)
def test_a_wrong_request_gets_an_error_in_the_usual_shape(installed, address):
    answer = Client().get(f"/api/v1/reports/{address}")
    assert (answer.status_code in (400, 404), list(answer.json())) == (True, ["errors"])


def test_the_api_and_the_feed_follow_corrections_and_withdrawals(run, scientist):
    published(run)
    withdraw(published(run, correction_en="A <b>misprint</b>\x0b."), Text.of("Wrong catch."), scientist)
    listed = Client().get("/api/v1/reports/").json()["results"]
    assert [(each["version"], each["status"]) for each in listed] == [(2, "withdrawn"), (1, "corrected")]
    assert listed[0]["withdrawal"]["reason"]["en"] == "Wrong catch."
    assert Client().get("/api/v1/reports/", {"status": "standing"}).json()["count"] == 0

    entries = ElementTree.fromstring(Client().get("/reports/feed.atom", {"lang": "en"}).content).findall("{*}entry")
    assert len({entry.findtext("{*}id") for entry in entries}) == 3
    assert entries[0].findtext("{*}title").endswith("Withdrawn")
    assert "A &lt;b&gt;misprint" in entries[1].findtext("{*}summary")
    assert entries[2].find("{*}link").get("href").endswith("/1980/v1/")
