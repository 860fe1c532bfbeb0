import pytest

from assessment.inputs.queries import inputs_of
from assessment.models import Analysis, Derivation, GrowthCurve, MaturityOgive
from assessment.services import derivation, execution, reruns, series
from assessment.services.stocks import link_series
from sampling import services
from sampling.models import Conversion, IndexSeries, IndexValue
from tests import records, sampled_stock
from tests.sampled_stock import measure, survey


@pytest.fixture
def sized(installed):
    return sampled_stock.create()


def fed(analysis):
    derivation.derive(analysis.stock)
    inputs = inputs_of(analysis)
    return inputs, inputs.frames(), " ".join(text.en for text in (*inputs.notes, *inputs.problems))


def test_it_gets_the_catch_by_gear_raised_lengths_tags_and_life_history(sized, load):
    survey(load, 2023, {"trap": 30, "diving": 10})
    measure(load, 2023)
    measure(load, 2023, "diving", lobsters=[("M", 72)])
    sampled_stock.tag(load)
    inputs, tables, _ = fed(sized)

    assert inputs.problems == []
    assert inputs.tables["catch"][-3:] == [
        {"year": 2022, "gear": None, "catch": 100},
        {"year": 2023, "gear": "trap", "catch": 75},
        {"year": 2023, "gear": "diving", "catch": 25},
    ]
    lengths = tables["lengths"].set_index(["gear", "sex", "length_mid"])
    assert list(lengths.index) == [("diving", "M", 72.5), ("trap", "F", 87.5), ("trap", "F", 92.5), ("trap", "M", 82.5)]
    assert lengths["count"].iloc[0] == pytest.approx(25e6 / (0.001 * 72**3))
    assert set(lengths["landings"]) == {3}
    assert list(lengths["effective_size"]) == [3] * 4
    assert list(tables["tags"]["length_recapture"]) == [87.3]

    settings = sized.method.settings.parse(inputs.settings)
    assert (settings.growth.male.linf, settings.growth.female.k, settings.m) == (176.1, 0.282, 0.313)
    assert (settings.weight.a, settings.male_weight.a, settings.weight.b) == pytest.approx((0.0012, 0.001, 3))
    assert (settings.open_months, settings.minimum_size, settings.l50) == ([5, 6, 7, 8, 9, 10], 75, 96.2)
    assert inputs.unit == inputs.weight_basis.unit


def test_an_index_from_landings_names_its_gear(sized, load):
    survey(load, 2023, {"trap": 30, "diving": 10})
    for kind in ("trap", "diving"):
        measure(load, 2023, kind)
    services.save(cpue := Analysis(stock=sized.stock, method_name="cpue", gear_kind="diving"))
    services.save(index := IndexSeries(name="Divers", species=sized.stock.species, derivation=series.index_key(cpue)))
    services.save(IndexValue(series=index, year=2023, value=1))
    link_series(sized.stock, index)
    assert fed(sized)[0].settings["index_gears"] == [{"series": "Divers", "gear": "diving"}]


def test_a_gear_with_catch_but_no_lengths_is_shared_among_the_rest(sized, load):
    survey(load, 2023, {"trap": 30, "diving": 10})
    measure(load, 2023)
    inputs, _, said = fed(sized)
    assert inputs.tables["catch"][-1] == {"year": 2023, "catch": 100}
    assert "No lengths are of diving" in said
    assert inputs.problems == []


def test_with_no_whole_survey_it_takes_the_most_sampled_gear_and_only_years_with_catch(sized, load):
    load("fleet-months", "port,year,month,gear,active boats,fishable days\nAcaraú,2023,6,trap,10,20\n")
    measure(load, 2022, "diving")
    measure(load, 2023, "diving")
    measure(load, 2023, "trap", boats="ABCDEFGH")
    measure(load, 2024, "diving")
    inputs, tables, said = fed(sized)
    assert set(zip(tables["lengths"]["year"], tables["lengths"]["gear"], strict=True)) == {
        (2022, "diving"),
        (2023, "diving"),
    }
    assert "The lengths of trap were left out" in said
    assert "The lengths of 2024 were left out" in said
    assert inputs.problems == []


