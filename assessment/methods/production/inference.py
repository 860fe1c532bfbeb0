"""Puts a stock's data into the model's units, samples, and brings the draws back into the user's."""

import numpy as np

from assessment.methods import bayesian
from assessment.methods.method import Progress
from assessment.methods.production import model
from assessment.methods.production.curve import Curve
from assessment.methods.production.data import StockData
from assessment.methods.production.posterior import Posterior
from assessment.methods.production.settings import InverseGamma, ProductionSettings
from assessment.methods.result import Floats, SamplerReport

_YEARS_PER_BLOCK = 8
#: Without extra observation error its variance stays in the graph, unused, and any proper prior will do.
_IDLE_PRIOR = InverseGamma(shape=20, scale=0.2)


def infer(data: StockData, settings: ProductionSettings, progress: Progress) -> tuple[Posterior, SamplerReport]:
    problem = _ScaledProblem(data, settings)
    job = bayesian.Job(
        build=model.build,
        size=problem.size,
        data=problem.arrays(),
        start=problem.start,
        watch=problem.watched,
        chains=settings.chains,
        draws=settings.draws,
        tune=settings.tune,
        seed=settings.seed,
    )
    draws, report = bayesian.sample(job, progress)
    return problem.posterior(draws), report


class _ScaledProblem:
    def __init__(self, data: StockData, settings: ProductionSettings) -> None:
        assert settings.k_prior, "settings must have been through for_catch"
        self.data, self.settings, self.k_prior = data, settings, settings.k_prior
        self.curve = Curve.of(settings)
        self.padding = -len(data.years) % _YEARS_PER_BLOCK
        self.size = model.Size(len(data.years) + self.padding, len(data.series), settings.catch_cv > 0)
        self.catch_unit = data.catch.mean()
        self.log_index_unit = np.nanmean(np.log(data.index), axis=1)
        self.log_index = np.log(data.index) - self.log_index_unit[:, None]

    def arrays(self) -> dict[str, Floats]:
        data, settings = self.data, self.settings
        obs_prior = settings.obs_variance_prior or _IDLE_PRIOR
        constants = model.Constants(
            m=self.curve.m,
            log_r_mean=np.log(settings.r_prior.median),
            log_r_sd=settings.r_prior.sd_log,
            log_k_mean=np.log(self.k_prior.median / self.catch_unit),
            log_k_sd=self.k_prior.sd_log,
            log_start_mean=np.log(settings.initial_depletion_prior.median),
            log_start_sd=settings.initial_depletion_prior.sd_log,
            process_shape=settings.process_variance_prior.shape,
            process_scale=settings.process_variance_prior.scale,
            obs_shape=obs_prior.shape,
            obs_scale=obs_prior.scale,
            extra_obs_error=settings.obs_variance_prior is not None,
            uniform_q=settings.q_prior == "uniform",
            catch_cv=settings.catch_cv,
            log_lowest=np.log(settings.depletion_bounds[0]),
            log_highest=np.log(settings.depletion_bounds[1]),
        )
        by_year = model.ByYear(
            catch=self._pad(data.catch / self.catch_unit),
            real=self._pad(np.ones(len(data.years))),
            noisy=self._pad((data.years >= (settings.process_error_from or 0)).astype(float)),
        )
        by_index = model.ByIndex(
            log_value=self._pad(np.nan_to_num(self.log_index)),
            known_variance=self._pad(np.where(data.observed, data.se**2 + settings.fixed_obs_sd**2, 1), fill=1),
            observed=self._pad(data.observed.astype(float)),
        )
        return {"constants": np.array(constants, float), "by_year": np.array(by_year), "by_index": np.array(by_index)}

    def start(self, rng: np.random.Generator) -> dict[str, float | Floats]:
        """A point with a stock large enough to bear every catch, scattered so that R-hat can tell chains apart.

        Where a catch exceeds the stock the dynamics are clipped and flat, and a chain started there is slow to leave.
        """
        years, series = self.size.years, self.size.series
        depletion = float(np.clip(self.settings.initial_depletion_prior.median, 0.2, 0.9)) * rng.uniform(0.7, 1)
        k = max(self.k_prior.median, 4 * self.data.catch.max() / depletion) / self.catch_unit
        return {
            "log_r": np.log(self.settings.r_prior.median) + rng.uniform(-0.5, 0.5),
            "log_k": np.log(k) + rng.uniform(-0.5, 0.5),
            "log_process_variance": 2 * np.log(rng.uniform(0.05, 0.15)),
            "log_obs_variance": 2 * np.log(rng.uniform(0.1, 0.4, series)),
            "log_qk": -np.log(depletion) + rng.uniform(-0.1, 0.1, series),
            "log_p": np.log(depletion) + rng.uniform(-0.01, 0.01, years),
            "catch_error": rng.uniform(-0.5, 0.5, years),
        }

    def watched(self, draws: bayesian.Draws) -> list[Floats]:
        """The logs of K, r, MSY and the last B/Bmsy, up to constants, which rank-based diagnostics ignore."""
        last_depletion = draws["log_p"][..., len(self.data.years) - 1]
        return [draws["log_k"], draws["log_r"], draws["log_k"] + draws["log_r"], last_depletion]

    def posterior(self, draws: bayesian.Draws) -> Posterior:
        pooled = {name: values.reshape(-1, *values.shape[2:]) for name, values in draws.items()}
        years = len(self.data.years)
        k = np.exp(pooled["log_k"]) * self.catch_unit
        catch_error = pooled.get("catch_error", np.zeros_like(pooled["log_p"]))[:, :years]
        return Posterior(
            curve=self.curve,
            r=np.exp(pooled["log_r"]),
            k=k,
            process_sd=np.exp(pooled["log_process_variance"] / 2),
            depletion=np.exp(pooled["log_p"][:, :years]),
            catch=self.data.catch * np.exp(self.settings.catch_cv * catch_error),
            q=np.exp(pooled["log_qk"] + self.log_index_unit) / k[:, None],
            extra_obs_sd=np.exp(pooled["log_obs_variance"] / 2) * (self.settings.obs_variance_prior is not None),
        )

    def _pad(self, values: Floats, fill: float = 0) -> Floats:
        return np.concatenate([values, np.full((*values.shape[:-1], self.padding), fill)], axis=-1)
