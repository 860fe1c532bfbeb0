"""A large file is read in parts. Where they are cut must change nothing."""

from uuid import uuid4

import pytest
from django.db import transaction

from sampling.importers.undoing import undo
from sampling.kinds import KINDS
from sampling.models import Batch, Landing, Processor, Specimen, Vessel

LOBSTERS = "Data;Porto;Barco;Petrecho;Espécie;Sexo;CC (mm);Estado reprodutivo\n"
FILES = {
    "specimens": LOBSTERS
    + "20/06/24;Natal;Sol;covo;SLC;F;80,5;OV\n;;;;SLC;M;81;\n20/06/24;Natal;Lua;covo;NUL;M;70;\n"
    + "20/06/24;Natal;;covo;NUL;F;71;muda\n21/06/24;Natal;idem;covo;SLC;F;90;SS\n22/06/24;Natal;;covo;SLC;M;95;\n"
    + "20/06/24;Natal;SOL;covo;SLC;M;82;\n",
    "landings": "Data;Porto;Barco;Petrecho;Espécie;Forma;Peso (kg)\n"
    + "20/06/24;Natal;Sol;covo;SLC;inteira;10\n21/06/24;Natal;;covo;SLC;cauda;3\n"
    + "22/06/24;Natal;Lua;covo;NUL;inteira;7\n"
    + "21/06/24;Natal;;covo;SLC;cauda;4\n20/06/24;Natal;Sol;covo;NUL;inteira;2,5\n",
    "trips": "Barco;Porto;Petrecho;Saída;Chegada\n"
    + "Sol;Natal;covo;10/06/24;15/06/24\nLua;Natal;covo;10/06/24;13/06/24\nSol;Natal;covo;14/06/24;18/06/24\n",
    "fleet-months": "Porto;Mês;Petrecho;Barcos ativos;Dias pescáveis;Dia;Barcos no mar\n"
    + "Natal;jun/24;covo;30;24;3;0\nNatal;jul/24;covo;20;24;4;5\nNatal;jun/24;covo;30;24;9;12\n",
    "tags": "Marca;Tipo;Data;Porto;Espécie;CC (mm)\n"
    + "A1;soltura;13/06/23;Natal;SLC;70\nB2;soltura;13/06/23;Natal;SLC;72\na1;recaptura;13/06/24;Natal;SLC;85\n",
    "declarations": "Data;Empresa;Espécie;Forma;Peso (kg)\n"
    + "13/06/24;Alfa;SLC;cauda;10\n13/06/24;Beta;SLC;cauda;20\n13/06/24;ALFA;SLC;cauda;10\n",
}


@pytest.fixture
def in_parts(monkeypatch):
    return lambda rows: monkeypatch.setattr("sampling.importers.job.ROWS_A_PART", rows)


def stored(kind):
    """What the records hold and are warned of. Vessels and firms go by name, as their keys change."""
    return sorted(
        str(
            [
                record.content() | {name: str(getattr(record, name, None)) for name in ("vessel", "processor")},
                record.status,
                [warning["code"] for warning in record.warnings_json],
            ]
        )
        for record in KINDS["landings" if kind == "specimens" else kind].model.objects.all()
    )


@pytest.mark.parametrize("kind", FILES)
def test_parts_of_any_size_give_the_same_records(kind, load, in_parts):
    results = []
    for rows in (100, 1, 2):
        in_parts(rows)
        with transaction.atomic():
            outcome = load(kind, FILES[kind], fill_down=kind == "specimens")
            results.append(
                (stored(kind), outcome.totals, outcome.created, sorted(each.en for each in outcome.warnings))
            )
            transaction.set_rollback(True)
    assert len(results[0][0]) > 1
    assert results[1] == results[0] == results[2]


def test_a_late_part_settles_the_conventions_of_the_first(load, in_parts):
    in_parts(1)
    header = "date\tport\tspecies\tcephalothorax_mm\twhole_weight_g\n"
    load("specimens", header + "06/05/24\tNatal\tSLC\t130\t1.234\n06/13/24\tNatal\tSLC\t80\t450,5\n" * 2)
    assert set(Specimen.objects.values_list("sample__landing__landed_on__day", "whole_weight_g")) == {
        (5, 1234),
        (13, 450.5),
    }


