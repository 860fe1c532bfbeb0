"""No figure of a report rests on fewer than three vessels or firms."""

import io
import json
from zipfile import ZipFile

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from assessment.models import Analysis, SpawningSeason, StockCatch
from assessment.services import derivation, series
from assessment.services.execution import bring_up_to_date
from assessment.services.stocks import link_series
from reports.assembly import assemble
from reports.models import AdoptedLimit
from reports.quota.releases import count_seasons
from sampling import services
from sampling.models import CatchSeries, Conversion, Declaration, IndexSeries, Landing, Processor
from tests.reports.reading import document_of, drafted, published

pytestmark = pytest.mark.usefixtures("plain_figures")


@pytest.fixture
def declare(stock, load):
    """Makes 1979's catch the sum of what these firms declared in each of its months."""

    def declare(*firms):
        for firm in firms:
            services.save(Processor(name=firm, state="CE"))
        rows = "".join(f"{firm},1979-{month:02}-15,NUL,tail,9000\n" for firm in firms for month in range(1, 13))
        load("declarations", f"processor,received_on,species,form,weight_kg\n{rows}")
        derivation.derive(stock)
        if (old := stock.catch_links.first()).last_year is None:
            old.last_year = 1978
            services.save(old)
            declared = CatchSeries.objects.get(derivation=series.catch_key(stock, "declarations"))
            services.save(StockCatch(stock=stock, series=declared))

    return declare


def test_a_catch_declared_by_two_firms_is_not_published_nor_one_that_differs_by_two(declare, assess, approve):
    declare("A", "B")
    CatchSeries.objects.exclude(derivation="").update(name="As another release worded it", wording={})
    with pytest.raises(ValidationError, match="catch of 1979 comes from fewer than 3"):
        published(approve(assess()))
    declare("C")
    published(approve(assess()))
    declare("D", "E")
    with pytest.raises(ValidationError, match="1979 differs from a published total by fewer than 3 firms"):
        published(approve(assess()), correction_en="Late declarations.")
    declare("F")
    assert published(approve(assess()), correction_en="Late declarations.").version == 2


def test_a_report_does_not_give_away_what_the_season_page_holds_back(declare, assess, approve):
    limit = AdoptedLimit(year=1979, species_codes="NUL", tonnes=900, weight_basis="tail", closure_percent=95)
    limit.act_name = "None: a test"
    services.save(limit)
    declare("A", "B", "C")
    count_seasons()
    declare("D")
    count_seasons()
    assert limit.releases.last().tonnes == 3 * 12 * 9
    run = approve(assess())
    with pytest.raises(ValidationError, match="1979 differs from a published total"):
        published(run)
    Declaration.objects.filter(processor__name="D").update(updated_at=timezone.now())
    with pytest.raises(ValidationError, match="declarations of 1979 have changed since"):
        published(run)


def test_a_year_of_an_index_from_two_vessels_is_withheld(stock, load, assess, approve, green_result):
    boats = {1977: "ABC", 1978: "AB", 1979: "ABC"}
    rows = "".join(
        f"Natal,{year}-06-{day},Boat {boat},trap,100,2,NUL,tail,{day + ord(boat) % 7 + year % 5}\n"
        for year, own in boats.items()
        for boat in own
        for day in range(13, 23)
    )
    load("landings", f"port,landed_on,vessel,gear,traps,fishing_days,species,form,weight_kg\n{rows}")
    derivation.derive(stock)
    cpue = bring_up_to_date(stock.analyses.get(method_name="cpue"), lambda step: None)
    link_series(stock, index := IndexSeries.objects.get(derivation=series.index_key(cpue.analysis)))
    green_result.tables["index_fit"] += [row | {"series": index.name} for row in green_result.tables["index_fit"][-3:]]

    report = published(approve(assess()))
    numbers = json.loads(report.file("numbers.json"))["runs"][0]["tables"]["index_fit"]
    assert [row["year"] for row in numbers if row["series"] == index.name] == [1977, 1979]
    assert "the values of 1978 come from fewer than 3 vessels" in report.document.model_dump_json()
    names = {name: ZipFile(io.BytesIO(report.file(name))).namelist() for name in ("bundle.zip", "full-bundle.zip")}
    assert names["bundle.zip"] == ["README.txt", "manifest.json"]
    assert f"runs/{cpue.pk}/snapshot.json" in names["full-bundle.zip"]


@pytest.fixture
def lengths_from(stock, load, approved_run_of):
    def lengths_from(boats):
        rows = "".join(
            f"{year}-06-20,{port},Boat {boat},NUL,F,{55 + at}\n"
            for year, own in boats.items()
            for boat, port in zip(own, ("Natal", "Touros", "Aracati", "Fortim"), strict=False)
            for at in range(50)
        )
        load("specimens", f"date,port,vessel,species,sex,CL\n{rows}")
        derivation.derive(stock)
        services.save(
            analysis := Analysis(stock=stock, method_name="length-indicators", settings={"linf": 140, "k": 0.2})
        )
        return approved_run_of(analysis)

    return lengths_from


