from zipfile import ZipFile

import pytest

from sampling.models import Landing

MAIN = ["start", "viagem/data", "viagem/porto", "viagem/barco", "viagem/petrecho", "_id", "_uuid", "_notes", "_index"]
KEYS = ["_index", "_parent_table_name", "_parent_index", "_submission__id"]


def kobo(first=1, second=2, length=80, uuid="a"):
    return {
        "Desembarque": [
            [*MAIN, "_validation_status"],
            ["", "2024-06-20", "acarau", "Sol", "manzua", 501, uuid, "x", first],
            ["", "2024-06-21", "rio_do_fogo", "Lua", "manzua", 502, "b", "", second],
            ["", "2024-06-22", "natal", "Mar", "manzua", 503, "c", "", 9, "Not Approved"],
        ],
        "captura": [
            ["captura/especie", "captura/forma", "captura/peso_kg", *KEYS],
            ["lagosta_vermelha", "inteira", 40, 1, "Desembarque", first],
            ["lagosta_verde", "inteira", 9, 2, "Desembarque", second],
        ],
        "biometria": [
            ["biometria/especie", "biometria/sexo", "biometria/cc_mm", *KEYS],
            ["lagosta_verde", "f", 70, 1, "Desembarque", second],
            ["lagosta_vermelha", "m", length, 2, "Desembarque", first],
            ["lagosta_vermelha", "m", 80, 3, "Desembarque", first],
            ["lagosta_vermelha", "m", 99, 4, "Desembarque", 9],
        ],
    }


def stored():
    return {
        each.vessel_name: (each.catch_kg, [lobster.cephalothorax_mm for lobster in each.specimens])
        for each in Landing.objects.all()
    }


@pytest.mark.parametrize("kind", ["kobo", "specimens", "landings"])
def test_kobos_sheets_are_joined_and_a_rejected_submission_is_left_out(load, workbook, kind):
    outcome = load(kind, workbook(kobo()))
    assert stored() == {"Sol": (40, [80, 80]), "Lua": (9, [70])}
    assert (outcome.totals["specimens"], outcome.totals["landings"], outcome.skipped) == (3, 2, 2)
    assert outcome.read == outcome.created + outcome.skipped
    assert not Landing.objects.exclude(notes="").exists()


def test_an_export_of_nothing_but_rejected_submissions_totals_no_landings(load, workbook):
    sheets = kobo()
    for row in sheets["Desembarque"][1:3]:
        row.append("Not Approved")
    assert load("kobo", workbook(sheets)).totals["landings"] == 0


def test_a_later_export_updates_by_id_though_index_and_uuid_have_changed(load, workbook):
    load("kobo", workbook(kobo()))
    edited = kobo(first=2, second=1, length=85, uuid="edited")
    edited["Desembarque"][1][1] = "2024-06-19"
    outcome = load("kobo", workbook(edited))
    assert (outcome.created, stored()) == (0, {"Sol": (40, [85, 80]), "Lua": (9, [70])})
    assert Landing.objects.get(vessel__name="Sol").landed_on.day == 19


def test_problems_name_their_sheet(refusal, workbook):
    sheets = kobo(length="8o")
    sheets["captura"][1][-1] = 7
    assert refusal("kobo", workbook(sheets)) == [
        "sheet “biometria”, line 3, column “biometria/cc_mm”, value “8o”: this is not a number",
        "sheet “captura”, line 2, column “_parent_index”, value “7”: no row of “Desembarque” has this key",
    ]


def test_kobos_csv_is_refused_since_it_drops_the_repeats(refusal):
    assert "its CSV drops them" in refusal("kobo", ";".join(MAIN) + "\n;2024-06-20;acarau;Sol;manzua;1;a;;1\n")[0]


def test_odk_with_lobsters_nested_in_weighed_samples(load, tmp_path):
    with ZipFile(tmp_path / "form.zip", "w") as archive:
        header = "SubmissionDate,trip-date,trip-port,trip-vessel,trip-gear,trip-weight_red_whole_kg,KEY,ReviewState"
        archive.writestr("form.csv", f"{header}\n2024-07-01T10:00:00Z,2024-06-20,natal,Sol,trap,40,uuid:1,approved\n")
        samples = "SLC,1.1,uuid:1,uuid:1/samples[1]\nSLC,0.5,uuid:1,uuid:1/samples[2]\n"
        archive.writestr("form-samples.csv", f"species,sample_weight_kg,PARENT_KEY,KEY\n{samples}")
        lobsters = "".join(
            f"F,8{n},uuid:1/samples[{n // 2 + 1}],uuid:1/samples[{n // 2 + 1}]/l[{n}]\n" for n in range(3)
        )
        archive.writestr("form-l.csv", f"sex,size-cl_mm,PARENT_KEY,KEY\n{lobsters}")
    for created in (6, 0):
        assert load("odk", tmp_path / "form.zip").created == created
    assert stored() == {"Sol": (40, [80, 81, 82])}
    assert [(each.coverage, each.weight_kg, len(each.specimens)) for each in Landing.objects.get().samples] == [
        ("part", 1.1, 2),
        ("part", 0.5, 1),
    ]


def test_a_rejected_submission_blocks_nothing_and_an_empty_repeat_is_skipped(load, workbook):
    sheets = kobo()
    sheets["Desembarque"][3][2], sheets["biometria"][4][2] = "teste", 0
    sheets["biometria"].append([None, None, None, 5, "Desembarque", 1])
    assert load("kobo", workbook(sheets)).skipped == 3


def test_lobsters_whose_length_is_not_recognised_never_become_catch(refusal, workbook):
    sheets = kobo()
    sheets["biometria"][0][2] = "biometria/peso"
    del sheets["captura"]
    assert "the lobsters' length" in refusal("kobo", workbook(sheets))[0]


def test_another_servers_submission_with_the_same_number_is_asked_about(load, refusal, workbook):
    load("kobo", workbook(kobo()))
    other = kobo()
    other["Desembarque"][1][1], other["Desembarque"][1][3] = "2024-09-20", "Outro"
    assert "--existing" in refusal("kobo", workbook(other))[0]


def test_a_form_without_repeats_is_read_as_landings_with_its_groups_names(load):
    header = "saida-data,chegada-data,viagem/2. Porto,viagem/petrecho,peso_vermelha_viva_kg,_notes"
    load("landings", f"{header}\n2024-06-18,2024-06-20,natal,covo,4,x\n")
    assert (Landing.objects.get().days_at_sea, Landing.objects.get().notes) == (3, "")
