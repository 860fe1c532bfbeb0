"""What every model's draws and fits hold, and how those of several scenarios are pooled."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any, Protocol, TypeVar

import numpy as np
import scipy
from numpy.typing import NDArray

from assessment.methods.assessing.scenarios import Scenario
from assessment.methods.result import Floats, SamplerReport


class Posterior(Protocol):
    """A frozen dataclass of arrays. The first axis of each is the draw, chain after chain."""

    @property
    def msy(self) -> Floats: ...

    # By year.
    @property
    def biomass(self) -> Floats: ...
    @property
    def b_bmsy(self) -> Floats: ...
    @property
    def f_fmsy(self) -> Floats: ...

    # By index value: what the model expects of it, or NaN if it has nothing to say; and the sd of its error.
    @property
    def log_index(self) -> Floats: ...
    @property
    def index_sd(self) -> Floats: ...


P = TypeVar("P", bound=Posterior, covariant=True)


class Fit(Protocol[P]):
    """Of one scenario."""

    @property
    def scenario(self) -> Scenario[Any]: ...
    @property
    def posterior(self) -> P: ...
    @property
    def report(self) -> SamplerReport: ...


def pool(fits: Sequence[Fit[P]], chains: int) -> P:
    return mixed([(fit.posterior, fit.scenario.weight) for fit in fits], chains)


def mixed(parts: Sequence[tuple[P, float]], chains: int) -> P:
    """Every chain takes evenly spaced draws from each part, in proportion to its weight, in a mixed order."""
    if len(parts) == 1:
        return parts[0][0]
    most = min(len(each.msy) // chains / weight for each, weight in parts)
    chosen = [np.linspace(0, len(each.msy) // chains - 1, round(most * weight)).astype(int) for each, weight in parts]
    order = np.random.default_rng(0).permutation(sum(map(len, chosen)))

    def joined(name: str) -> Floats:
        arrays = [
            np.array(np.split(getattr(each, name), chains))[:, at] for (each, _), at in zip(parts, chosen, strict=True)
        ]
        return np.concatenate(np.concatenate(arrays, axis=1)[:, order])

    kind: Any = type(parts[0][0])
    pooled: P = kind(**{field.name: joined(field.name) for field in fields(kind)})
    return pooled


def seen_by_any(scenarios: Sequence[Scenario[Any]]) -> NDArray[np.bool_]:
    """For each index value."""
    return np.asarray(np.any([each.used for each in scenarios], axis=0))


def index_log_likelihood(posterior: Posterior, values: Floats) -> Floats:
    """Of the log of each index value."""
    return np.asarray(scipy.stats.norm.logpdf(np.log(values), posterior.log_index, posterior.index_sd))


def index_replicates(posterior: Posterior, rng: np.random.Generator) -> Floats:
    """The logs of index values as the model would have them observed."""
    return posterior.log_index + posterior.index_sd * rng.normal(size=posterior.index_sd.shape)


def intervals(name: str, draws: Floats) -> dict[str, Floats]:
    """The median and 95% interval of each column, over the draws that have a value."""
    quantile = np.nanquantile if np.isnan(draws).any() else np.quantile
    return dict(
        zip((name, f"{name}_lower", f"{name}_upper"), quantile(draws, [0.5, 0.025, 0.975], axis=0), strict=True)
    )
