from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.template.loader import render_to_string

from assessment.models import Stock
from monitoring.demo import quota, red_lobster
from reports.document import Document
from reports.mail.announcements import announce
from reports.mail.subscriptions import subscribe
from reports.models import AdoptedLimit, Letter, Report, ReportPart, Withdrawal
from reports.quota.proposals import Comparison
from reports.quota.reference import install_limits
from reports.quota.services import record_limit
from sampling import services
from sampling.language import Text
from sampling.models import Species

FORM = {
    "year": 2023,
    "species_codes": ["SLC", "NUL"],
    "counts_unidentified": "on",
    "tonnes": "1200,5",
    "weight_basis": "whole",
    "closure_percent": 95,
    "act_name": "<b>Test act</b>",
    "act_date": "2023-04-20",
    "act_url": "https://example.org/act",
}


@pytest.fixture
def propose(stock, assess):
    """Advice for green lobster, with only what the limits read of it."""
    run = assess()

    def propose(**fields):
        words = {name: Text.of(f"The {name}") for name in ("title", "imprint", "advice", "status", "change", "outlook")}
        document = Document(**words, notices=[], facts=[], figures=[], sections=[]).model_dump()
        usual = {"slug": stock.slug, "year": 2023, "version": 1, "simulated": False, "historical": False}
        usual |= {"weight_basis": "whole", "catch_limit_t": 799.6, "document_json": document}
        report = Report.objects.create(**usual | fields)
        numbers = dict.fromkeys(("last_data_year", "b_bmsy", "f_fmsy", "catch_limit_t", "factor"), 1)
        ReportPart.objects.create(report=report, stock=stock, run=run, weight_basis="whole", **numbers)
        return report

    return propose


@pytest.fixture
def withdraw(scientist):
    return lambda report: Withdrawal.objects.create(
        report=report, reason_json=Text.of("A wrong catch").model_dump(), by=scientist
    )


def difference(limit):
    comparison = Comparison(AdoptedLimit.objects.get(pk=limit.pk))
    fact = comparison.facts[-1]
    return f"{fact.value}, {fact.detail}".replace("\u00a0", " "), " ".join(map(str, comparison.notes))


def test_a_regulator_records_and_edits_a_limit_and_the_public_reads_it(client_of):
    regulator = client_of("regulator")
    assert regulator.get("/start/").url == regulator.post("/limits/new/", FORM).url == "/limits/"
    limit = AdoptedLimit.objects.get(year=2023)
    assert (limit.tonnes, limit.species_codes) == (1200.5, "NUL SLC")
    assert (
        '<a href="https://example.org/act" rel="noopener noreferrer">&lt;b&gt;' in client_of(None).get("/limits/").text
    )

    address = f"/limits/{limit.pk}/edit/"
    regulator.post(address, FORM | {"tonnes": 1100, "revision": 1})
    assert "<del>1200.5</del> <ins>1100</ins>" in regulator.get(address).text
    assert "Someone changed this" in regulator.post(address, FORM | {"tonnes": 5, "revision": 1}).text
    assert "already has a limit" in regulator.post("/limits/new/", FORM).text
    assert [(each.tonnes, each.history_user.username) for each in limit.history.all()] == [
        (1100, "regulator"),
        (1200.5, "regulator"),
    ]

    regulator.post(address, FORM | {"revoked": "on", "revision": 2})
    assert "Test act" not in client_of(None).get("/limits/").text
    assert client_of(None).get(limit.get_absolute_url()).status_code == 404
    assert regulator.post("/limits/new/", FORM).status_code == 302


@pytest.mark.parametrize("role", ["sampler", "scientist", "administrator"])
def test_no_other_role_records_a_limit(role, client_of, user_with):
    assert client_of(role).post("/limits/new/", FORM).status_code == 403
    with pytest.raises(PermissionDenied):
        record_limit(AdoptedLimit(), user_with(role))


def test_bad_input_is_named_and_saves_nothing(client_of):
    regulator = client_of("regulator")
    for name, values in {
        "year": ["", 9999, 10**30],
        "species_codes": [[], ["SLV"], ["\0"]],
        "tonnes": ["", -1, "nan", "1e999", "6,192"],
        "weight_basis": ["", "live"],
        "closure_percent": [0.95, 101],
        "act_name": ["", "a\0", "a" * 201],
        "act_date": ["", "2999-01-01", "0001-01-01"],
        "act_url": ["javascript:alert(1)", "ftp://example.org/act", "http://["],
        "report": [10**30, "\0"],
        "revision": ["x"],
    }.items():
        for value in values:
            assert name in regulator.post("/limits/new/", FORM | {name: value}).context["form"].errors, (name, value)
    assert not AdoptedLimit.objects.filter(year=2023).exists()
    assert regulator.get("/limits/new/?report=%00").status_code == 200
    assert regulator.get(f"/limits/{10**30}/").status_code == 404


