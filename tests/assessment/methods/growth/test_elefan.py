import numpy as np
import pandas as pd
import pytest

from assessment.methods.growth.elefan.samples import restructure
from assessment.methods.growth.elefan.search import score_curves
from assessment.simulator.studies import Females
from benchmarks.elefan import plain_score
from sampling.tables import BadInput
from tests.assessment.methods.results import failed, holds, values

#: They grow fast and alike, and are caught from small, so their year classes stand well apart.
CLEAR = Females(linf=100, k=0.8, linf_cv=0.03, m=0.6, f=0.2, selection=(10, 14))
QUICK = {"bootstrap": 0, "max_age": 5}


@pytest.fixture(scope="module")
def samples():
    return CLEAR.monthly_catches(np.random.default_rng(1), 12, 500, width=3)


def test_restructuring_agrees_with_a_sample_worked_by_hand():
    """The ratios to the moving average of three are 3/4, 9/5, 3/5, 3/4 and 2. The last score is halved once, for the
    window's overhang, and the one before it for being negative."""
    scores = np.array([3 / 4, 9 / 5, 3 / 5, 3 / 4, 2]) / 1.18 - 1
    scores[3:] /= 2
    scores[[0, 2, 3]] *= scores[[1, 4]].sum() / -scores[[0, 2, 3]].sum()
    found = restructure(np.zeros(1), np.array([[0, 1, 3, 1, 1, 2, 0.0]]), 0, 1, 3)
    assert found.scores[0] == pytest.approx([0, *scores, 0])
    assert found.asp == pytest.approx(scores[[1, 4]].sum())


@pytest.mark.parametrize("max_age", [0, 3.5])
def test_the_compiled_scorer_agrees_with_a_plain_one(rng, max_age):
    samples = restructure(2020 + np.sort(rng.random(9) * 2), rng.poisson(4, (9, 30)).astype(float), 10, 3, 5)
    curves = rng.uniform([50, 0.1, 0, 0, 0], [130, 2, 1, 1.5, 1], (300, 5))
    assert score_curves(curves, samples, float(max_age)) == pytest.approx(
        [plain_score(each, samples, max_age) for each in curves]
    )


def test_clear_year_classes_give_the_true_curve(run, samples):
    result = run("growth-elefan", samples, max_age=5, bootstrap=30)
    assert values(result, "linf", "k") == pytest.approx([100, 0.8], rel=0.12)
    assert values(result, "t_anchor") == pytest.approx(0.25, abs=0.12)
    assert holds(result.estimates["k"], 0.8)
    assert not failed(result) & {"progression", "bounds", "surface"}


def test_a_seasonal_swing_is_found(run, rng):
    rows = []
    for day in pd.date_range("2020-01-15", periods=24, freq="30D"):
        time = day.year + (day.day_of_year - 1) / 365
        births = np.repeat(np.floor(time - 0.25) + 0.25 - np.arange(3), 150)
        swing = 0.8 / (2 * np.pi) * (np.sin(2 * np.pi * (time - 0.6)) - np.sin(2 * np.pi * (births - 0.6)))
        lengths = 100 * (1 - np.exp(-0.6 * (time - births + swing))) + rng.normal(0, 2, 450)
        rows += [(day, length // 2 * 2 + 1) for length in lengths if length > 4]
    table = pd.DataFrame(rows, columns=["date", "length_mid"]).value_counts().reset_index()
    result = run("growth-elefan", table, seasonal=True, moving_average=7, **QUICK | {"max_age": 3})
    assert values(result, "c", "ts") == pytest.approx([0.8, 0.6], abs=0.1)


def test_samples_that_do_not_move_and_an_optimum_on_a_bound_are_reported(run, rng, samples):
    still = pd.concat(Females().catch(rng, 300).assign(date=f"2020-{month:02}-15") for month in range(1, 13))
    assert {"progression", "surface"} <= failed(run("growth-elefan", still, **QUICK))
    assert "bounds" in failed(run("growth-elefan", samples, k_range=[0.4, 0.7], fixed={"linf": 100}, **QUICK))


def test_the_order_of_rows_and_empty_classes_do_not_matter(run, samples):
    grid = samples.pivot_table("count", "length_mid", "date", fill_value=0).stack().rename("count").reset_index()
    one, other = (run("growth-elefan", table, **QUICK) for table in (samples, grid[::-1]))
    assert one.estimates == other.estimates


def test_an_even_window_is_refused(run, samples):
    with pytest.raises(BadInput, match="odd number"):
        run("growth-elefan", samples, moving_average=4)
