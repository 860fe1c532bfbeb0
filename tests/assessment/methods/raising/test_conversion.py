from datetime import date

import numpy as np
import pandas as pd
import pytest

from assessment.methods.raising.allometry import fit_equation
from assessment.methods.raising.conversion import LENGTHS, WEIGHTS, Converter, Equation

CL, TL, TAIL = LENGTHS
WHOLE_G, TAIL_G = WEIGHTS
DAY = date(2020, 6, 1)
MALES = Equation(CL, TL, 1.61, 0.86, sex="M")
TAILS = Equation(WHOLE_G, TAIL_G, 0, 0.33, is_power=False)


def measure(equations, gives, *lobsters):
    frame = pd.DataFrame(
        [{"sex": "M", "date": DAY} | each for each in lobsters], columns=["sex", "date", *LENGTHS, *WEIGHTS]
    )
    return Converter(equations).measure(frame, gives).round().fillna(-1).tolist()


def test_75_mm_of_cephalothorax_is_the_published_205_mm_in_a_male_and_back():
    assert measure([MALES], TL, {CL: 75}) == [205]
    assert measure([MALES], CL, {TL: 205}) == [75]


def test_what_was_measured_stands_and_what_no_equation_serves_is_unknown():
    assert measure([MALES], CL, {CL: 80, TL: 205}, {TL: 205, "sex": "U"}, {TAIL: 130}) == [80, -1, -1]


def test_equations_chain_but_a_length_never_comes_from_a_weight():
    equations = [MALES, Equation(TL, WHOLE_G, -8.57, 2.71), TAILS, Equation(TAIL, TAIL_G, -8, 2.6)]
    assert measure(equations, TAIL_G, {CL: 75}, {CL: 75, WHOLE_G: 1000}) == [
        round(0.33 * np.exp(-8.57) * 205.01**2.71),
        330,
    ]
    assert measure(equations, CL, {TAIL: 130, WHOLE_G: 350}) == [-1]


def test_the_first_equation_that_holds_on_the_day_is_used():
    newer = Equation(CL, TL, 0, 3, is_power=False, valid_from=date(2020, 1, 1))
    assert measure([newer, MALES], TL, {CL: 75}, {CL: 75, "date": date(2019, 1, 1)}) == [225, 205]


def test_only_a_proportional_equation_for_both_sexes_converts_a_catch():
    others = [Equation(WHOLE_G, TAIL_G, -0.5, 0.9), Equation(WHOLE_G, TAIL_G, 0, 0.4, is_power=False, sex="F")]
    assert Converter(others).tail_share(DAY) is None
    assert Converter([*others, TAILS.inverse()]).tail_share(DAY) == pytest.approx(0.33)


def test_a_fit_recovers_the_mean_curve_despite_slips():
    rng = np.random.default_rng(1)
    x = rng.uniform(50, 130, 2000)
    y = 0.002 * x**2.8 * rng.lognormal(-0.02, 0.2, 2000)
    x[:20] /= 10
    fit = fit_equation(x, y, CL, WHOLE_G)
    assert fit.b.lower < 2.8 < fit.b.upper
    assert fit.equation(np.array([80.0]))[0] == pytest.approx(0.002 * 80**2.8, rel=0.01)
    assert (fit.used[:20].sum(), fit.used[20:].mean()) == (0, pytest.approx(1, abs=0.002))


@pytest.mark.parametrize(("count", "cause"), [(29, "At least 30"), (200, "agree too poorly")])
def test_too_few_or_unrelated_lobsters_give_a_reason(count, cause):
    x, y = np.random.default_rng(1).uniform(50, 130, (2, count))
    assert cause in str(fit_equation(x, y, CL, TL))
