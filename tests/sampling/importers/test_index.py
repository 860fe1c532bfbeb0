import pytest

from sampling.importers import ImportOptions, import_file
from sampling.models import IndexValue
from sampling.tables import BadInput


@pytest.fixture
def load(installed, write):
    return lambda text: import_file("index", write(text), ImportOptions(species="SLC"))


def test_several_series_with_gaps(load):
    outcome = load("year,series,value,se\n2001,traps,1.5,0.2\n2002,traps,,\n2001,divers,3,\n")
    assert (outcome.created, outcome.skipped, outcome.totals) == (2, 1, {"values": {"divers": 1, "traps": 1}})
    assert set(IndexValue.objects.values_list("series__name", "value", "se")) == {
        ("traps", 1.5, 0.2),
        ("divers", 3, None),
    }


def test_a_file_without_standard_errors_leaves_the_stored_ones(load):
    load("year,value,se\n2001,1.5,0.2\n")
    load("year,value\n2001,1.6\n")
    assert list(IndexValue.objects.values_list("value", "se")) == [(1.6, 0.2)]


def test_a_series_keeps_to_one_unit(load):
    load("year,cpue (kg/trap-day)\n2001,1.5\n")
    with pytest.raises(BadInput, match="stored in kg/trap-day"):
        load("year,cpue (g/trap-day)\n2002,1500\n")


def test_a_zero_has_no_log_and_is_refused(load):
    with pytest.raises(BadInput, match=r"line 2.*greater than 0"):
        load("year,value\n2001,0\n")


def test_case_and_accents_make_no_new_series(load):
    load("ano,frota,valor\n2001,Manzuá,1\n2002,manzua,2\n")
    load("ano,frota,valor\n2003,MANZUÁ,3\n")
    assert list(IndexValue.objects.values_list("series__name", flat=True)) == ["Manzuá"] * 3
