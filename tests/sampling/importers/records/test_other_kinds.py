from datetime import date

import pytest

from sampling.models import Declaration, FleetMonth, Landing, Specimen, TagEvent, Trip, Vessel
from tests import records

LANDINGS = "data;porto;embarcação;petrecho;covos;mergulhadores;dias de pesca;dias de mar;espécie;produto;peso (kg)\n"
TRIP = "20/06/2024;Acaraú;Barco de Teste;manzuá;100;0;2;3;"


def catches():
    return {
        each.vessel_name: each.catch_kg and {(c.species.code, c.form): c.weight_kg for c in each.catches}
        for each in Landing.objects.all()
    }


class TestLandings:
    def test_lines_are_gathered_and_nothing_caught_differs_from_not_known(self, load):
        rows = f"{TRIP}vermelha;cauda;12,5\n{TRIP}verde;viva;3\n"
        rows += f"{TRIP.replace('Barco de Teste', 'Vazio')};;0\n{TRIP.replace('Barco de Teste', 'Calado')};;\n"
        assert load("landings", LANDINGS + rows).totals["kg"] == {"NUL live": 3, "SLC tail": 12.5}
        assert catches() == {"Barco de Teste": {("SLC", "tail"): 12.5, ("NUL", "live"): 3}, "Vazio": 0, "Calado": None}
        landing = Landing.objects.first()
        assert (landing.departed_on, landing.effort, landing.divers) == (date(2024, 6, 18), 200, None)

    def test_a_column_for_each_species_and_form(self, load):
        header = "date,port,vessel,gear,Cauda vermelha (kg),peso_lagosta_verde_inteira,Total (kg)\n"
        load("landings", header + "2024-06-20,Natal,A,trap,10,2.5,12.5\n2024-06-20,Natal,B,trap,0,0,0\n")
        assert catches() == {"A": {("SLC", "tail"): 10, ("NUL", "whole"): 2.5}, "B": 0}

    def test_the_form_is_never_assumed(self, load, refusal):
        text = "date,port,gear,species,kg\n" + "2024-06-20,Natal,trap,SLC,10\n" * 2
        assert refusal("landings", text) == [
            "line 1: there is no column “form”; add one, or give one value for every row (--set form=VALUE)"
        ]
        for _ in range(2):
            load("landings", text, constants={"form": "tails"})
        assert [each.warnings_json[0]["code"] for each in Landing.objects.all()] == ["likely_duplicate"] * 2

    def test_rows_of_one_landing_must_agree(self, refusal):
        (problem,) = refusal("landings", f"{LANDINGS}{TRIP}SLC;cauda;1\n{TRIP.replace('100', '90')}NUL;cauda;1\n")
        assert problem.startswith("line 3, column “covos”, value “90”: line 2 is of the same record")

    def test_catch_and_lobsters_meet_in_one_landing(self, load):
        load("specimens", "data;porto;barco;espécie;CC\n20/06/2024;Acaraú;barco de teste;SLC;80\n")
        assert load("landings", f"{LANDINGS}{TRIP}SLC;inteira;40\n").updated == 1
        landing = Landing.objects.get()
        assert (landing.gear.code, landing.catch_kg, Specimen.objects.get().sample.landing) == ("trap", 40, landing)

    def test_a_file_corrects_an_import_but_asks_before_overruling_a_person(self, load, refusal, send):
        load("landings", f"{LANDINGS}{TRIP}SLC;inteira;40\n".replace("Barco de Teste", "Outro"))
        load("landings", f"{LANDINGS}{TRIP}SLC;inteira;45\n".replace("Barco de Teste", "Outro"))
        send(records.landing())
        assert "with another catch" in refusal("landings", f"{LANDINGS}{TRIP}SLC;inteira;50\n")[0]
        assert catches() == {"Outro": {("SLC", "whole"): 45}, "Barco de Teste": {("SLC", "whole"): 40}}


def test_effort_logs_know_a_vessel_by_its_registration_in_any_port(load):
    header = "embarcação;inscrição;propulsão;porto;petrecho;saída;chegada\n"
    rows = "Sol;CE-1;a vela;Acaraú;covo;13/06/24;15/06/24\nSol;ce 1;;Natal;covo;14/06/24;18/06/24\n"
    assert load("trips", header + rows + "Sol;CE-2;motor;Acaraú;covo;13/06/24;15/06/24\n").totals["days_at_sea"] == 11
    assert sorted(Vessel.objects.values_list("registration", "propulsion")) == [("CE-1", "sail"), ("CE-2", "motor")]
    assert sorted(Trip.objects.values_list("status", flat=True)) == ["accepted", "submitted", "submitted"]