def test_imported_frequencies_serve_the_years_with_no_lobsters(sized, load):
    measure(load, 2023)
    rows = "".join(f"{year},SLC,{mm},{count}\n" for year in (2010, 2023) for mm, count in ((82.5, 20), (87.5, 30)))
    load("lengths", f"year,species,CL,count\n{rows}")
    inputs, _, said = fed(sized)
    unknown = dict.fromkeys(("sex", "landings", "effective_size", "vessels"))
    assert [row for row in inputs.tables["lengths"] if not row["landings"]] == [
        {"year": 2010, "gear": "trap", "length_mid": 82.5, "count": 20, **unknown},
        {"year": 2010, "gear": "trap", "length_mid": 87.5, "count": 30, **unknown},
    ]
    assert "taken as those of the main one (trap)" in said


def test_lobsters_that_cannot_be_raised_count_as_measured(sized, load):
    Conversion.objects.all().delete()
    measure(load, 2023)
    sized.settings = {"weight": {"a": 0.001, "b": 3}}
    inputs, tables, said = fed(sized)
    assert list(tables["lengths"]["count"]) == [3, 3, 3]
    assert "count as measured" in said
    assert inputs.problems == []


def test_everything_that_is_lacking_is_named_at_once(sized):
    Conversion.objects.all().delete()
    MaturityOgive.objects.all().delete()
    inputs, _, said = fed(sized)
    assert len(inputs.problems) == 3
    for advice in ("Accept landings with measured lobsters", "ogive with both L50 and L90", "gives weight from length"):
        assert advice in said


def test_growth_that_was_fitted_to_the_lengths_is_not_used(sized, load, ran):
    measure(load, 2023)
    own = {"species": sized.stock.species, "stock": sized.stock, "measure": "cephalothorax_mm", "source": "Own"}
    services.save(GrowthCurve(sex="M", linf_mm=170, k=0.3, **own))
    services.save(elefan := Analysis(stock=sized.stock, method_name="growth-elefan"))
    services.save(GrowthCurve(sex="F", linf_mm=150, k=0.4, run=ran(elefan), **own))
    inputs, _, said = fed(sized)
    assert inputs.settings["growth"] == {"male": {"linf": 170, "k": 0.3}, "female": {"linf": 139.4, "k": 0.282}}
    assert "fitted to length frequencies is not used" in said


def test_accepting_a_landing_with_measurements_reruns_it_and_no_other_model(sized, load, send, decide, settings):
    def queued():
        """The first round works out the derived tables."""
        runs = [*reruns.queue_due_reruns(), *reruns.queue_due_reruns()]
        return [run for run in runs if run.analysis.method.gives_advice]

    settings.RERUN_QUIET_SECONDS = 0
    measure(load, 2023)
    assert len(queued()) == 2
    landing = send(records.landing(landed_on="2023-06-20", departed_on="2023-06-18"))
    assert queued() == []
    assert decide(landing, "accept")["http"] == 200
    (run,) = queued()
    assert run.analysis == sized
    assert run.snapshot.inputs.frames()["lengths"]["landings"].max() == 4


def test_an_upgrade_gives_stored_lengths_their_effective_sizes(sized, load, manzua):
    measure(load, 2023)
    execution.analyses_in_order(sized.stock, lambda step: None)
    stored = sized.stock.derivations.get(name="lengths")
    del stored.result.tables["by_sample"]
    stored.content = Derivation.packed(stored.result)
    stored.save()
    assert "manzua init" in inputs_of(sized).problems[0].en

    manzua("init")
    execution.analyses_in_order(sized.stock, lambda step: None)
    assert inputs_of(sized).problems == []


def test_a_scientist_is_told_what_it_lacks_and_the_production_model_goes_on(stock, quick_fits, client_of, manzua):
    scientist, address = client_of("scientist"), f"{stock.get_absolute_url()}new-analysis/"
    assert "?method=size-structured" in scientist.get(address).text
    assert "Accept landings with measured lobsters" in scientist.get(f"{address}?method=size-structured").text
    assert "Not added: Bayesian size-structured model" in manzua("assess", "--add-models").out

    services.save(Analysis(stock=stock, method_name="size-structured"))
    done = manzua("assess")
    assert "Accept landings with measured lobsters" in " ".join(done.out.split())
    assert done.status == 0
    assert scientist.get("/attention/").context["failed"] == []
