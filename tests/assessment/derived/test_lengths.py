import pytest

from sampling.models import Landing, Species

HEADER = "date,port,vessel,gear,species,sex,CL,tail length,whole weight,coverage,sample weight\n"


def lobsters(*rows, boat="B0", day="2023-06-10"):
    return HEADER + "".join(f"{day},Acaraú,{boat},trap,{row}\n" for row in rows)


def numbers(result):
    return {row["length_mid"]: row["number"] for row in result.tables["by_class"]}


@pytest.mark.parametrize(
    "rows",
    [
        ("SLC,M,80,,,part,1", "SLC,F,91,,,part,1"),
        ("SLC,M,80,,400,,", "SLC,F,91,,600,,"),
        ("SLC,M,80,,400,part,1.3", "SLC,F,91,,600,part,1.3", "NUL,F,70,,300,part,1.3"),
    ],
)
def test_numbers_are_raised_by_landed_weight_over_sampled_weight(derived, load, surveyed, rows):
    load("specimens", lobsters(*rows), review="none")
    result = derived("lengths")
    assert numbers(result) == pytest.approx({82.5: 6000, 92.5: 6000})
    assert (result.tables["by_year"][0]["borrowed"], result.tables["by_year"][0]["complete"]) == (
        pytest.approx(5 / 6),
        0,
    )


def test_a_landing_counts_by_its_weight_and_not_by_how_many_were_measured(derived, load, surveyed):
    load(
        "specimens",
        lobsters("SLC,M,80,,,part,0.5")
        + lobsters(*["SLC,M,100,,,part,4"] * 4, boat="B1", day="2023-06-11")[len(HEADER) :],
    )
    assert numbers(derived("lengths")) == pytest.approx({82.5: 3000 / 0.5, 102.5: 3000 / 1})


def test_lobsters_that_cannot_be_converted_or_weighed_are_counted(derived, load, surveyed):
    load("specimens", lobsters("SLC,M,80,,,part,1", "SLC,M,,140,,part,1"))
    load("specimens", lobsters("SLC,M,100,,,,", boat="B1", day="2023-06-11"))
    result = derived("lengths")
    assert [result.tables["by_year"][0][name] for name in ("measured", "unconverted", "unraised")] == [3, 1, 1]
    assert (numbers(result), [check.name for check in result.checks]) == (
        {82.5: 12_000, 102.5: 0},
        ["unconverted", "unraised", "thin"],
    )
    coverage = derived("conversions").tables["coverage"][0]
    assert (coverage["measure"], coverage["measured"], coverage["unconverted"]) == ("cephalothorax_mm", 2, 1)


def test_without_a_total_catch_nothing_passes_for_catch_at_age(derived, load):
    load("specimens", lobsters("SLC,M,80,,400,,"))
    assert Landing.objects.get().catch_kg is None
    assert (numbers(derived("lengths")), derived("ages").tables["by_age"]) == ({82.5: 1}, [])


def test_grades_are_raised_to_the_exports_of_the_states_that_they_stand_for(derived, load):
    states = "".join(f"2023,6,03061190,{state},{kg}\n" for state, kg in (("CE", 100), ("PA", 200), ("PB", 400)))
    load("exports", f"year,month,ncm,state,net_kg\n{states}", whole_years=True)
    load("declarations", "date,processor,species,form,kg\n2023-06-20,A,SLC,tail,9\n")
    load("grades", "year,state,grade,kg\n2023,CE,4,7\n2023,RN,16,1\n2023,RN,20+,1\n")
    load("grades", "year,state,grade,kg\n2023,CE,16,1\n", species="SLC")
    load("grade-keys", "grade,CL\n4,45\n16,175\n", species="SLC")
    result = derived("ages", export_share=1)
    at_age = {row["age"]: row["number"] for row in result.tables["by_age"]}
    assert (at_age[0] + at_age[1], at_age[10]) == pytest.approx((300 / 0.1133981, 200 / 0.4535924))
    assert "20+. They hold 28.6%" in str(result.checks[0].message)
    assert result.tables["by_year"][0]["complete"] == 0


def test_whole_lobsters_from_a_landing_with_tails_are_weighed_as_whole(derived, load, surveyed):
    lines = "".join(f"2023-06-25,Acaraú,C,trap,2,SLC,{line}\n" for line in ("live,2", "tail,5.94"))
    load("landings", f"date,port,vessel,gear,days at sea,species,form,kg\n{lines}")
    load("specimens", lobsters("SLC,M,80,,,part,1", boat="C", day="2023-06-25"))
    result = derived("lengths")
    assert (numbers(result), "forms" in [check.name for check in result.checks]) == ({82.5: pytest.approx(6000)}, True)


def test_two_samples_that_are_each_called_the_whole_share_their_lot(derived, load, surveyed):
    rows = "".join(f"2023-06-10,Acaraú,B0,trap,SLC,80,whole,{number}\n" for number in (1, 2))
    load("specimens", f"date,port,vessel,gear,species,CL,coverage,sample\n{rows}", review="none")
    assert numbers(derived("lengths")) == {82.5: pytest.approx(6000 * 2 / 20)}


def test_a_stock_of_every_species_takes_every_lobster(derived, load, surveyed):
    load("specimens", lobsters("SLC,M,80,,,part,1", "NUL,M,70,,,part,1"), review="none")
    assert numbers(derived("lengths", species_id=Species.objects.get(code="SLV").pk)) == {72.5: 6000, 82.5: 6000}


def test_imported_frequencies_are_those_of_the_stocks_states(derived, load):
    load("lengths", "species,year,port,CL (mm),count\nSLC,1990,Acaraú,82.5,3\nSLC,1990,Natal,92.5,5\n")
    assert [row["measured"] for row in derived("lengths", states="CE").tables["imported"]] == [3]
