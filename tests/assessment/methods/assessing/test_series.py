import numpy as np
import pandas as pd
import pytest

from assessment.methods.assessing.series import prepare
from sampling.tables import BadInput


def tables(catch_years=range(2001, 2009), index_years=range(2001, 2009), catch=5.0, **index):
    return {
        "catch": pd.DataFrame({"year": catch_years, "catch": catch}),
        "index": pd.DataFrame({"year": index_years, "value": 1.0, **index}),
    }


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (tables(catch_years=[2001, 2002, 2006, 2008]), "catch: there is no catch for 2003–2005, 2007"),
        (tables(index_years=range(2001, 2010)), "index: the index has values for 2009"),
        (tables(catch_years=[*range(2001, 2009), 2004]), "impossible values in 2004"),
        (tables(catch=[1, 2, np.nan, 4, 5, 6, 7, 8]), "impossible values in 2003"),
    ],
)
def test_tables_that_do_not_add_up_are_refused_by_year(given, cause):
    with pytest.raises(BadInput, match=cause):
        prepare(given)


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        (tables(catch=0.0), "Every catch is zero"),
        (tables(index_years=[2001, 2005]), "at least 5"),
        (tables(value=np.nan), ": 0"),
    ],
)
def test_too_little_data_is_not_estimable_and_says_what_would_help(fit, given, reason):
    result = fit(given)
    assert (result.status, result.estimates) == ("not_estimable", {})
    assert reason in str(result.reason)


def test_a_missing_standard_error_is_not_taken_for_a_perfect_value():
    data = prepare(tables(index_years=[2001, 2002, 2003], se=[0.2, np.nan, 0.4]))
    assert list(data.observations["se"]) == pytest.approx([0.2, 0.3, 0.4])
    assert "mean of their series" in str(data.notes[0])


def test_a_series_of_one_value_is_left_out_with_a_note():
    data = prepare(tables(series=["a"] * 7 + ["b"]))
    assert data.series == ["a"]
    assert "Left out: b" in str(data.notes[0])


def test_one_index_given_twice_in_two_units_is_refused(green_tables):
    index = green_tables["index"]
    twice = pd.concat([index, index.assign(series="grams", value=(index["value"] * 1000).round(1))[3:]])
    with pytest.raises(BadInput, match="“CPUE” and “grams” are the same index"):
        prepare(green_tables | {"index": twice})


@pytest.mark.parametrize(
    ("column", "usual", "odd", "cause"),
    [
        ("status", "A", "M", "2008 is marked as missing"),
        ("status", "", "parcial", "or partial"),
        ("unit", "t", "kg", "one unit"),
    ],
)
def test_a_catch_that_its_own_columns_disown_is_refused(column, usual, odd, cause):
    given = tables()
    given["catch"][column] = [usual or None] * 7 + [odd]
    with pytest.raises(BadInput, match=cause):
        prepare(given)