def test_fleet_counts_gather_their_days(load, refusal):
    header = "porto;mês;petrecho;barcos ativos;dias pescáveis;dia;barcos no mar\n"
    load(
        "fleet-months", header + "Natal;jun/24;covo;30;24;3;0\nNatal;jun/24;covo;30;24;9;12\nNatal;jul/24;covo;0;0;;\n"
    )
    assert [[count.boats_out for count in each.counts] for each in FleetMonth.objects.order_by("month")] == [
        [0, 12],
        [],
    ]
    (problem,) = refusal("fleet-months", header + "Natal;ago/24;covo;30;24;3;1\nNatal;ago/24;covo;30;24;4;31\n")
    assert problem == "line 3, column “barcos no mar”, value “31”: more boats are out than the 30 that are active"


def test_a_recapture_finds_its_release_further_down_the_file(load):
    rows = (
        "a1;recaptura;20/09/24;Natal;SLC;M;90\nA1;marcação;20/03/24;Natal;SLC;M;80\nB2;recaptura;20/09/24;Natal;SLC;;\n"
    )
    load("tags", f"marca;evento;data;porto;espécie;sexo;CC\n{rows}")
    assert dict(TagEvent.objects.values_list("tag", "status")) == {
        "a1": "accepted",
        "A1": "accepted",
        "B2": "submitted",
    }


def test_two_equal_declarations_stay_two_and_a_third_weight_is_asked_about(load, refusal):
    text = "data;empresa;UF;espécie;forma;peso (t)\n" + "20/06/24;Pesca Teste;Ceará;SLC;cauda;1,5\n" * 2
    for _ in range(2):
        assert load("declarations", text).totals["kg"] == {"SLC tail": 3000}
    assert [(each.processor.state, each.weight_kg) for each in Declaration.objects.all()] == [("CE", 1500)] * 2
    assert "--existing" in refusal("declarations", text.replace("1,5", "2", 1))[0]


WIDE = "data;porto;barco;petrecho;Vermelha cauda (kg);Verde cauda (kg)"


def test_a_weight_corrected_to_zero_is_a_correction(load, refusal):
    load("landings", f"{WIDE}\n20/06/24;Natal;A;covo;10;50\n")
    assert "--existing" in refusal("landings", f"{WIDE}\n20/06/24;Natal;A;covo;10;0\n")[0]
    load("landings", f"{WIDE}\n20/06/24;Natal;A;covo;10;0\n", existing="replace")
    assert catches() == {"A": {("SLC", "tail"): 10}}


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        ("landings", f"{WIDE};Peso total (kg)\n20/06/24;Natal;A;covo;10;1;15\n", "not the sum of the other weights"),
        ("landings", f"{WIDE}\n20/06/24;Natal;A;covo;10;n/d\n", "a weight is needed"),
        ("landings", f"{WIDE};saída;dias de mar\n20/06/24;Natal;A;covo;1;1;18/06/24;12\n", "contradicts the departure"),
        (
            "landings",
            "data;porto;petrecho;espécie;forma;kg\n"
            + "20/06/24;Natal;covo;SLC;viva;1\n" * 2
            + "20/06/24;Natal;covo;NUL;viva;1\n",
            "several landings",
        ),
        ("declarations", "data;empresa;espécie;forma;peso;unidade\n20/06/24;A;SLC;cauda;1,5;t\n", "--unit t"),
        ("catch-at-age", "Captura em milhares\nespécie;ano;2;3\nSLC;1965;1;2\n", "--unit milhares"),
        ("grade-keys", "espécie;tipo;CC;bichos\nSLC;5;80;40\n", "no column is known as its count"),
    ],
)
def test_what_would_give_a_plausible_wrong_total_is_refused(refusal, kind, text, cause):
    assert cause in refusal(kind, text)[0]


def test_a_workbooks_error_cell_is_no_blank(refusal, workbook):
    book = workbook({"A": [[], [None, *WIDE.split(";")], [None, "20/06/24", "Natal", "A", "covo", "#REF!", 5]]})
    assert refusal("landings", book) == [
        "sheet “A”, line 3, column “Vermelha cauda (kg)”, value “#REF!”: this is not a number"
    ]
