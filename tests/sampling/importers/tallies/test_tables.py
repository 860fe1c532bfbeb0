from datetime import date

import pytest

from sampling.models import CatchAtAge, GradeLength, GradeWeight, LengthCount

LONG = "data;CC (mm);n\n03/06/2024;72,5;4\n03/06/2024;77,5;0\n18/07/2024;72,5;9\n"
EXPECTED = [(2024, 6, 3, 72.5, 4), (2024, 6, 3, 77.5, 0), (2024, 7, 18, 72.5, 9)]


def counts():
    return sorted(LengthCount.current().values_list("year", "month", "day", "length_mid_mm", "count"))


class TestLengths:
    @pytest.mark.parametrize(
        "text",
        [
            LONG,
            "Classe de CC\nCC (cm);03/06/2024;18/07/2024;Total\n7,0-7,5;4;9;13\n7,5 |- 8,0;0;;0\nTotal;4;9;13\n",
            "measure,lower limit,2024-06-03,2024-07-18\nCL,70,4,9\nCL,75,0,\n",
        ],
    )
    def test_long_and_wide_give_the_same(self, load, text):
        assert load("lengths", text, species="SLC").totals == {"specimens": 13, "dates": 2, "mean_length_mm": 72.5}
        assert counts() == EXPECTED
        assert set(LengthCount.objects.values_list("measure", flat=True)) == {"cephalothorax_mm"}

    def test_a_workbooks_header_may_hold_dates_months_and_years(self, load, workbook):
        load("lengths", workbook({"A": [["CT", date(2024, 6, 3), "jul/24", 2023], [205, 1, 2, 3]]}), species="SLC")
        assert set(LengthCount.objects.values_list("month", "day", "count")) == {
            (6, 3, 1),
            (7, None, 2),
            (None, None, 3),
        }

    def test_a_date_given_again_replaces_its_classes(self, load):
        load("lengths", LONG, species="SLC")
        load("lengths", "data;CC;n\n03/06/2024;82,5;1\n", species="SLC")
        assert counts() == [(2024, 6, 3, 82.5, 1), EXPECTED[-1]]
        load("lengths", "ano;CC;n\n2024;82,5;7\n", species="SLC")
        assert counts() == [(2024, None, None, 82.5, 7)]

    @pytest.mark.parametrize(
        ("text", "cause"),
        [
            ("date,length_mid,count\n2024-06-03,72.5,4\n", "--set measure=VALUE"),
            ("CC;03/06/2024;31/06/2024\n72,5;1;1\n", "value “31/06/2024”: this is not a past date"),
            ("CL,03/06/2024,04/07/2024\n72.5,1,1\n", "--dates"),
            (LONG + "03/06/2024;72,5;1\n", "line 2 already gives this"),
        ],
    )
    def test_what_is_in_doubt_is_refused(self, refusal, text, cause):
        assert cause in refusal("lengths", text, species="SLC")[0]


@pytest.mark.parametrize(
    "text",
    [
        "ano;idade;número (milhares)\n1965;2;1,5\n1965;3;0\n1966;2;7\n",
        "year,age 2,age 3\n1965,1500,0\n1966,7000,\n",
        "idade;1965;1966\n2;1500;7000\n3;0;-\n",
    ],
)
def test_catch_at_age_in_each_layout(load, text):
    load("catch-at-age", text, species="NUL")
    assert sorted(CatchAtAge.current().values_list("year", "age", "number")) == [
        (1965, 2, 1500),
        (1965, 3, 0),
        (1966, 2, 7000),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "ano;UF;tipo;peso (kg)\n2020;CE;Tipo 05;4\n2020;CE;5 oz;6\n2020;CE;10/12;3\n2020;CE;20 up;1\n",
        "ano;UF;5;10-12;20+\n2020;CE;10;3;1\n",
    ],
)
def test_grades_in_each_layout(load, text):
    load("grades", text)
    assert dict(GradeWeight.current().values_list("grade", "weight_kg")) == {"5": 10, "10-12": 3, "20+": 1}


def test_grades_by_month_replace_their_year(load, refusal):
    load("grades", "ano;tipo;kg\n2020;5;10\n")
    load("grades", "mês;tipo;kg\n06/2020;5;4\n")
    assert list(GradeWeight.current().values_list("month", "weight_kg")) == [(6, 4)]
    assert "in ounces" in refusal("grades", "ano;tipo;kg\n2020;grande;10\n")[0]


def test_a_key_may_list_lobsters_one_by_one(load):
    load("grade-keys", "tipo;CC\n5;80\n5;80\n6;85\n", species="SLC")
    assert sorted(GradeLength.current().values_list("grade", "length_mid_mm", "count")) == [("5", 80, 2), ("6", 85, 1)]
