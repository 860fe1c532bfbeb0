"""The fast density against finite differences, against the plain statement in PyMC, and against the NumPy stock."""

import numpy as np
import pytest
from scipy import special

from assessment.methods.size_structured import density
from assessment.methods.size_structured.coordinates import Coordinates
from assessment.methods.size_structured.posterior import posterior_of
from assessment.methods.size_structured.problem import Problem
from tests.assessment.methods.size_structured.stocks import pooled, prepared, short_stock, tags

pytestmark = pytest.mark.slow

RELEASES = {"minimum_size": 77, "release_mortality": 0.3, "dome": 0.6}


def with_everything():
    """A start that is fished, a closed year, a split index, tags, and a sample with no sex."""
    stock = short_stock()
    catch, lengths = stock.tables["catch"].copy(), stock.tables["lengths"].copy()
    catch.loc[catch["year"] == 2016, "catch"] = 0
    lengths.loc[(lengths["year"] == 2025) & (lengths["sex"] == "M"), "sex"] = None
    tables = {"catch": catch, "lengths": lengths, "tags": tags(20)}
    return Problem(*prepared(stock, tables, splits=[{"year": 2020}], **RELEASES)[:2])


def unfished_and_on_board():
    settings = RELEASES | {"start": "unfished", "lengths_before_release": True, "open_months": None}
    return Problem(*prepared(short_stock(), pooled(short_stock()), **settings)[:2])


def slopes_of(function, point):
    steps = 1e-5 * np.eye(len(point))
    return np.array([(function(point + step) - function(point - step)) / 2e-5 for step in steps])


@pytest.mark.parametrize("make", [with_everything, unfished_and_on_board])
def test_the_gradient_is_that_of_finite_differences(make, rng):
    coordinates = Coordinates.at_mode(make().given)
    point = rng.normal(size=coordinates.dimensions)

    expected = slopes_of(lambda each: coordinates.misfit(each)[0], point)

    assert coordinates.misfit(point)[1] == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("make", [with_everything, unfished_and_on_board])
def test_the_density_and_its_gradient_are_those_of_the_plain_statement(make, rng):
    from assessment.methods.size_structured.pymc_model import build

    problem = make()
    coordinates, model = Coordinates.at_mode(problem.given), build(problem)
    plain = model.compile_fn([model.logp(), model.dlogp()], inputs=model.value_vars, mode="FAST_COMPILE")
    mean, sd = problem.given.priors

    def plain_point(point):
        values = coordinates.values(point[None])[0]
        standard = coordinates.plain(point)[: len(mean)]
        standard[density.LOG_R0] = (values[density.LOG_R0] - mean[density.LOG_R0]) / sd[density.LOG_R0]
        return np.concatenate([standard, values[len(mean) :]])

    def log_stretch(point):
        """All of the change of coordinates but the level of F has a constant determinant."""
        level = coordinates.plain(point)[density.LOG_R0]
        return np.log(special.expit(level) / np.logaddexp(0, level))

    differences = []
    for point in rng.normal(size=(3, coordinates.dimensions)):
        misfit, gradient = coordinates.misfit(point)
        value, slopes = plain(dict(zip(("standard", "log_f"), np.split(plain_point(point), [len(mean)]), strict=True)))
        stretch = slopes_of(plain_point, point)
        differences.append(misfit + value + np.linalg.slogdet(stretch)[1])
        assert -gradient == pytest.approx(stretch @ slopes + slopes_of(log_stretch, point), abs=2e-3)
    assert np.ptp(differences) < 1e-3


@pytest.mark.parametrize("start", ["fished", "unfished"])
def test_the_catch_that_is_reported_is_the_one_that_was_fitted(start, rng):
    """At the mode the catches' errors balance the prior of R0 exactly, but only if both follow the same stock."""
    problem = Problem(*prepared(short_stock(), pooled(short_stock()), start=start, **RELEASES)[:2])
    values = Coordinates.at_mode(problem.given).values(np.zeros((1, problem.dimensions)))
    mean, sd = problem.given.priors[:, density.LOG_R0]

    errors = np.log(problem.data.totals.catch / posterior_of(problem, values, rng).catch[0])

    assert errors.sum() / problem.given.catch_sd**2 == pytest.approx(
        (values[0, density.LOG_R0] - mean) / sd**2, abs=0.05
    )


@pytest.mark.parametrize("make", [with_everything, unfished_and_on_board])
def test_the_lengths_that_are_reported_are_those_that_were_fitted(make, rng):
    problem = make()
    coordinates, point = Coordinates.at_mode(problem.given), rng.normal(size=problem.dimensions)
    without = Coordinates(coordinates.given._replace(samples=problem.given.samples[:0]))
    posterior = posterior_of(problem, coordinates.values(point[None]), rng)
    sizes, shares = problem.data.samples["size"].to_numpy(), posterior.length_shares[0] + density.LEAST_SHARE
    alpha = posterior.theta * sizes[:, None] * shares / shares.sum(axis=1, keepdims=True)

    by_class = special.gammaln(alpha + sizes[:, None] * problem.data.shares) - special.gammaln(alpha)
    by_sample = special.gammaln(alpha.sum(axis=1) + sizes) - special.gammaln(alpha.sum(axis=1))

    expected = without.misfit(point)[0] - coordinates.misfit(point)[0]
    assert by_class.sum() - by_sample.sum() == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("x", [1e-3, 0.7, 6.9, 50, 1e15])
def test_the_rise_of_log_gamma_is_exact_even_where_the_two_are_huge(x):
    value, slope = density._log_rising(x, 3)

    assert value == pytest.approx(np.log(x * (x + 1) * (x + 2)), abs=1e-8)
    assert slope == pytest.approx(1 / x + 1 / (x + 1) + 1 / (x + 2), rel=1e-7)
