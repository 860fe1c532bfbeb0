"""What a stock model gives the shared steps of an assessment."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from assessment.methods.assessing.posterior import Fit, Posterior
from assessment.methods.assessing.projection import Future
from assessment.methods.assessing.scenarios import Scenario
from assessment.methods.assessing.series import StockData
from assessment.methods.assessing.settings import AssessmentSettings
from assessment.methods.numerics.convergence import FOR_INTERVALS, Bar
from assessment.methods.result import Check, Floats, Record, Result
from assessment.methods.rules import Limits
from sampling.language import Text

P = TypeVar("P", bound=Posterior)
F = TypeVar("F", bound=Fit[Any])
U = TypeVar("U", bound=Future)


@dataclass(frozen=True)
class Assessed(Generic[P, F, U]):
    """What the shared steps found."""

    #: Of every scenario. One with no weight may not have converged.
    fits: Sequence[F]
    #: Of the pool.
    posterior: P
    future: U
    limits: Limits

    @property
    def pooled(self) -> list[F]:
        return [fit for fit in self.fits if fit.scenario.weight]

    @property
    def seen_by_all(self) -> NDArray[np.bool_]:
        """For each index value, whether every pooled scenario sees it."""
        return np.asarray(np.all([fit.scenario.used for fit in self.pooled], axis=0))


class Model(ABC, Generic[P, F, U]):
    """One model of one stock, with its own kinds of posterior, fit and future. `pipeline.assess` calls it."""

    series: StockData
    settings: AssessmentSettings
    #: How well a peel's chains must mix.
    peel_bar: Bar = FOR_INTERVALS

    @abstractmethod
    def infer(self, scenario: Scenario[Any]) -> F:
        """Samples one scenario's posterior."""

    @abstractmethod
    def infer_peel(self, scenario: Scenario[Any]) -> F:
        """With less effort, for only medians are wanted."""

    @property
    def peel_chains(self) -> int:
        """How many chains `infer_peel` runs."""
        return max(self.settings.chains // 2, 2)

    def can_fit(self, scenario: Scenario[Any]) -> bool:
        """Whether a peel has enough data left."""
        return scenario.has_enough(self.series)

    @abstractmethod
    def failure(self, findings: Text) -> Text:
        """Says that the sampler did not converge, with these findings and what to try."""

    @abstractmethod
    def future(self, posterior: P, rng: np.random.Generator) -> U:
        """The years after the data."""

    def compared(self, posterior: P) -> dict[str, Floats]:
        """Draws of what the table of scenarios has, besides the MSY and the status."""
        return {}

    def scores(self, fits: Sequence[F]) -> dict[str, Record]:
        """Further columns for that table, by the name of the scenario."""
        return {}

    @abstractmethod
    def describe(self, result: Result, assessed: Assessed[P, F, U]) -> None:
        """Gives the result its estimates, `by_year` and the model's own tables. `tables` has what they share."""

    @abstractmethod
    def checks(self, result: Result, assessed: Assessed[P, F, U]) -> list[Check]:
        """All but those of convergence, when the result has every table. `checks` has the shared ones."""

    @abstractmethod
    def posterior_file(self, assessed: Assessed[P, F, U]) -> Callable[[dict[str, str]], bytes]:
        """Writes the draws as NetCDF, with the attributes that it is given. It must be one that can be pickled."""
