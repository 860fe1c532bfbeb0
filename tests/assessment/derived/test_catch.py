from datetime import date

import pytest

from assessment.inputs.production import catch_by_year
from assessment.inputs.queries import inputs_of
from assessment.services.stocks import link_series
from sampling.models import CatchSeries, Conversion
from sampling.models.series import this_year

DECLARED = "date,processor,state,species,form,kg\n"


def exports(year, *rows):
    return "year,month,ncm,state,net_kg\n" + "".join(
        f"{year},{month},{code},{state},{kg}\n" for month, code, state, kg in rows
    )


def failed(result):
    return {check.name for check in result.checks}


@pytest.fixture
def exported(load):
    """33 t of tails and 80 t whole are 180 t exported and 200 t caught; 75% of the declared weight is red."""
    load("exports", exports(2023, (2, "03061190", "CE", 33_000), (8, "03061110", "RN", 80_000)), whole_years=True)
    load(
        "declarations",
        f"{DECLARED}2023-06-20,A,CE,SLC,tail,990\n2023-06-20,A,CE,NUL,whole,1000\n2023-07-20,B,RN,SLV,live,400\n",
    )


def test_exports_are_converted_raised_and_split_with_every_factor_in_view(derived, exported):
    (row,) = derived("catch").tables["exports"]
    shown = {name: row[name] for name in ("tail_share", "all_species", "share", "tonnes", "complete")}
    assert shown == pytest.approx({"tail_share": 0.33, "all_species": 200, "share": 0.75, "tonnes": 150, "complete": 1})
    assert derived("catch", weight_basis="tail").tables["exports"][0]["tonnes"] == pytest.approx(150 * 0.33)


def test_a_stock_takes_only_its_states_and_may_count_the_closed_season_with_the_year_before(derived, exported):
    assert derived("catch", states="CE").tables["exports"][0]["all_species"] == pytest.approx(100 / 0.9)
    rows = derived("catch", states="", export_year_start=5).tables["exports"]
    assert [(row["year"], round(0.9 * row["all_species"]), row["complete"]) for row in rows] == [
        (2022, 100, 0),
        (2023, 80, 0),
    ]


def test_exports_of_no_known_species_or_form_feed_nothing_and_say_so(derived, load):
    load("exports", exports(2001, (6, "03061100", "CE", 3300)), whole_years=True)
    assert failed(derived("catch")) == {"unstated", "unsplit"}
    result = derived("catch", unstated_exports="tail", export_share=1)
    assert (result.tables["exports"][0]["all_species"], failed(result)) == (pytest.approx(10), {"unsplit"})
    assert not CatchSeries.objects.exists()


def test_declarations_share_out_the_unidentified_and_are_not_whole_with_months_missing(derived, exported):
    (row,) = derived("catch").tables["declarations"]
    assert (row["tonnes"], row["complete"], row["gaps"]) == (pytest.approx(3.3), 0, "5, 8, 9, 10")


def test_a_weight_with_no_conversion_is_counted_and_never_taken_as_it_is(derived, exported):
    Conversion.objects.filter(gives="tail_weight_g").update(active=False)
    result = derived("catch")
    assert (result.tables["exports"][0]["tonnes"], result.tables["declarations"][0]["left_out"]) == (None, 2)
    assert "tail and whole weight: 1." in str(derived("conversions").checks[0].message)


def test_the_sources_stand_side_by_side_and_a_disagreement_reaches_the_assessment(derived, surveyed, exported, argus):
    result = derived("catch")
    assert [result.tables["by_year"][0][name] for name in ("survey", "exports")] == pytest.approx([6, 150])
    assert (failed(result), catch_by_year(argus)) == ({"disagreement"}, {})
    for source in ("survey", "exports"):
        link_series(argus, series := CatchSeries.objects.get(derivation=f"argus/{source}"))
        assert "largest figure" in str(series.notes[0])
    assert catch_by_year(argus) == {}
    argus.average_overlaps = True
    assert catch_by_year(argus) == {2023: pytest.approx(78)}


def test_a_year_under_way_never_enters_an_assessment(derived, load, argus, surveyed, monkeypatch):
    today = date(2023, 12, 31)
    with monkeypatch.context() as patch:
        patch.setattr("django.utils.timezone.localdate", lambda *arguments: today)
        assert (this_year(), derived("catch").tables["survey"][0]["complete"]) == (2023, 0)
    link_series(argus, CatchSeries.objects.get())
    assert catch_by_year(argus) == {}
    derived("catch")
    assert catch_by_year(argus) == {2023: 6}


def test_a_real_stock_reads_no_simulated_or_unreviewed_record(derived, load):
    load("declarations", f"{DECLARED}2023-06-20,A,CE,SLC,whole,1000\n", simulated=True)
    load("declarations", f"{DECLARED}2023-06-21,A,CE,SLC,whole,5000\n", review="all")
    assert derived("catch").tables["declarations"] == []
    assert derived("catch", simulated=True).tables["declarations"][0]["tonnes"] == 1
    assert CatchSeries.objects.get().simulated


def test_a_few_identified_kilograms_split_nothing(derived, load):
    load("exports", exports(2023, (6, "03061190", "CE", 330_000)), whole_years=True)
    load("declarations", f"{DECLARED}2023-06-20,A,CE,NUL,whole,2\n")
    assert derived("catch").tables["exports"][0]["tonnes"] is None
    load("declarations", f"{DECLARED}2023-06-21,A,CE,SLV,whole,900\n")
    assert derived("catch").tables["declarations"][0]["tonnes"] is None


def test_weight_of_no_known_state_keeps_a_year_of_some_states_from_being_whole(derived, load, exported):
    load("exports", exports(2023, (9, "03061190", "ND", 30_000)))
    load("declarations", "date,processor,species,form,kg\n2023-06-22,C,SLC,whole,9000\n")
    result = derived("catch", states="CE")
    assert [result.tables["exports"][0][name] for name in ("unplaced", "complete")] == [30, 0]
    assert result.tables["declarations"][0]["left_out"] == 1


def test_empty_trips_never_stand_alone_for_catches_of_no_named_species(derived, load, surveyed, argus):
    header = "date,port,vessel,gear,traps,days fishing,days at sea,species,form,kg\n"

    def catch_and_cpue(kg):
        load(
            "landings",
            header + "".join(f"2023-06-2{n},Acaraú,C{n},trap,50,2,2,SLV,whole,{kg}\n" for n in range(3)),
            review="none",
        )
        tonnes = derived("catch").tables["survey"][0]["tonnes"]
        return tonnes, len(inputs_of(argus.analyses.get(method_name="cpue")).tables.get("trips", ()))

    assert catch_and_cpue(20) == (6, 21)
    assert catch_and_cpue(2000) == (None, 0)
