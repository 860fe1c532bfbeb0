"""One scenario in the model's own units: catch over its mean, and each index over its geometric mean."""

import numpy as np
import pandas as pd

from assessment.methods.assessing.scenarios import Scenario
from assessment.methods.assessing.series import StockData
from assessment.methods.numerics.bayesian import Draws
from assessment.methods.production.curve import shape_of, survivors
from assessment.methods.production.posterior import Posterior
from assessment.methods.production.settings import ModelSettings
from assessment.methods.result import Floats


class Problem:
    def __init__(self, data: StockData, scenario: Scenario[ModelSettings]) -> None:
        assert scenario.settings.k_prior, "settings must have been through with_defaults"
        self.data, self.scenario, self.settings, self.years = data, scenario, scenario.settings, scenario.years
        self.m, self.k_prior = shape_of(self.settings), scenario.settings.k_prior
        self.catch_unit = float(data.catch.mean())
        self.catch = data.catch[: self.years] / self.catch_unit
        self.is_noisy = data.years[: self.years] >= (self.settings.process_error_from or 0)

        self.group_names = list(dict.fromkeys(scenario.groups[scenario.used].tolist()))
        self.groups = len(self.group_names)
        #: For every observation, used or not; -1 where its group is not in the fit.
        self.group = pd.Index(self.group_names).get_indexer(pd.Index(scenario.groups))
        self.year = data.observations["year"].to_numpy() - data.first_year
        self.known_variance = data.observations["se"].to_numpy() ** 2 + self.settings.fixed_obs_sd**2
        logs, used = np.log(data.observations["value"].to_numpy()), scenario.used
        self.log_units = np.bincount(self.group[used], logs[used]) / np.bincount(self.group[used])
        rows = np.column_stack([self.group, self.year, logs - self.log_units[self.group], self.known_variance])[used]
        self.observations: Floats = rows[np.argsort(rows[:, 0], kind="stable")]

    @property
    def safe_depletion(self) -> float:
        return float(np.clip(self.settings.initial_depletion_prior.median, 0.2, 0.9))

    def watched(self, draws: Draws) -> list[Floats]:
        """The logs of K, r, MSY and the last B/Bmsy, up to constants, which rank-based diagnostics ignore."""
        return [draws["log_k"], draws["log_r"], draws["log_k"] + draws["log_r"], draws["log_p"][..., -1]]

    def posterior(self, draws: Draws, rng: np.random.Generator) -> tuple[Posterior, Floats, Floats]:
        """In the user's units; and each group's catchability and extra observation error."""
        flat = {name: values.reshape(-1, *values.shape[2:]) for name, values in draws.items()}
        k, log_p = np.exp(flat["log_k"]) * self.catch_unit, flat["log_p"]
        extra = np.exp(flat["log_obs_variance"]) if "log_obs_variance" in flat else np.zeros((len(k), self.groups))
        log_qk = (flat["log_qk"] if "log_qk" in flat else self._log_qk(log_p, extra, rng)) + self.log_units
        # The last year's catch informs nothing, so its error keeps its prior.
        errors = np.hstack([flat.get("catch_error", 0 * log_p[:, 1:]), rng.normal(size=(len(k), 1))])
        r, catch = np.exp(flat["log_r"]), self.catch * self.catch_unit * np.exp(self.settings.catch_cv * errors)
        process_sd = np.exp(flat["log_process_variance"] / 2) if self.settings.process_error else 0 * k
        # One year more is simulated, so that a peel forecasts the index that follows it.
        ahead = np.log(survivors(r, self.m, np.exp(log_p[:, -1]), catch[:, -1] / k)) + rng.normal(0, process_sd)
        is_known, path = (self.group >= 0) & (self.year <= self.years), np.column_stack([log_p, ahead])
        posterior = Posterior(
            m=np.full_like(k, self.m),
            r=r,
            k=k,
            process_sd=process_sd,
            depletion=np.exp(log_p),
            catch=catch,
            log_index=np.where(is_known, log_qk[:, self.group] + path[:, self.year * is_known], np.nan),
            index_sd=np.sqrt(self.known_variance + extra[:, self.group]),
        )
        return posterior, np.exp(log_qk) / k[:, None], np.sqrt(extra)

    def _log_qk(self, log_p: Floats, extra: Floats, rng: np.random.Generator) -> Floats:
        """Given the rest it is normal."""
        group, year = self.observations[:, :2].T.astype(int)
        weights, members = 1 / (self.observations[:, 3] + extra[:, group]), np.eye(self.groups)[group]
        sums = (weights * (self.observations[:, 2] - log_p[:, year])) @ members + (self.settings.q_prior == "uniform")
        precision = weights @ members
        return rng.normal(sums / precision, precision**-0.5)
