"""The production model in the shared steps of an assessment. It brings in nutpie and numba."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from assessment.methods.assessing import pipeline
from assessment.methods.assessing.model import Assessed, Model
from assessment.methods.assessing.scenarios import Scenario
from assessment.methods.assessing.series import StockData
from assessment.methods.method import Progress
from assessment.methods.production import checks, comparison, netcdf, prior_shifts, tables
from assessment.methods.production.inference import Fit, infer
from assessment.methods.production.posterior import Posterior
from assessment.methods.production.projection import Future
from assessment.methods.production.settings import ModelSettings, ProductionSettings
from assessment.methods.result import Check, Floats, Record, Result
from sampling.language import Text, say

_Assessed = Assessed[Posterior, Fit, Future]
_LONG_SERIES = 30


def estimate(
    result: Result,
    data: StockData,
    scenarios: Sequence[Scenario[ModelSettings]],
    settings: ProductionSettings,
    progress: Progress,
) -> None:
    """Fills in the result."""
    pipeline.assess(result, ProductionModel(data, settings), scenarios, progress)


class ProductionModel(Model[Posterior, Fit, Future]):
    settings: ProductionSettings

    def __init__(self, series: StockData, settings: ProductionSettings) -> None:
        self.series, self.settings = series, settings

    def infer(self, scenario: Scenario[ModelSettings]) -> Fit:
        return infer(self.series, scenario, self.settings)

    def infer_peel(self, scenario: Scenario[ModelSettings]) -> Fit:
        """A short series mixes more slowly, but its draws cost less."""
        settings = self.settings
        draws = settings.draws if len(self.series.years) < _LONG_SERIES else settings.draws * 2 // 3
        effort = {"chains": self.peel_chains, "draws": draws, "tune": settings.tune * 3 // 5}
        return infer(self.series, scenario, settings.model_copy(update=effort))

    def failure(self, findings: Text) -> Text:
        return say(
            "The sampler did not converge, even on a longer second try. {findings} Look for indices that contradict "
            "each other or the catch or that end early, and for a prior of K in the wrong unit; then try narrower "
            "priors or more draws.",
            findings=findings,
        )

    def future(self, posterior: Posterior, rng: np.random.Generator) -> Future:
        return Future(posterior, int(self.series.years[-1]), rng)

    def compared(self, posterior: Posterior) -> dict[str, Floats]:
        return {"k": posterior.k, "r": posterior.r}

    def scores(self, fits: Sequence[Fit]) -> dict[str, Record]:
        return comparison.loo(self.series, fits)

    def describe(self, result: Result, assessed: _Assessed) -> None:
        result.estimates = tables.estimates(assessed.posterior, assessed.limits)
        result.tables = {
            "by_year": tables.by_year(self.series, assessed.posterior),
            "by_series": tables.by_series(assessed.fits),
            **prior_shifts.tables(assessed.pooled, assessed.posterior),
        }

    def checks(self, result: Result, assessed: _Assessed) -> list[Check]:
        return checks.of(result, assessed.fits)

    def posterior_file(self, assessed: _Assessed) -> Callable[[dict[str, str]], bytes]:
        return partial(netcdf.write, self.series, assessed.posterior, assessed.seen_by_all, self.settings.chains)