def test_a_proposal_is_listed_until_it_is_answered(propose, adopt, client_of):
    report, regulator = propose(), client_of("regulator")
    propose(year=1980, historical=True)
    page = regulator.get("/limits/").text
    assert "Proposed for 2023: 800" in page and "1980" not in page
    assert "No adopted limit has been recorded" in render_to_string("reports/quota/_adopted.html", {"report": report})
    assert regulator.get(f"/limits/new/?report={report.pk}").context["form"]["species_codes"].value() == ["NUL"]
    adopt(report=report, species_codes="NUL")
    corrected = propose(version=2, catch_limit_t=700)
    assert "Proposed for 2023" not in regulator.get("/limits/").text
    beside = render_to_string("reports/quota/_adopted.html", {"report": corrected})
    assert "25.0% above the proposal" in beside and "has been corrected, and now proposes 700" in beside


@pytest.mark.parametrize(
    ("terms", "expected", "note"),
    [
        ({"tonnes": 800}, "0 t, as proposed", ""),
        ({"tonnes": 600}, "−200 t, 25.0% below the proposal", ""),
        ({"tonnes": 330, "weight_basis": "tail"}, "+66 t, 25.0% above the proposal", "33% of the whole weight"),
        ({"weight_basis": ""}, "–, not comparable", "no weight basis"),
        ({"species_codes": "NUL SLC"}, "–, not comparable", "not cover the same species"),
    ],
)
def test_like_is_compared_with_like(terms, expected, note, propose, adopt):
    found, notes = difference(adopt(**{"report": propose(), "species_codes": "NUL"} | terms))
    assert found == expected and note in notes


def test_a_withdrawn_proposal_is_not_compared(propose, adopt, withdraw):
    limit = adopt(report=propose(), species_codes="NUL")
    withdraw(propose(version=2))
    assert difference(limit) == ("–, not comparable", "That report was withdrawn, and its advice no longer stands.")


def test_a_real_limit_cannot_cite_a_simulated_report(propose, client_of):
    answer = client_of("regulator").post("/limits/new/", FORM | {"report": propose(simulated=True).pk})
    assert "must both be real" in answer.text


def test_subscribers_hear_once_of_publishing_correcting_and_withdrawing(propose, withdraw, user_with):
    subscribe(user_with("regulator"), address="a@example.org", language="en", thresholds=False, reports=True)
    subscribe(user_with("sampler"), address="b@example.org", language="en", thresholds=True, reports=False)
    for report in (propose(), propose(version=2)):
        announce(report)
        announce(report)
    withdraw(report)
    announce(report)
    assert [each.subject for each in Letter.objects.all()] == [
        f"[Manzuá] Advice for 2023 {verb}: The title" for verb in ("published", "corrected", "withdrawn")
    ]
    assert "A wrong catch" in Letter.objects.last().body and report.get_absolute_url() in Letter.objects.last().body


def test_the_shipped_limits_state_no_weight_basis_and_are_never_restored(installed):
    install_limits()
    limit = AdoptedLimit.objects.get(year=2025)
    assert (limit.tonnes, limit.closure_percent, limit.weight_basis) == (6192, 95, "")
    limit.year = 2022
    services.save(limit)
    install_limits()
    assert list(AdoptedLimit.objects.values_list("year", flat=True)) == [2024, 2022]


def test_the_demo_has_a_season_to_show_before_this_one_opens(declare):
    names = {"name_pt": "x", "name_en": "x", "species": Species.objects.get(code="SLC")}
    Stock.objects.create(slug=red_lobster.SLUG, weight_basis="whole", simulated=True, **names)
    for year in (2021, 2022):
        declare("ABC", date(year, 6, 28), 100, simulated=True)
    for _ in range(2):
        quota.record_limits(date(2023, 2, 1))
    limits = AdoptedLimit.objects.filter(simulated=True)
    assert [(each.year, each.tonnes, each.releases.count()) for each in limits] == [(2023, 270, 0), (2022, 270, 1)]
