import pytest
from hypothesis import given
from hypothesis import strategies as st

from sampling.tables.numbers import parse_number


@given(st.integers(-(10**12), 10**12), st.booleans(), st.sampled_from(".,"))
def test_a_number_survives_being_written_in_either_convention(hundredths, grouped, mark):
    text = format(hundredths / 100, ",.2f" if grouped else ".2f")
    if mark == ",":
        text = text.translate(str.maketrans(",.", ".,"))
    assert parse_number(text, mark) == hundredths / 100


@pytest.mark.parametrize(
    "text", ["8o.5", "1.2.3", "12,34", "inf", "1e999", "1_000", "12 kg", "<5", "0,123", "٣", "1 2"]
)
def test_what_is_not_plainly_a_number_is_none(text):
    assert parse_number(text, ".") is None


@pytest.mark.parametrize(
    ("text", "number"), [("1\u00a0234,5", 1234.5), ("\u22123", -3), ("1,5E-03", 0.0015), (",5", 0.5)]
)
def test_typographic_and_scientific_forms(text, number):
    assert parse_number(text, ",") == number


@pytest.mark.parametrize(("text", "mark", "other"), [("3.155E+03", ".", ","), ("3,155E+03", ",", ".")])
def test_the_mark_before_an_exponent_is_a_decimal_mark(text, mark, other):
    assert parse_number(text, mark) == 3155
    assert parse_number(text, other) is None
