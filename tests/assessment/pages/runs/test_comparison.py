import pytest
from django.urls import reverse

from assessment.methods.result import Estimate
from assessment.models import Analysis, Run
from assessment.pages.runs.comparison import Comparison
from assessment.pages.runs.row_changes import RowChanges
from assessment.services import reruns
from sampling import services


def cells(table):
    return [[cell.en for cell in row] for row in table.rows]


@pytest.fixture
def pair(assess, analysis, green_result, edit_catch):
    green_result.estimates["msy"] = Estimate(value=500, lower=400, upper=600)
    first = assess()
    edit_catch(1979, tonnes=900.0)
    analysis.settings |= {"shape": "fox"}
    services.save(analysis)
    green_result.settings["shape"] = "fox"
    green_result.estimates["msy"] = Estimate(value=450, lower=350, upper=560)
    green_result.checks[0].passed = False
    return first, assess()


def test_it_tells_what_went_in_differently_and_how_the_results_moved(pair):
    first, second = pair
    first.package_versions["numpy"] = "0.1"
    comparison = Comparison(second, first)
    old = first.snapshot.inputs.tables["catch"][-1]["catch"]
    assert list(comparison.tables) == ["catch"]
    assert cells(comparison.tables["catch"].table) == [["Changed", "1979", f"{old:.10g} → 900"]]
    assert cells(comparison.settings) == [["Production curve", "Schaefer", "→ Fox"]]
    assert [row[:2] for row in cells(comparison.versions)] == [["numpy", "0.1"]]
    assert [row[1] for row in cells(comparison.checks)] == ["Passed → Failed"]
    moved = [row for row in cells(comparison.estimates) if row[1] != "the same"]
    assert [[row[1], row[3], row[5]] for row in moved] == [["−50.0 (−10.0%)", "400 to 600", "350 to 560"]]
    assert set(second.result.estimates) <= set(comparison.method.quantities)


def test_nothing_is_subtracted_or_overlaid_across_units(assess, stock):
    first = assess()
    stock.weight_basis = "whole"
    services.save(stock)
    for link in stock.catch_links.all():
        link.series.weight_basis = "whole"
        services.save(link.series)
    comparison = Comparison(first, assess())
    assert {row[1] for row in cells(comparison.estimates)} == {"–"}
    assert list(comparison.charts) == ["b_bmsy", "f_fmsy"]


def test_the_page_takes_the_previous_run_or_the_one_chosen(pair, analysis, client_of):
    (first, second), client = pair, client_of("scientist")
    address = reverse("assessment:compare", args=[second.pk])
    page = client.get(address)
    figure = reverse("assessment:compare_figure", args=[second.pk, first.pk, "en", "biomass"])
    assert (page.context["other"], figure in page.text, b"<svg" in client.get(figure).content) == (first, True, True)
    file = client.get(reverse("assessment:compare_table", args=[second.pk, first.pk, "catch", "csv"]))
    assert b"Changed,After,1979,900" in file.getvalue()

    queued = reruns.refresh(analysis, force=True, ring=False)
    assert "No result yet" in client.get(address, {"with": queued.pk}).text
    services.save(removal := Analysis(stock=analysis.stock, method_name="removal"))
    for chosen in (reruns.refresh(removal, ring=False).pk, second.pk, "9" * 30, "\0"):
        assert client.get(address, {"with": chosen}).status_code == 404
    assert "no other run" in client.get(reverse("assessment:compare", args=[Run.objects.first().pk])).text


def test_rows_are_matched_by_what_they_are_about_and_zero_is_not_missing():
    before = [{"year": 1, "series": "a", "se": None}, {"year": 1, "series": "b", "se": 1}]
    after = [{"year": 2, "series": "a", "se": 2}, {"year": 1, "series": "a", "se": 0}]
    assert cells(RowChanges("index", before, after).table) == [
        ["Changed", "1", "a", "– → 0"],
        ["Removed", "1", "b", "1"],
        ["Added", "2", "a", "2"],
    ]


def test_a_large_table_of_trips_counts_repeats_and_shows_only_the_first_rows():
    trips = [{"year": 2000 + at % 20, "vessel": None, "catch": at % 7} for at in range(20_000)]
    changes = RowChanges("trips", trips, [*trips[1:], *trips[1:101]])
    assert "Changed: 0; removed: 1; added: 100" in changes.reading.en
    assert (len(changes.table.rows), len(list(changes.spreadsheet()[1]))) == (50, 101)
