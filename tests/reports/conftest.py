import pytest

from assessment.models import Analysis, Stock, SuppliedTable
from assessment.services.execution import bring_up_to_date
from assessment.services.stocks import create_stock, link_series
from sampling import services
from sampling.models import AnnualCatch, CatchSeries, IndexSeries, IndexValue, Species


@pytest.fixture
def run(assess, approve):
    return approve(assess())


@pytest.fixture
def approved_run_of(approve):
    return lambda analysis: approve(bring_up_to_date(analysis, lambda step: None), "It will do.")


@pytest.fixture
def other_run(installed, quick_fits, green_tables, approved_run_of):
    """The approved run of a second stock, which has the first one's numbers."""

    def other_run(code="SLC", **fields):
        species = Species.objects.get(code=code)
        own = {"slug": "red", "name_pt": "Vermelha", "name_en": "Red", "weight_basis": "whole", "historical": True}
        create_stock(stock := Stock(species=species, **own | fields))
        shared = {"name": stock.slug, "species": species, "weight_basis": stock.weight_basis, "source": "A test"}
        catch, index = CatchSeries(**shared), IndexSeries(**shared)
        for series in (catch, index):
            services.save(series)
            link_series(stock, series)
        for year, tonnes in green_tables["catch"].itertuples(index=False):
            services.save(AnnualCatch(series=catch, year=year, tonnes=tonnes))
            services.save(IndexValue(series=index, year=year, value=1))
        return approved_run_of(stock.analyses.get())

    return other_run


@pytest.fixture
def finding(stock, approved_run_of):
    """An approved run on a supplied table."""

    def finding(method, rows, **settings):
        services.save(analysis := Analysis(stock=stock, method_name=method, settings=settings))
        name, measure = analysis.method.main_input, "cephalothorax_mm" if "length" in rows[0] else ""
        services.save(SuppliedTable(analysis=analysis, name=name, rows=rows, measure=measure, source="A test"))
        return approved_run_of(analysis)

    return finding
