import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from sampling.fields import NumberField


@pytest.mark.parametrize(
    ("text", "number"), [("82,5", 82.5), ("82.5", 82.5), ("280,241", 280.241), ("1.234,5", 1234.5)]
)
def test_in_portuguese_either_mark_works_where_it_is_plain(text, number):
    with translation.override("pt-br"):
        assert NumberField().clean(text) == number


@pytest.mark.parametrize(("language", "text"), [("pt-br", "6.192"), ("en", "6,192"), ("en", "8o"), ("en", "nan")])
def test_a_doubtful_number_is_refused(language, text):
    with translation.override(language), pytest.raises(ValidationError):
        NumberField().clean(text)


@pytest.mark.parametrize("number", [280.241, 300.0, 0.1 + 0.2, 1e-7])
def test_what_is_shown_reads_back_exactly(number):
    with translation.override("pt-br"):
        assert NumberField().clean(NumberField().prepare_value(number)) == number
