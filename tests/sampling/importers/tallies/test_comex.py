import pytest

from sampling.models import Export
from sampling.models.series import this_year

# Made-up figures in Comex Stat's layouts.
YEARLY = '"CO_ANO";"CO_MES";"CO_NCM";"CO_PAIS";"SG_UF_NCM";"KG_LIQUIDO";"VL_FOB"\n'
ROWS = [("06", "03061190", "CE", 100)] * 2 + [("06", "03061110", "ND", 30), ("07", "03062100", "RN", 5)]
OTHERS = [("06", "03061500", "CE", 999), ("08", "09011110", "MG", 999), ("08", "09011110", "SP", 999)]
PORTAL = ["Ano", "Mês", "Código NCM", "Descrição NCM", "UF do Produto", "Quilograma Líquido"]


def yearly(rows):
    return YEARLY + "".join(f'"2023";"{month}";"{code}";"249";"{state}";{kg};1\n' for month, code, state, kg in rows)


def stored():
    return sorted(Export.current().values_list("year", "month", "ncm", "state", "net_kg"), key=str)


def test_the_yearly_file_keeps_every_lobster_row_and_the_months_that_had_none(load):
    outcome = load("exports", yearly(ROWS + OTHERS))
    assert outcome.totals["net_kg"] == {"tails": 200, "whole": 30, "live": 5, "unstated": 0}
    assert (outcome.read, outcome.skipped) == (7, 3)
    assert stored() == [
        (2023, 6, "03061110", "", 30),
        (2023, 6, "03061190", "CE", 200),
        (2023, 7, "03062100", "RN", 5),
        (2023, 8, "03061190", "", 0),
    ]


def test_a_period_imported_again_is_replaced_and_the_others_stay(load):
    load("exports", yearly(ROWS))
    outcome = load("exports", yearly([("06", "03061190", "CE", 150)]))
    assert stored() == [(2023, 6, "03061190", "CE", 150), (2023, 7, "03062100", "RN", 5)]
    assert "which are removed: 1." in " ".join(map(str, outcome.warnings))


def test_a_whole_year_and_its_months_never_stand_together(load):
    load("exports", yearly(ROWS))
    load("exports", "Ano;Código NCM;Quilograma Líquido\n2023;0306.11.90;1.234.567\n")
    assert stored() == [(2023, None, "03061190", "", 1234567)]
    load("exports", yearly(ROWS[:1]), whole_years=True)
    assert sorted(month for _, month, *_ in stored()) == list(range(1, 13))


def test_the_portal_is_matched_by_code_and_never_by_word(load, workbook):
    rows = [
        ["2023", "11. Novembro", 3061190.0, "Outras", "Ceará", 7],
        [2023, "11. Novembro", 3061500, "Lagosta", "Ceará", 9],
    ]
    load("exports", workbook({"Resultado": [PORTAL, *rows], "Detalhamento": [["Fluxo", "Exportação"]]}))
    assert stored() == [(2023, 11, "03061190", "CE", 7)]


@pytest.mark.parametrize("flow", ["", "Exportação - "])
def test_the_horizontal_layout(load, flow):
    header = (
        f"Mês;Código NCM;{flow}2023 - Valor US$ FOB;{flow}2023 - Quilograma Líquido;{flow}2022 - Quilograma Líquido"
    )
    load(
        "exports",
        f"{header};Importação - 2023 - Quilograma Líquido\n07. Julho;3061110.0;50;10;0;99\n08. "
        f"Agosto;3061100;0;0;4;0\n",
    )
    assert stored() == [(2022, 8, "03061100", "", 4), (2023, 7, "03061110", "", 10)]
    assert Export.objects.get(year=2023).fob_usd == 50


@pytest.mark.parametrize(
    "text",
    [
        yearly(ROWS).replace("VL_FOB", "VL_FRETE"),
        "Código NCM;Importação - 2023 - Quilograma Líquido\n3061190;5\n",
        "Ano;Código NCM;Valor US$ CIF;Quilograma Líquido\n2023;3061190;1;5\n",
    ],
)
def test_imports_are_refused(refusal, text):
    assert "this file holds imports" in refusal("exports", text)[0]


def test_a_workbook_that_says_imports_only_on_its_second_sheet_is_refused(refusal, workbook):
    book = workbook(
        {"Resultado": [PORTAL, [2023, 1, 3061190, "", "Ceará", 7]], "Detalhamento": [["Fluxo", "Importação"]]}
    )
    assert "this file holds imports" in refusal("exports", book)[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (yearly([("06", "3,06E+06", "CE", 1)]), "not an NCM code"),
        (yearly([("13", "03061190", "CE", 1)]), "not a month"),
        (yearly([("06", "03061190", "CE", "")]), "a value is needed"),
        (f"Ano;NCM;Quilograma Líquido\n{this_year()};3061190;5\n", "is not over"),
        ("NCM;2023 - Valor US$ FOB\n3061190;5\n", "no net weight"),
    ],
)
def test_what_would_lose_or_misplace_lobster_is_refused(refusal, text, cause):
    assert cause in refusal("exports", text)[0]


def test_kilograms_are_whole_so_a_lone_mark_separates_thousands(load):
    assert (
        load("exports", "Ano,Mês,NCM,Quilograma Líquido\n2023,6,3061190,310.250\n").totals["net_kg"]["tails"] == 310_250
    )


def test_a_file_is_added_only_where_it_cannot_double_what_is_stored(load, refusal):
    load("exports", yearly(ROWS[:1]))
    load("exports", yearly([("06", "03061190", "PE", 7)]), existing="add")
    assert [row[-2:] for row in stored()] == [("CE", 100), ("PE", 7)]
    for text in (
        "Ano;Mês;NCM;Quilograma Líquido\n2023;6;3061190;5\n",
        "Ano;NCM;UF;Quilograma Líquido\n2023;3061190;PB;5\n",
    ):
        assert "divided as it is" in refusal("exports", text, existing="add")[0]
