"""Samples a compiled log density with nutpie, until the chains agree.

Importing this module takes seconds and much memory: do it only inside a fit.
"""

import os
import time
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pyarrow

from assessment.methods.numerics.convergence import FOR_INTERVALS, Bar, has_converged
from assessment.methods.result import Floats, SamplerReport
from sampling.language import say
from sampling.tables import BadInput

with warnings.catch_warnings():
    warnings.simplefilter("ignore", FutureWarning)  # ArviZ announces its next major version.
    import arviz as az
    import nutpie
    from nutpie.compile_pymc import CompiledPyMCModel

__all__ = ["Attempt", "Draws", "Target", "az", "from_netcdf", "nuts", "until_converged"]

#: Arrays by variable, with chain and draw as the first two axes.
Draws = Mapping[str, Floats]


@dataclass(frozen=True)
class Attempt:
    chains: int
    draws: int
    tune: int
    seed: int
    target_accept: float = 0.9
    #: The share of its rejected steps that the next attempt allows, if this one diverges often.
    rejections_kept: float = 0.2

    def after(self, report: SamplerReport, times: int = 4) -> "Attempt":
        """Longer and, if this one diverged often, with steps small enough for the narrow places."""
        has_diverged = report.divergences > 0.003 * report.draws
        rejected = (1 - self.target_accept) * (self.rejections_kept if has_diverged else 0.7)
        return replace(self, draws=times * self.draws, tune=times * self.tune, target_accept=round(1 - rejected, 3))


@dataclass(frozen=True)
class Target:
    """Two numba `cfunc`s with nutpie's signatures, and the array that both are given."""

    log_density: Any
    #: From a point to what is kept of it.
    expand: Any
    data: Floats
    dimensions: int
    kept: int
    start: Callable[[np.random.Generator], Floats]
    #: Whether its correlations are already taken out, so that the warm-up need only adapt each scale.
    is_whitened: bool = False


def nuts(target: Target, attempt: Attempt) -> tuple[Floats, int]:
    """What is kept, by chain and draw; and how many draws diverged."""
    # nutpie's carrier for C functions is named for PyMC, its usual source of them, but needs nothing of it. It is
    # undocumented and changes between patch releases, so nutpie is pinned; docs/development.md has the reasons.
    model = CompiledPyMCModel(
        compiled_logp_func=target.log_density,
        compiled_expand_func=target.expand,
        initial_point_func=lambda seed: target.start(np.random.default_rng(seed)),
        user_data=target.data,
        n_expanded=target.kept,
        shape_info=(["kept"], None, [(target.kept,)]),
        _n_dim=target.dimensions,
        _shapes={"kept": (target.kept,)},
        **dict.fromkeys(("dims", "shared_data", "logp_func", "expand_func", "_coords")),
    )
    sampler = nutpie.sample(
        model,
        chains=attempt.chains,
        cores=_threads(attempt.chains),
        draws=attempt.draws,
        tune=attempt.tune,
        seed=attempt.seed,
        target_accept=attempt.target_accept,
        low_rank_modified_mass_matrix=not target.is_whitened,
        progress_bar=False,
        return_raw_trace=True,
        # A blocking call answers Ctrl-C with the draws so far, as if they were all.
        blocking=False,
    )

    def last(batch: Any, name: str) -> Any:
        return pyarrow.array(batch.column(name))[-attempt.draws :]

    chains, statistics = sampler.wait().get_arrow_trace()
    kept = [last(chain, "kept").flatten().to_numpy().reshape(attempt.draws, -1) for chain in chains]
    return np.array(kept), sum(last(each, "diverging").true_count for each in statistics)


def _threads(chains: int) -> int:
    """One for each processor, unless `MANZUA_FIT_THREADS` says. Each chain has its own seed, so no draw changes."""
    given = os.environ.get("MANZUA_FIT_THREADS") or str(os.cpu_count() or 1)
    if not given.isdecimal() or not int(given):
        raise BadInput(say("{name} must be a whole number, 1 or more", name="MANZUA_FIT_THREADS"))
    return min(int(given), chains)


def until_converged(
    sample: Callable[[Attempt], tuple[Draws, int]],
    watch: Callable[[Draws], list[Floats]],
    first: Attempt,
    bar: Bar = FOR_INTERVALS,
    lengthenings: Sequence[int] = (4,),
) -> tuple[Draws, SamplerReport]:
    """Samples, and again for each lengthening while the watched quantities have not converged."""
    started, attempt = time.process_time(), first
    for number, times in enumerate([*lengthenings, 1], start=1):
        draws, divergences = sample(attempt)
        ess, rhat = diagnose(watch(draws))
        report = SamplerReport(
            min_ess=ess,
            max_rhat=rhat,
            divergences=divergences,
            cpu_seconds=time.process_time() - started,
            compile_seconds=0,
            draws=attempt.chains * attempt.draws,
            attempts=number,
        )
        if has_converged(report, bar):
            break
        attempt = attempt.after(report, times)
    return draws, report


def diagnose(quantities: list[Floats]) -> tuple[float, float]:
    """The smallest bulk effective sample size and the largest R-hat. Chains that never moved give the worst of both."""
    with np.errstate(all="ignore"):
        ess = np.min([az.ess(draws) for draws in quantities])
        rhat = np.max([az.rhat(draws) for draws in quantities])
    return float(np.nan_to_num(ess, nan=0)), float(np.nan_to_num(rhat, nan=99, posinf=99))


def from_netcdf(content: bytes) -> Any:
    """An ArviZ `InferenceData`, wholly in memory."""
    with TemporaryDirectory() as folder, az.rc_context({"data.load": "eager"}):
        path = Path(folder, "posterior.nc")
        path.write_bytes(content)
        return az.from_netcdf(str(path))
