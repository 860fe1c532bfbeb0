"""Each tab's figures against sums worked out by hand."""

import pytest

from assessment.pages.dashboards.samplers import CHECKS
from sampling import services
from sampling.checks.findings import WARNINGS
from sampling.models import Conversion
from tests.landings import land, sized
from tests.records import landing, lobster

HUNDRED_TRAP_DAYS = {"traps": 50, "fishing_days": 2}


@pytest.fixture
def season(installed):
    land(catch=[("SLC", "whole", 30), ("NUL", "live", 10)], lobsters=sized(80, 90), **HUNDRED_TRAP_DAYS)
    land(day="2024-07-02", port="natal", catch=[("SLC", "tail", 33)], traps=100, fishing_days=2)
    land(**HUNDRED_TRAP_DAYS)
    land(catch_known=False, traps=1000, fishing_days=1)
    land(catch=[("SLC", "whole", 7)], traps=50)
    land(gear="free-diving", catch=[("SLC", "whole", 12)], divers=2, dive_hours=1.5, fishing_days=2)
    land(day="2023-06-01", catch_known=False)
    land(catch=[("SLC", "whole", 999)], lobsters=sized(99), status="submitted", **HUNDRED_TRAP_DAYS)
    land(catch=[("SLC", "whole", 555)], lobsters=sized(55), simulated=True, **HUNDRED_TRAP_DAYS)


def test_catch_keeps_the_forms_apart_and_tells_nothing_caught_from_unknown(season, table, browser):
    counts = ("Year", "Landings with known catch", "Of these, with no lobster", "Catch not known")
    weights = ("Whole (kg)", "Live (kg)", "Tails (kg)", "All, as whole weight (kg)")
    assert table("catch/by_period", *counts, *weights) == [
        (2023, 0, 0, 1, None, None, None, None),
        (2024, 5, 1, 1, 49, 10, 33, 159),
    ]
    assert "Here they are 33.0% of it" in browser.get("/dashboards/catch/").text
    assert table("catch/by_period", "Month", *weights, step="month", first=2024, species="NUL") == [
        ("Jun", 0, 10, 0, 10),
        ("Jul", 0, 0, 0, 0),
    ]
    assert table("catch/by_species", "Species", "Tails (kg)", "Filters", state="RN") == [("Panulirus argus", 33, "RN")]
    assert table("catch/by_period", "Whole (kg)", port="acarau", gear="diving") == [(12,)]


def test_tails_with_no_conversion_are_not_added_to_the_rest(season, table):
    assert table("catch/by_period", "All, as whole weight (kg)", first=2024) == [(159,)]
    services.delete(Conversion.objects.get(gives="tail_weight_g"))
    assert table("catch/by_period", "Tails (kg)", "All, as whole weight (kg)", first=2024) == [(33, None)]
    assert table("cpue/by_period", "CPUE, as whole weight", first=2024) == [(2,), (None,)]


def test_effort_keeps_each_unit_apart(season, table):
    assert table("effort/by_period", "Year", "Landings", "With known effort", "Effort", "Mean for a trip", "Unit") == [
        (2023, 1, 0, None, None, "trap-days"),
        (2024, 1, 1, 6, 6, "diver-hours"),
        (2024, 5, 4, 1400, 350, "trap-days"),
    ]


def test_cpue_counts_empty_trips_and_leaves_out_the_unknown(season, table):
    columns = ("Landings used", "Left out", "CPUE, as whole weight", "Landed as tails", "Unit")
    assert table("cpue/by_period", *columns) == [
        (0, 1, None, None, "kg per trap-day"),
        (1, 0, 2, 0, "kg per diver-hour"),
        (3, 2, 140 / 400, 33 / 400, "kg per trap-day"),
    ]
    land(catch=[("SLV", "whole", 50), ("NUL", "whole", 10)], **HUNDRED_TRAP_DAYS)
    traps = {"first": 2024, "gear": "trap"}
    assert table("cpue/by_period", *columns[:3], **traps) == [(4, 2, 200 / 500)]
    assert table("cpue/by_period", *columns[:3], **traps, species="NUL") == [(3, 3, 10 / 400)]


def test_lengths_are_classed_by_measure_species_and_sex(season, table):
    females = sized(74.9, 75, 79.9, sex="F")
    land(port="natal", lobsters=[*females, {"tail_mm": 131}, *sized(61, species="NUL")])
    columns = ("Sex", "From (mm)", "Lobsters")
    assert table("lengths/classes", *columns, species="SLC") == [
        ("female", 70, 1),
        ("female", 75, 2),
        ("male", 80, 1),
        ("male", 90, 1),
    ]
    assert table("lengths/classes", *columns, measure="tail_mm") == [("male", 130, 1)]
    assert table("lengths/by_year", "Species", "Mean length (mm)", sex="M") == [
        ("Panulirus argus", 85),
        ("Panulirus laevicauda", 61),
    ]


def test_exports_tell_a_state_with_none_from_a_year_with_no_states(load, table):
    header = "CO_ANO;CO_MES;CO_NCM;SG_UF_NCM;KG_LIQUIDO;VL_FOB\n"
    rows = "2024;1;03061190;CE;2000;90\n2024;1;03061110;PA;500;10\n2024;2;03061190;PA;1000;40\n"
    load("exports", header + rows)
    load("exports", "CO_ANO;CO_NCM;KG_LIQUIDO\n2020;03061190;7000\n", "old.csv")
    columns = ("Year", "Months covered", "Tails (t)", "Whole (t)", "Value (US$ FOB)")
    assert table("exports/by_period", *columns) == [(2020, 12, 7, 0, None), (2024, 2, 3, 0.5, 140)]
    assert table("exports/by_period", "Year", "Tails (t)", state="CE") == [(2020, None), (2024, 2)]
    assert table("exports/by_period", "Month", "Tails (t)", state="CE", step="month") == [("Jan", 2), ("Feb", 0)]


def test_samplers_rates_count_each_landing_once_and_keep_imports_apart(send, decide, table):
    doubtful = send(landing(lobster(cephalothorax_mm=8), lobster(cephalothorax_mm=9)))
    for name in "ABC":
        send(landing(vessel_name=name))
    decide(decide(doubtful, "return", "Centimetres?"), "accept")
    land()
    assert table("samplers/by_sampler", "Sampler", "Landings", "Warning rate", "Return rate") == [
        ("sampler", 4, 0.25, 0.25),
        ("Imported from files", 1, 0, 0),
    ]
    assert table("samplers/by_check", "Check", "With a warning", "Warning rate", "Of these, ever returned") == [
        ("Length in centimetres", 1, 0.25, 1)
    ]


def test_every_warning_of_a_landing_has_a_short_name():
    assert set(CHECKS) == {code for code in WARNINGS if not code.startswith("tag_")}
