import pytest

from sampling.models import Batch, Change, Landing, LogEntry, Specimen, StoredFile, Synonym, Vessel
from tests import records

HEADER = "Data;Porto;Barco;Arte de pesca;Espécie;Sexo;CC (mm);Estado reprodutivo\n"
TRIP = "20/06/24;ACARAU;Barco de Teste;covo;"
FILE = HEADER + f"{TRIP}P. argus;F;80,5;OV\n" * 2 + f"{TRIP}verde;macho;70;\n21/06/24;Natal;;mergulho;SLC;f;91;muda\n"


def lobsters(*lengths, species="SLC"):
    return HEADER + "".join(f"{TRIP}{species};M;{length};\n" for length in lengths)


def stored():
    return sorted(Specimen.objects.exclude(sample__landing__status="voided").values_list("cephalothorax_mm", flat=True))


def test_a_field_sheet_becomes_landings_with_their_lobsters(load):
    outcome = load("specimens", FILE.encode("cp1252"))
    assert outcome.totals == {
        **{"specimens": 4, "landings": 2, "females": 3, "males": 1, "mean_cephalothorax_mm": 80.5},
        **{"first_date": "2024-06-20", "last_date": "2024-06-21"},
    }
    named, nameless = Landing.objects.order_by("landed_on")
    assert (named.status, named.catch_kg, named.gear.code, named.vessel.confirmed) == ("accepted", None, "trap", False)
    assert [each.reproductive_state for each in named.specimens] == ["ovigerous", "ovigerous", "not_examined"]
    assert (nameless.vessel, nameless.gear.code, nameless.specimens[0].moulted) == (None, "diving", True)
    assert Change.objects.filter(subject="sampling.landing").exists()
    assert b"".join(Batch.objects.get(pk=outcome.batch).file.blocks()) == FILE.encode("cp1252")


def test_the_same_rows_again_change_nothing_in_any_order_or_encoding(load):
    load("specimens", FILE)
    before = [model.objects.count() for model in (LogEntry, Change, Batch, StoredFile)]
    for text in (FILE, (HEADER + "".join(reversed(FILE.splitlines(keepends=True)[1:]))).encode("utf-16")):
        outcome = load("specimens", text)
        assert (outcome.unchanged, outcome.created, outcome.updated, outcome.batch) == (4, 0, 0, None)
    assert stored() == [70, 80.5, 80.5, 91]
    assert [model.objects.count() for model in (LogEntry, Change, Batch, StoredFile)] == before


def test_a_dry_run_counts_as_the_import_does_and_writes_nothing(load, django_assert_max_num_queries):
    with django_assert_max_num_queries(30) as queries:
        rehearsal = load("specimens", FILE, dry_run=True)
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}
    assert rehearsal.model_dump() == load("specimens", FILE).model_dump() | {"batch": None}


def test_every_kind_of_error_comes_at_once_and_nothing_is_saved(refusal):
    rows = f"{TRIP}SLC;M;8o;\n{TRIP}SLC;M;81;ovada\n31/02/24;Natal;;covo;SLC;M;80;\n20/06/24;Lisboa;;covo;SLC;M;80;\n"
    problems = refusal("specimens", FILE + rows + f"{TRIP}SLC;M;;\n01/01/2049;Natal;;covo;SLC;M;80;\n")
    assert [problem.partition(":")[0] for problem in problems] == [
        "line 6, column “CC (mm)”, value “8o”",
        "line 7, column “Estado reprodutivo”, value “ovada”",
        "line 8, column “Data”, value “31/02/24”",
        "line 9, column “Porto”, value “Lisboa”",
        "line 10, column “CC (mm)”",
        "line 11, column “Data”, value “01/01/2049”",
    ]
    assert not any(model.objects.exists() for model in (Landing, Vessel, Batch, StoredFile))


def test_an_error_in_a_late_chunk_takes_back_the_early_ones(refusal, monkeypatch):
    monkeypatch.setattr("sampling.importers.records.grouping.ROWS_AT_ONCE", 1)
    assert len(refusal("specimens", FILE + "22/06/24;Natal;Outro;covo;SLC;M;80;OV\n")) == 1
    assert not Landing.objects.exists()


def test_units_come_from_the_header_or_the_option_and_are_never_guessed(load, refusal):
    in_cm = lobsters("8,38", "9")
    assert load("specimens", in_cm.replace("(mm)", "(cm)"), dry_run=True).totals["mean_cephalothorax_mm"] == 86.9
    assert "--unit cm" in refusal("specimens", in_cm.replace(" (mm)", ""))[0]
    assert "must be one of: cm, mm" in refusal("specimens", in_cm.replace("mm", "pol"))[0]
    load("specimens", in_cm.replace(" (mm)", ""), unit="cm")
    assert stored() == [83.8, 90]


@pytest.mark.parametrize(
    ("review", "statuses"), [("", ["submitted", "accepted"]), ("all", ["submitted"] * 2), ("none", ["accepted"] * 2)]
)
def test_a_record_with_a_warning_waits_for_review(load, review, statuses):
    outcome = load("specimens", FILE + f"{TRIP}SLC;M;8,2;\n", review=review)
    assert [each.status for each in Landing.objects.order_by("landed_on")] == statuses
    assert "Line 6: 8.2 looks like centimetres. Lengths are in millimetres." in map(str, outcome.warnings)


