import pytest

from sampling.importers import ImportOptions, import_file
from sampling.models import AnnualCatch, CatchSeries, Change
from sampling.models.series import this_year
from sampling.tables import BadInput

pytestmark = pytest.mark.usefixtures("installed")

# Made-up figures in FishStat's layout.
FAO = """COUNTRY.UN_CODE,SPECIES.ALPHA_3_CODE,AREA.CODE,MEASURE,PERIOD,VALUE,STATUS
076,SLC,41,Q_tlw,2001,10,A
076,SLC,41,Q_tlw,2002,20,I
076,SLC,41,Q_tlw,2003,0,O
076,NUL,41,Q_tlw,2001,0,A
"""


@pytest.fixture
def load(write):
    return lambda text, **options: import_file("catch", write(text), ImportOptions(**options))


def stored():
    return {(each.series.species.code, each.year): each.tonnes for each in AnnualCatch.objects.all()}


def test_fishstat_gives_whole_weight_and_keeps_zero_apart_from_missing(load):
    outcome = load(FAO)
    assert (outcome.read, outcome.created, outcome.skipped) == (4, 3, 1)
    assert outcome.totals == {"tonnes": {"SLC": 30, "NUL": 0}}
    assert stored() == {("SLC", 2001): 10, ("SLC", 2002): 20, ("NUL", 2001): 0}
    assert set(CatchSeries.objects.values_list("source", "weight_basis")) == {("FAO FishStat", "whole")}
    assert AnnualCatch.objects.get(estimated=True).year == 2002


def test_the_same_file_twice_changes_nothing(load):
    load(FAO)
    before = Change.objects.count(), AnnualCatch.history.count(), CatchSeries.history.count()
    outcome = load(FAO)
    assert (outcome.created, outcome.updated, outcome.unchanged) == (0, 0, 3)
    assert (Change.objects.count(), AnnualCatch.history.count(), CatchSeries.history.count()) == before


def test_a_revision_updates_says_so_and_keeps_the_old_value(load):
    load(FAO)
    outcome = load(FAO.replace(",20,I", ",25,A"))
    assert outcome.updated == 1
    assert "replaced for 2002" in str(outcome.warnings[-1])
    assert [each.tonnes for each in AnnualCatch.objects.get(year=2002).history.all()] == [25, 20]


def test_a_dry_run_counts_and_saves_nothing(load):
    assert load(FAO, dry_run=True).created == 3
    assert not CatchSeries.objects.exists()


def test_a_fault_in_the_last_series_undoes_the_first(load):
    load("species,year,catch,basis\nSLC,2001,1,tail\n")
    with pytest.raises(BadInput, match="would mix tail weight, whole weight"):
        load("species,year,catch,basis\nNUL,2001,5,whole\nSLC,2002,5,whole\n")
    assert stored() == {("SLC", 2001): 1}


@pytest.mark.parametrize(
    ("text", "options", "basis"),
    [
        ("year,tail_weight_kg\n2001,280241\n", {}, "tail"),
        ("ano;Captura (t de cauda)\n2001;280,241\n", {}, "tail"),
        ("ano;Captura (em kg)\n2001;280241\n", {}, ""),
        ("ano;peso;unidade;forma\n2001;280241;Kg;Inteira\n", {}, "whole"),
        ("year,catch\n2001,280241\n", {"unit": "kg", "weight_basis": "whole"}, "whole"),
        ("year,catch\n2001,280.241\n", {}, ""),
    ],
)
def test_unit_and_weight_basis_come_from_wherever_they_are_stated(load, text, options, basis):
    load(text, species="lagosta verde", **options)
    assert stored() == {("NUL", 2001): 280.241}
    assert CatchSeries.objects.get().weight_basis == basis


def test_species_go_by_any_of_their_names(load):
    load(
        "espécie;ano;captura\nPanulirus argus (Latreille, 1804);2001;1\n"
        "LAGOSTA VERMELHA;2002;2\nPanulirus meripurpuratus;2003;3\n"
    )
    assert stored() == {("SLC", 2001): 1, ("SLC", 2002): 2, ("SLC", 2003): 3}