def test_rows_with_one_id_meet_whatever_their_vessels(load, refusal, in_parts):
    in_parts(1)
    row = f"{uuid4()};20/06/24;Natal;{{}};SLC;80\n"
    header = "record_id;Data;Porto;Barco;Espécie;CC (mm)\n"
    (problem,) = refusal("specimens", header + "".join(map(row.format, ("Sol", "Lua", "Mar", "Céu"))))
    assert problem.startswith("line 3, column “Barco”, value “Lua”: line 2 is of the same record")
    load("specimens", header + "".join(map(row.format, ("Sol", "", "", ""))))
    assert len(Landing.objects.get().specimens) == 4


def test_problems_name_their_line_and_value_in_every_part(refusal, in_parts):
    in_parts(2)
    rows = ("Sol;covo;SLC;M;80;", "Lua;covo;SLC;M;81;OV", "Sol;covo;SLC;M;82;", "Mar;covo;SLC;M;8x;")
    problems = refusal("specimens", LOBSTERS + "".join(f"20/06/24;Natal;{row}\n" for row in rows))
    assert [problem.partition(":")[0] for problem in problems] == [
        "line 3, column “Estado reprodutivo”, value “OV”",
        "line 5, column “CC (mm)”, value “8x”",
    ]
    assert not Vessel.objects.exists()


@pytest.mark.parametrize("rows", [100, 1])
def test_a_vessel_is_found_and_completed_as_in_one_part(rows, load, in_parts):
    in_parts(rows)
    lines = ("20/06/24;Natal;Sol;", "21/06/24;Natal;Sol;R1", "22/06/24;Natal;Sol;R2", "23/06/24;Natal;Sol;")
    outcome = load("specimens", "Data;Porto;Barco;RGP;Espécie;CC (mm)\n" + "".join(f"{at};SLC;80\n" for at in lines))
    undo(Batch.objects.get(pk=outcome.batch))
    registrations = Landing.objects.order_by("landed_on").values_list("vessel__registration", flat=True)
    assert list(registrations) == ["R1", "R1", "R2", "R1"]


def test_a_new_processors_state_may_come_in_a_late_part(load, in_parts):
    in_parts(1)
    rows = "".join(f"13/06/24;Alfa;{state};SLC;cauda;10\n" for state in ("", "CE", "RN"))
    load("declarations", "Data;Empresa;UF;Espécie;Forma;Peso (kg)\n" + rows)
    assert Processor.objects.get().state == "CE"


@pytest.mark.parametrize("rows", [100, 2])
def test_a_landing_with_no_vessel_is_compared_with_all_of_its_day(rows, load, in_parts, monkeypatch):
    in_parts(rows)
    monkeypatch.setattr("sampling.importers.records.grouping.ROWS_AT_ONCE", 1)
    monkeypatch.setattr("sampling.importers.records.storing._WARNINGS_LISTED", 2)
    lines = (f"{day}/06/24;Natal;{vessel};covo;SLC;inteira;10\n" for vessel in ("", "Sol") for day in range(20, 25))
    outcome = load("landings", "Data;Porto;Barco;Petrecho;Espécie;Forma;Peso (kg)\n" + "".join(lines))
    assert list(Landing.objects.filter(status="submitted").values_list("vessel", flat=True)) == [None] * 5
    assert [each.en[:6] for each in outcome.warnings if "twice" in each.en] == ["Line 2", "Line 3"]


def test_a_file_of_over_a_thousand_vessels_can_be_imported_again(load):
    rows = "".join(f"20/06/24;Natal;Barco {number};covo;SLC;inteira;10\n" for number in range(1100))
    content = "Data;Porto;Barco;Petrecho;Espécie;Forma;Peso (kg)\n" + rows
    load("landings", content)
    assert load("landings", content).unchanged == 1100