class TestALandingThatHasLobsters:
    @pytest.fixture(autouse=True)
    def _stored(self, load):
        load("specimens", lobsters(80, 81))

    def test_takes_the_same_list_grown_longer(self, load):
        load("specimens", lobsters(80, 81, 81))
        assert stored() == [80, 81, 81]

    @pytest.mark.parametrize("others", [lobsters(80, 82), lobsters(80), lobsters(70, species="NUL")])
    def test_asks_whether_others_correct_them_or_join_them(self, refusal, others):
        assert "--existing replace, --existing keep or --existing add" in refusal("specimens", others)[0]

    @pytest.mark.parametrize(
        ("existing", "lengths"), [("replace", [80, 82]), ("keep", [80, 81]), ("add", [80, 80, 81, 82])]
    )
    def test_does_as_it_is_told_and_only_once(self, load, existing, lengths):
        for _ in range(2):
            load("specimens", lobsters(80, 82), existing=existing)
            assert stored() == lengths


def test_lobsters_join_a_landing_from_the_phone_and_leave_it_to_be_reviewed(load, send):
    send(records.landing(samples=[]))
    assert load("specimens", lobsters(80)).created == 1
    landing = Landing.objects.get()
    assert (landing.status, landing.catch_kg, landing.revision, stored()) == ("submitted", 40, 2, [80])


def test_the_same_file_neither_reverts_an_edit_nor_revives_a_voided_record(load, api_of, send, decide):
    load("specimens", FILE)
    nameless, named = sorted(
        api_of("scientist").get("/api/v1/landings/").json()["results"], key=lambda r: r["vessel"] or 0
    )
    named["samples"][0]["specimens"][0]["cephalothorax_mm"] = 85
    assert send(named, role="scientist")["http"] == 200
    decide(nameless, "void", "Not ours.")
    assert load("specimens", FILE).skipped == 4
    assert stored() == [70, 80.5, 85]


def test_what_the_user_explains_is_remembered_once_it_is_imported(load, refusal):
    text = "Dia da pesca;Praia;Bicho;Tam\n20/06/24;Redonda;SLC;80\n"
    told = {"dia da pesca": "landed_on", "praia": "port", "bicho": "species", "tam": "cephalothorax_mm"}
    assert "--value port:WORD=CODE" in refusal("specimens", text, columns=told)[0]
    load("specimens", text, columns=told, values={"port": {"redonda": "icapui"}}, dry_run=True)
    assert not Synonym.objects.exists()
    load("specimens", text, columns=told, values={"port": {"redonda": "icapui"}})
    outcome = load("specimens", text.replace("20/06", "21/06"))
    assert "As remembered, “Redonda” is read as: Icapuí." in map(str, outcome.warnings)
    assert set(Landing.objects.values_list("port__code", "gear__code")) == {("icapui", "unknown")}


def test_a_sheet_that_names_the_landing_once_and_has_its_date_in_parts(load, refusal):
    text = "Dia;Mês;Ano;Barco;CL\n3;jun;1979;A;80\n;;;;81\n4;jun;1979;;82\n;;;;83\n"
    told = {"constants": {"port": "Fortaleza"}, "species": "argus"}
    assert "--fill-down" in refusal("specimens", text, **told)[0]
    load("specimens", text, fill_down=True, **told)
    found = [
        (str(each.landed_on), each.vessel_name, len(each.specimens)) for each in Landing.objects.order_by("landed_on")
    ]
    assert found == [("1979-06-03", "A", 2), ("1979-06-04", "", 2)]


def test_queries_do_not_grow_with_the_landings(load, django_assert_max_num_queries):
    rows = "".join(f"{day}/06/24;Natal;B{boat};covo;SLC;M;80;\n" for day in range(13, 23) for boat in range(8))
    for _ in range(2):
        with django_assert_max_num_queries(45):
            load("specimens", HEADER + rows)
    assert Landing.objects.count() == 80


def test_a_file_may_fill_in_the_lobsters_blanks_and_never_wipes_a_column_that_it_lacks(load):
    def sheet(header, *rows):
        return f"data;porto;barco;espécie;CC;{header}\n" + "".join(f"20/06/24;Natal;A;SLC;{row}\n" for row in rows)

    load("specimens", sheet("sexo", "80;", "81;F"))
    load("specimens", sheet("sexo;CT", "80;M;210", "81;;"))
    load("specimens", sheet("marca", "79;", "81;", "80;x"), existing="replace")
    found = [(each.cephalothorax_mm, each.sex, each.total_mm) for each in Specimen.objects.all()]
    assert found == [(79, "U", None), (81, "F", None), (80, "M", 210)]


def test_a_file_read_anew_never_stands_beside_its_first_reading(load, refusal):
    first = load("specimens", FILE, columns={"barco": ""})
    assert (
        f"as import {first.batch}, and was read in another way"
        in refusal("specimens", FILE, columns={"barco": "vessel"})[0]
    )
    outcome = load("specimens", FILE.replace("21/06", "22/06"))
    assert "has records that this one lacks: 1." in str(outcome.warnings[-1])


def test_ditto_marks_abbreviations_and_other_sheets(load, workbook):
    header = ["Dia", "Mês", "Ano", "Praia", "Embarc.", "Esp.", "Sexo M/F", "Carapace length (CL, mm)", "Estado reprod."]
    rows = [
        [3, 6, 98, "Natal", "Sol", "L. vermelha", "♀", 80, "Ovada (OV)"],
        [3, 6, 98, "Natal", "idem", "SLC", "?", 81],
    ]
    outcome = load("specimens", workbook({"jun": [header, *rows], "jul": [["Local"], ["Natal"]]}))
    assert [outcome.totals[name] for name in ("landings", "females", "first_date")] == [1, 1, "1998-06-03"]
    assert "Only the sheet “jun” was read. Not read: jul." in map(str, outcome.warnings)


def test_an_error_cell_is_not_a_vessels_name(refusal):
    (problem,) = refusal("specimens", FILE + "22/06/24;Natal;#REF!;covo;SLC;M;80;\n")
    assert "column “Barco”, value “#REF!”: this is a spreadsheet's error" in problem
