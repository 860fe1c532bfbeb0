import numpy as np
import pandas as pd
import pytest

from sampling.tables import BadInput
from tests.assessment.methods.results import failed, holds, values

EFFORT = np.linspace(100, 1000, 10)


def years(catch, effort=EFFORT):
    return pd.DataFrame({"year": 2000 + np.arange(len(catch)), "catch": catch, "effort": effort})


class TestEquilibrium:
    def test_stocks_in_balance_give_their_true_msy(self, run):
        """With r = 0.6, K = 5,000 and q = 0.0005, or 0.001 for Fox."""
        schaefer, fox = (
            0.0005 * EFFORT * 5000 * (1 - 0.0005 * EFFORT / 0.6),
            0.001 * EFFORT * 5000 * np.exp(-0.001 * EFFORT / 0.6),
        )
        assert values(run("equilibrium", years(schaefer)), "msy", "effort_msy") == pytest.approx([750, 600])
        assert values(run("equilibrium", years(fox), shape="Fox"), "msy", "effort_msy") == pytest.approx(
            [3000 / np.e, 600]
        )

    def test_the_interval_covers_the_truth_at_its_nominal_rate(self, run, rng):
        results = [
            run("equilibrium", years(EFFORT * (2.5 - EFFORT / 480 + rng.normal(0, 0.1, 10)))) for _ in range(150)
        ]
        assert 135 <= sum(holds(result.estimates["msy"], 750) for result in results) <= 148

    def test_a_peak_never_reached_is_flagged_and_a_rising_cpue_gives_none(self, run):
        assert failed(run("equilibrium", years(EFFORT * (2.5 - EFFORT / 2000)))) == {"range"}
        assert "does not fall" in run("equilibrium", years(EFFORT**2)).reason.en

    def test_a_catch_unrelated_to_effort_fails_a_check(self, run, rng):
        assert "explained" in failed(run("equilibrium", years(1000 * rng.lognormal(0, 0.2, 10))))

    def test_a_catch_without_effort_is_refused(self, run):
        with pytest.raises(BadInput, match="no effort"):
            run("equilibrium", years(EFFORT, EFFORT - 100))


class TestRemoval:
    @pytest.fixture
    def emptied(self):
        """A closed stock of 10,000, of which a unit of effort takes 0.0002."""
        left = 10_000 * np.cumprod(np.append(1, 1 - 0.0002 * EFFORT))
        return years(-np.diff(left))

    def test_a_closed_stock_gives_its_true_biomass(self, run, emptied):
        result = run("removal", emptied, q=0.0002)
        assert values(result, "biomass", "exploited_share") == pytest.approx([10_000, emptied["catch"].sum() / 10_000])
        assert result.status == "ok"

    def test_the_quartiles_are_those_of_drawing_q_and_keeping_what_is_possible(self, run, emptied, rng):
        qs = rng.normal(0.0006, 0.0004, 400_000)
        qs = qs[(qs > 0) & (qs < 0.001)]
        expected = np.quantile(
            emptied["catch"].sum() / (1 - (1 - np.outer(qs, EFFORT)).prod(axis=1)), [0.25, 0.5, 0.75]
        )
        result = run("removal", emptied, q=0.0006, q_sd=0.0004)
        assert values(result, "lower_quartile", "biomass", "upper_quartile") == pytest.approx(expected, rel=0.002)

    def test_q_is_the_size_of_the_slope_of_ln_cpue(self, run):
        assert run("removal", years(EFFORT * np.exp(-0.0004 * EFFORT))).settings["q"] == pytest.approx(0.0004)
        assert "gives no q" in run("removal", years(3 * EFFORT)).reason.en

    def test_it_does_not_apply_when_a_year_would_take_everything(self, run, emptied):
        assert "effort of 2009" in run("removal", emptied, q=0.001).reason.en

    def test_a_stock_that_renews_itself_fails_a_check(self, run):
        assert failed(run("removal", years(3 * EFFORT), q=0.0008)) == {"fit"}