def test_the_species_option_picks_from_a_file_of_many(load):
    outcome = load(FAO + "076,SKJ,41,Q_tlw,2001,9,A\n", species="NUL")
    assert (outcome.skipped, stored()) == (4, {("NUL", 2001): 0})


def test_areas_add_up_unless_one_is_unknown(load):
    load("year,area,catch\n2001,CE,1\n2001,RN,2\n2002,CE,1\n2002,RN,\n", species="SLC", sum_areas=True)
    assert stored() == {("SLC", 2001): 3}


def test_the_year_under_way_is_kept_as_incomplete(load):
    load(f"year,catch\n{this_year()},1\n", species="SLC")
    assert not AnnualCatch.objects.get().complete


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("year,catch\n2001,1\n", {}, "no species column"),
        ("species,year,catch\nXXX,2001,1\n", {}, "line 2, column “species”, value “XXX”"),
        ("species,year,catch\nSLC,2001,1\nargus,2001,2\n", {}, "line 3: .*2001 is already on line 2"),
        ("species,year,catch\nSLC,2199,1\n", {}, "has not begun"),
        ("species,year,catch (1000 t)\nSLC,2001,1\n", {}, "must be t or kg"),
        ("species,year,catch,measure\nSLC,2001,1,Q_no_1\n", {}, "must be t or kg"),
        ("species,year,catch,unit\nSLC,2001,1,kg\nSLC,2002,1,\n", {}, "line 3, column “unit”"),
        ("species,year,catch (t)\nSLC,2001,1\n", {"unit": "kg"}, "do not agree"),
        ("species,year,catch,area\nSLC,2001,1,CE\nSLC,2001,1,Total\n", {"sum_areas": True}, "counted twice"),
        ("year,uf,catch\n2001,CE,1\n2001,RN,2\n2001,NE,3\n", {"species": "SLC", "sum_areas": True}, "line 4.*twice"),
        ("year,uf,catch\n2001,CE,1\n2001,ce,2\n", {"species": "SLC", "sum_areas": True}, "already on line 2"),
        ("year,uf,catch\n2001,CE,1\n2001,Ceará,2\n", {"species": "SLC"}, "--sum-areas"),
        ("ano;captura;situação\n2001;1;até março\n", {"species": "SLC"}, "the status must be"),
        ("ano;valor;quantidade\n2001;90000;1\n", {"species": "SLC"}, "means the same"),
        ("ano,captura,fonte\n2001,80,5\n", {"species": "SLC"}, "decimal comma"),
        ("species,year,catch\nSLC,2001,1e308\n", {}, "cannot be more than"),
        (FAO + "192,SLC,31,Q_tlw,2001,9,A\n", {}, "several countries"),
        (FAO, {"weight_basis": "tail"}, "would mix"),
        ("species,year,catch\nSLC,2001,1\n", {"series": "x" * 200}, "at most 120"),
    ],
)
def test_what_could_give_a_wrong_catch_is_refused(load, text, options, cause):
    with pytest.raises(BadInput, match=cause):
        load(text, **options)
    assert not CatchSeries.objects.exists()


def test_a_status_in_words_is_heeded(load):
    load("ano;captura;situação\n2001;5;Estimada\n2002;1;parcial\n2003;4;\n", species="SLC")
    assert list(AnnualCatch.objects.values_list("estimated", "complete")) == [
        (True, True),
        (False, False),
        (False, True),
    ]


def test_the_same_file_again_leaves_a_scientists_marks(load):
    load("year,catch\n2001,5\n", species="SLC")
    AnnualCatch.objects.update(complete=False)
    assert load("year,catch\n2001,5\n", species="SLC").unchanged == 1
    assert not AnnualCatch.objects.get().complete


def test_an_area_without_a_row_is_named(load):
    outcome = load("year,area,catch\n2001,CE,1\n2002,CE,1\n2002,RN,2\n", species="SLC", sum_areas=True)
    assert "RN has no row for 2001, and adds nothing there." in map(str, outcome.warnings)
