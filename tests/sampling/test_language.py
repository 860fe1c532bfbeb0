from datetime import date

import pytest
from django.utils import translation

from sampling.language import Text, localised, say, year_spans


@pytest.mark.parametrize(
    ("value", "spec", "pt", "en"),
    [
        (6192.4, "amount", "6.192", "6,192"),
        (34.56, "amount", "34,6", "34.6"),
        (0.04567, "amount", "0,0457", "0.0457"),
        (0, "amount", "0", "0"),
        (1979, "", "1979", "1979"),
        (0.996, "chance", ">99%", ">99%"),
        (0.0, "chance", "<1%", "<1%"),
        (0.928, "chance", "93%", "93%"),
        (date(2025, 3, 4), "", "04/03/2025", "2025-03-04"),
    ],
)
def test_values_are_written_as_each_language_writes_them(value, spec, pt, en):
    assert Text.of(value, spec) == Text(pt=pt, en=en)


def test_a_text_prints_in_the_active_language():
    text = say("line {line}", line=7)
    with translation.override("pt-br"):
        assert str(text) == "linha 7"
    assert str(text) == "line 7"


def test_a_users_text_is_neither_a_template_nor_a_number():
    assert say("value “{value}”", value="{0.__class__} 1,5").pt == "valor “{0.__class__} 1,5”"


def test_localised_picks_one_language_at_any_depth():
    assert localised({"a": [{"pt": "sim", "en": "yes"}], "pt": 1}, "pt") == {"a": ["sim"], "pt": 1}


def test_year_spans_shorten_only_stretches_of_three_or_more():
    assert year_spans([1975, 1965, 1966, 1970, 1971, 1972]) == ["1965", "1966", "1970–1972", "1975"]
