"""What the model makes of its tables, and what it refuses."""

import numpy as np
import pandas as pd
import pytest

from assessment.methods.result import NotEstimable
from assessment.simulator.sized import by_size
from sampling.tables import BadInput
from tests.assessment.methods.size_structured.stocks import pooled, prepared, short_stock, tags


@pytest.fixture
def stock():
    return short_stock()


def notes(found):
    return " ".join(note.en for note in found.notes)


def test_a_year_with_no_split_takes_the_mix_of_the_nearest_years(stock):
    rows = [(year, None, 100) for year in range(2014, 2026) if year not in (2018, 2022)]
    rows += [(2018, "trap", 80), (2018, "Diving", 20), (2022, "TRAP", 40), (2022, "diving", 60)]

    data, _, _, found = prepared(stock, {"catch": pd.DataFrame(rows, columns=["year", "gear", "catch"])})

    assert data.gears == ["diving", "trap"]
    assert data.catch[:, 0] == pytest.approx([20, 20, 20, 20, 20, 30, 40, 50, 60, 60, 60, 60])
    assert data.catch.sum(axis=1) == pytest.approx(100)
    assert "takes the mix of gears" in notes(found)


def test_tables_with_no_gear_and_no_sex_give_one_sample_a_year(stock):
    data = prepared(stock, pooled(stock))[0]

    assert data.gears == [""]
    assert data.samples["year"].is_unique
    assert data.shares.sum(axis=1) == pytest.approx(1)


@pytest.mark.parametrize(
    ("stated", "size"),
    [({"effective_size": 100, "landings": 5}, 75), ({"landings": 20}, 50), ({}, 300 / 13)],
)
def test_a_sample_counts_by_its_effective_size_or_its_landings_and_not_by_its_lobsters(stock, stated, size):
    lengths = stock.tables["lengths"].drop(columns="landings").assign(**stated)

    for times in (1, 1000):
        data = prepared(stock, {"lengths": lengths.assign(count=times * lengths["count"])})[0]
        assert data.samples["size"].to_numpy() == pytest.approx(size)


def test_narrow_classes_are_joined_without_moving_the_mean(stock):
    lengths = stock.tables["lengths"]
    fine = pd.concat(lengths.assign(length_mid=lengths["length_mid"] + step) for step in range(-2, 3))

    wide, narrow = (prepared(stock, {"lengths": each.reset_index(drop=True)})[0] for each in (lengths, fine))

    assert narrow.width == 5
    assert narrow.shares @ narrow.mids == pytest.approx(wide.shares @ wide.mids, abs=0.1)


def test_the_stock_starts_fished_only_if_its_first_catches_are_large(stock):
    whole = by_size(np.random.default_rng(1), peak_f=0.4)

    assert prepared(stock)[3].chosen["start"] == "fished"
    assert prepared(whole)[3].chosen["start"] == "unfished"


def test_the_share_of_a_class_within_size_limits_follows_its_edges(stock):
    data = prepared(stock)[0]
    legal = dict(zip(data.lower_edges, data.legal_shares(77, 121), strict=True))

    assert [legal[edge] for edge in (70, 75, 80, 115, 120, 125)] == pytest.approx([0, 0.6, 1, 1, 0.2, 0])


def in_centimetres(stock):
    return {"lengths": stock.tables["lengths"].assign(length_mid=lambda rows: rows["length_mid"] / 10)}


def as_total_length(stock):
    return {"lengths": stock.tables["lengths"].assign(length_mid=lambda rows: rows["length_mid"] * 2.6)}


def renaming(name, gear):
    return lambda stock: {name: stock.tables[name].replace({"gear": {"diving": gear}})}


@pytest.mark.parametrize(
    ("change", "settings", "message"),
    [
        (in_centimetres, {}, "same unit and kind of length"),
        (as_total_length, {}, "same unit and kind of length"),
        (lambda stock: {"lengths": stock.tables["lengths"].assign(measure="tail")}, {"measure": "total"}, "mix kinds"),
        (renaming("catch", "gillnet"), {}, "no lengths are of the gear gillnet"),
        (renaming("lengths", "gillnet"), {}, "no catch is of the gear gillnet"),
        (renaming("lengths", None), {}, "some rows name no gear"),
        (lambda stock: {"lengths": stock.tables["lengths"].replace({"year": {2025: 2031}})}, {}, "lengths for 2031"),
        (lambda stock: {"catch": stock.tables["catch"].replace({"year": {2014: 2025}})}, {}, "both a total and"),
        (lambda stock: {"tags": tags(9).assign(length_release=8.0)}, {}, "released at about 8"),
        (lambda stock: {}, {"index_gear": "gillnet"}, "index_gear"),
        (lambda stock: {}, {"index_gears": [{"series": "nets", "gear": "trap"}]}, "there is no index “nets”"),
    ],
)
def test_bad_input_is_refused_with_its_cause(stock, change, settings, message):
    with pytest.raises(BadInput, match=message):
        prepared(stock, change(stock), **settings)


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("lengths", lambda rows: rows.head(12).assign(count=5), "Measure at least 200"),
        ("lengths", lambda rows: rows[rows["length_mid"] % 20 == 2.5], "classes under 15 mm"),
        ("index", lambda rows: rows.tail(3), "needs at least 5"),
    ],
)
def test_too_little_data_says_what_to_sample(stock, name, change, message):
    with pytest.raises(NotEstimable) as raised:
        prepared(stock, {name: change(stock.tables[name])})

    assert message in raised.value.reason.en


def test_tags_with_no_sex_or_no_recapture_are_left_out_with_a_note(stock):
    table = tags(10)
    table.loc[0, "sex"], table.loc[1, "length_recapture"] = "U", None

    data, _, _, found = prepared(stock, {"tags": table})

    assert len(data.tags) == 8
    assert "were left out" in notes(found)
