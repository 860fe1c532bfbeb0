"""The size-structured model in the shared steps of an assessment. It brings in nutpie and numba."""

from collections.abc import Callable
from functools import partial

import numpy as np

from assessment.methods.assessing.model import Assessed, Model
from assessment.methods.assessing.netcdf import as_netcdf
from assessment.methods.assessing.scenarios import Scenario
from assessment.methods.numerics.convergence import FOR_MEDIANS
from assessment.methods.result import Check, Floats, Result
from assessment.methods.size_structured import checks, sample_fit, size_options, sources, tables
from assessment.methods.size_structured.data import SizeData
from assessment.methods.size_structured.future import Future
from assessment.methods.size_structured.inference import Fit, infer
from assessment.methods.size_structured.model_settings import ModelSettings
from assessment.methods.size_structured.posterior import Posterior
from assessment.methods.size_structured.settings import SizeSettings
from sampling.language import Text, say

_Assessed = Assessed[Posterior, Fit, Future]
#: The draws that a run keeps.
_KEPT = ("msy", "bmsy", "fmsy", "spr", "m", "steepness", "creep", *tables.YEARLY)


class SizeModel(Model[Posterior, Fit, Future]):
    settings: SizeSettings
    peel_bar = FOR_MEDIANS

    def __init__(self, data: SizeData, settings: SizeSettings) -> None:
        self.data, self.series, self.settings = data, data.totals, settings

    def infer(self, scenario: Scenario[ModelSettings]) -> Fit:
        return infer(self.data, scenario, self.settings)

    def infer_peel(self, scenario: Scenario[ModelSettings]) -> Fit:
        effort = {"chains": self.peel_chains, "draws": max(self.settings.draws // 2, 10)}
        return infer(self.data, scenario, self.settings.model_copy(update=effort), self.peel_bar)

    def can_fit(self, scenario: Scenario[ModelSettings]) -> bool:
        has_lengths = self.data.samples["year"].min() < self.series.first_year + scenario.years
        return bool(has_lengths) and super().can_fit(scenario)

    def failure(self, findings: Text) -> Text:
        return say(
            "The sampler did not converge, even on two longer tries. {findings} Look for lengths that contradict "
            "the growth curve or the index, and for a gear whose sizes changed over the years; then try narrower "
            "priors or more draws.",
            findings=findings,
        )

    def future(self, posterior: Posterior, rng: np.random.Generator) -> Future:
        return Future(posterior, self.data, rng)

    def compared(self, posterior: Posterior) -> dict[str, Floats]:
        return {"biomass": posterior.biomass[:, -1], "spr": posterior.spr}

    def describe(self, result: Result, assessed: _Assessed) -> None:
        data, posterior, future = self.data, assessed.posterior, assessed.future
        catches = [*result.settings["catches"], assessed.limits.proposed, float(self.series.catch[-1])]
        heaviest = max(assessed.pooled, key=lambda fit: fit.scenario.weight)
        by_source, conflict = sources.compare(data, heaviest, self.settings.seed)
        result.checks.append(conflict)
        result.estimates = tables.estimates(posterior, future.stock_draws(), assessed.limits)
        result.tables = {
            "by_year": tables.by_year(data, posterior),
            **sample_fit.tables(data, posterior),
            "selectivity": tables.selectivity(data, posterior),
            "growth": tables.growth(data, posterior),
            "sources": by_source,
            "priors": tables.priors(data, assessed.pooled, np.random.default_rng(self.settings.seed)),
            "size_options": size_options.table(future, catches, self.settings),
        }

    def checks(self, result: Result, assessed: _Assessed) -> list[Check]:
        return checks.of(result, assessed.fits, assessed.posterior)

    def posterior_file(self, assessed: _Assessed) -> Callable[[dict[str, str]], bytes]:
        return partial(as_netcdf, self.series, assessed.posterior, _KEPT, assessed.seen_by_all, self.settings.chains)