def test_a_finding_gives_out_no_counts_and_no_exact_shares(run, lengths_from):
    found = lengths_from({1978: "ABC", 1979: "ABCD"})
    numbers = json.loads(published(run, found).file("numbers.json"))["runs"][1]
    assert ("by_length" in numbers["tables"], "count" in numbers["tables"]["by_year"][0]) == (False, False)
    assert {check["value"] for check in numbers["checks"]} == {None}
    exact = found.result.estimates["share_below_optimal"].lower
    assert numbers["estimates"]["share_below_optimal"]["lower"] == round(exact, 2) != exact


@pytest.mark.parametrize(
    ("boats", "words"),
    [
        ({1978: "AB", 1979: "AB"}, "Length indicators comes from fewer than 3 named vessels"),
        ({1977: "ABC", 1978: "ABC", 1979: "AB"}, "the lobsters of 1979 come from fewer than 3"),
        ({1978: "ABC", 1979: "AAA"}, "the lobsters of 1979 come from fewer than 3"),
    ],
)
def test_a_finding_with_a_year_from_too_few_boats_is_not_published(run, lengths_from, boats, words):
    found = lengths_from(boats)
    assert document_of(run, found)
    with pytest.raises(ValidationError, match=words):
        published(run, found)
    Landing.objects.filter(landed_on__year=1979).update(updated_at=timezone.now())
    with pytest.raises(ValidationError, match=words):
        published(run, found)


@pytest.mark.parametrize("others", ["1979-03-20,", "1979-09-20,no signs"], ids=["not examined", "out of season"])
def test_a_boat_whose_females_maturity_does_not_read_does_not_count(run, stock, load, approved_run_of, others):
    services.save(SpawningSeason(stock=stock, species=stock.species, months="2-5", source="A test"))
    rows = "".join(
        f"Natal,Boat {boat},NUL,F,{50 + at % 40},{f'1979-03-20,{state}' if boat == 'A' else others}\n"
        for boat in "ABC"
        for at in range(160)
        for state in ["ovigerous" if at % 40 + 3 * (at // 40) > 24 else "no signs"]
    )
    load("specimens", f"port,vessel,species,sex,CL,date,reproductive_state\n{rows}")
    derivation.derive(stock)
    services.save(analysis := Analysis(stock=stock, method_name="maturity"))
    with pytest.raises(ValidationError, match="fewer than 3 named vessels"):
        published(run, approved_run_of(analysis))


def test_a_month_from_one_boat_is_withheld_though_its_landing_was_edited_since(run, stock, load, approved_run_of):
    rows = "".join(
        f"1979-{month:02}-20,Natal,Boat {boat},NUL,F,70,{'ovigerous' if at < 3 * month else 'no signs'}\n"
        for month in range(1, 6)
        for boat in ("ABC" if month > 1 else "A")
        for at in range(20)
    )
    load("specimens", f"date,port,vessel,species,sex,CL,reproductive_state\n{rows}")
    derivation.derive(stock)
    services.save(analysis := Analysis(stock=stock, method_name="spawning-season"))
    found = approved_run_of(analysis)
    Landing.objects.filter(landed_on__month=1).update(updated_at=timezone.now())
    months = assemble(drafted(run, found)).parts[0].findings[0].public_tables["by_month"]
    assert [row["ovigerous"] for row in months[:2]] == [None, 0.3]


@pytest.mark.parametrize("converts", [False, True])
def test_a_boat_counts_only_if_its_lengths_reach_the_table(run, stock, load, approved_run_of, converts):
    Conversion.objects.all().delete()
    if converts:
        equation = {"given": "tail_mm", "gives": "cephalothorax_mm", "a": 0.5, "b": 1, "source": "A test"}
        services.save(Conversion(species=stock.species, **equation))
    rows = "".join(f"1979-06-20,Natal,Boat A,NUL,F,{55 + at % 40},\n" for at in range(120))
    rows += "".join(f"1979-06-20,Natal,Boat {boat},NUL,F,,130\n" for boat in "BC")
    load("specimens", f"date,port,vessel,species,sex,CL,tail length\n{rows}")
    derivation.derive(stock)
    services.save(analysis := Analysis(stock=stock, method_name="length-indicators", settings={"linf": 140, "k": 0.2}))
    obstacles = [each.en for each in assemble(drafted(run, approved_run_of(analysis))).obstacles()]
    assert any("fewer than 3 named vessels" in each for each in obstacles) != converts


def test_a_thin_year_stops_a_finding_whatever_its_tables_are_called(run, lengths_from):
    found = lengths_from({1978: "ABC", 1979: "A"})
    found.result_json["tables"]["trend"] = found.result_json["tables"].pop("by_year")
    found.save()
    with pytest.raises(ValidationError, match="the lobsters of 1979 come from fewer than 3"):
        published(run, found)


def test_a_column_that_the_method_does_not_name_stays_private(run, lengths_from):
    found = lengths_from({1978: "ABC", 1979: "ABC"})
    found.result_json["tables"]["by_year"][0]["measured"] = 150
    found.save()
    row = json.loads(published(run, found).file("numbers.json"))["runs"][1]["tables"]["by_year"][0]
    assert "measured" not in row
    assert "mean_length" in row
