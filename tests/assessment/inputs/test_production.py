import pytest

from assessment.inputs.production import build
from assessment.services.stocks import link_series
from sampling import services
from sampling.models import AnnualCatch, CatchSeries, IndexSeries, IndexValue, Species


@pytest.fixture
def add_rival(stock):
    def add(**fields):
        series = CatchSeries(
            **{"name": "rival", "species": stock.species, "source": "test", "weight_basis": "tail"} | fields
        )
        services.save(series)
        services.save(AnnualCatch(series=series, year=1979, tonnes=1000))
        link_series(stock, series)

    return add


def problems(stock):
    return " ".join(map(str, build(stock.analyses.get()).problems))


def test_the_tables_hold_the_stocks_series_and_credit_them(stock):
    inputs = build(stock.analyses.get())
    assert inputs.tables["catch"][-1] == {"year": 1979, "catch": 970.176}
    assert len(inputs.tables["index"]) == 15
    assert [str(source.credit)[:14] for source in inputs.sources] == ["Fonteles-Filho"] * 2
    assert (inputs.problems, inputs.simulated) == ([], False)


def test_overlapping_catch_is_averaged_only_when_asked(stock, add_rival):
    add_rival()
    assert "Several catch series cover 1979" in problems(stock)
    stock.average_overlaps = True
    assert build(stock.analyses.get()).tables["catch"][-1]["catch"] == pytest.approx(985.088)


def test_a_source_can_be_chosen_by_period(stock, add_rival):
    stock.catch_links.update(last_year=1978)
    add_rival()
    assert (problems(stock), build(stock.analyses.get()).tables["catch"][-1]["catch"]) == ("", 1000)


@pytest.mark.parametrize("basis", ["whole", ""])
def test_weight_bases_are_never_mixed(stock, add_rival, basis):
    add_rival(weight_basis=basis)
    assert "assessed in tail weight" in problems(stock)


def test_species_are_never_mixed(stock, add_rival):
    add_rival(species=Species.objects.get(code="SLC"))
    assert "another species" in problems(stock)


def test_two_indices_of_one_name_are_never_merged(stock):
    name = stock.index_links.get().series.name
    services.save(twin := IndexSeries(name=name, species=stock.species, derivation=f"{stock.slug}/cpue/1"))
    services.save(IndexValue(series=twin, year=1979, value=1000))
    link_series(stock, twin)
    assert "Several indices are named" in problems(stock)


def test_one_simulated_series_marks_the_whole(stock, add_rival):
    add_rival(simulated=True)
    assert build(stock.analyses.get()).simulated


def test_an_incomplete_year_stays_out_with_its_index(stock, edit_catch):
    edit_catch(1979, complete=False)
    inputs = build(stock.analyses.get())
    assert [table[-1]["year"] for table in inputs.tables.values()] == [1978, 1978]
    assert [str(note) for note in inputs.notes] == [
        "The catch of 1979 is incomplete and was left out.",
        "The index of 1979 was left out, for lack of catch.",
    ]
