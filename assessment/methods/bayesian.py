"""PyMC and nutpie, set up once, and sampling until the chains agree.

Importing this module takes seconds and much memory: do it only inside a fit.
"""

import os
import time
import warnings
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
from platformdirs import user_cache_path

from assessment.methods.convergence import convergence_checks
from assessment.methods.method import Progress
from assessment.methods.result import Floats, SamplerReport
from sampling.language import say

# PyTensor reads its flags once, on import, and the user's own come last and win. Everything compiles through numba,
# so no C++ compiler is needed.
_FLAGS = f'base_compiledir="{user_cache_path("manzua") / "pytensor"}",cxx='
os.environ["PYTENSOR_FLAGS"] = ",".join(filter(None, [_FLAGS, os.environ.get("PYTENSOR_FLAGS")]))

with warnings.catch_warnings():
    warnings.simplefilter("ignore", FutureWarning)  # ArviZ announces its next major version.
    import arviz as az
    import nutpie
    import pymc as pm
    import pytensor.tensor as pt

# The option's newer name is in no nutpie that runs on Python 3.11.
warnings.filterwarnings("ignore", "`low_rank_modified_mass_matrix` is deprecated", FutureWarning)

__all__ = ["Draws", "Job", "pm", "pt", "sample"]

#: Arrays by variable, with chain and draw as the first two axes.
Draws = Mapping[str, Floats]

_MODELS_KEPT = 8


@dataclass(frozen=True)
class Job:
    build: Callable[[Any], Any]
    #: The argument of `build`. Jobs that agree in both share one compiled model.
    size: Hashable
    data: Mapping[str, Floats]
    #: A starting point for one chain, by variable.
    start: Callable[[np.random.Generator], Mapping[str, Any]]
    #: The quantities by which convergence is judged.
    watch: Callable[[Draws], list[Floats]]
    chains: int
    draws: int
    tune: int
    seed: int


@dataclass(frozen=True)
class _Attempt:
    length: int
    target_accept: float


# The second try is longer, and its smaller steps get through the narrow places where the first diverged.
_ATTEMPTS = (_Attempt(length=1, target_accept=0.9), _Attempt(length=4, target_accept=0.98))


def sample(job: Job, progress: Progress) -> tuple[Draws, SamplerReport]:
    """Sample, and once more at greater length if the chains have not converged. The report tells how it ended."""
    progress(say("Compiling the model"))
    started = time.process_time()
    compiled, names = _compile(job.build, job.size)
    compiled_at = time.process_time()

    def initial_point(seed: int) -> Floats:
        point = job.start(np.random.default_rng(seed))
        return np.concatenate([np.ravel(point[name]) for name in names])

    compiled = replace(compiled.with_data(**job.data), initial_point_func=initial_point)
    for number, attempt in enumerate(_ATTEMPTS, start=1):
        progress(
            say("Sampling the posterior") if number == 1 else say("The chains disagree; sampling again for longer")
        )
        draws, diverging = _run(compiled, names, job, attempt)
        ess, rhat = _diagnose(job.watch(draws))
        report = SamplerReport(
            min_ess=ess,
            max_rhat=rhat,
            divergences=int(diverging.sum()),
            cpu_seconds=time.process_time() - compiled_at,
            compile_seconds=compiled_at - started,
            draws=diverging.size,
            attempts=number,
        )
        if all(check.passed for check in convergence_checks(report)):
            break
    return draws, report


@lru_cache(maxsize=_MODELS_KEPT)
def _compile(build: Callable[[Any], Any], size: Hashable) -> tuple[Any, list[str]]:
    model = build(size)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Loop fusion failed")  # An optimisation was skipped; the result is the same.
        compiled = nutpie.compile_pymc_model(model)
    return compiled, [variable.name for variable in model.value_vars]


def _run(compiled: Any, names: list[str], job: Job, attempt: _Attempt) -> tuple[Draws, Floats]:
    sampler = nutpie.sample(
        compiled,
        chains=job.chains,
        draws=job.draws * attempt.length,
        tune=job.tune * attempt.length,
        seed=job.seed,
        target_accept=attempt.target_accept,
        low_rank_modified_mass_matrix=True,
        save_warmup=False,
        progress_bar=False,
        # A blocking call answers Ctrl-C with the draws so far, as if they were all.
        blocking=False,
    )
    trace = sampler.wait()
    return {name: trace.posterior[name].to_numpy() for name in names}, trace.sample_stats["diverging"].to_numpy()


def _diagnose(quantities: list[Floats]) -> tuple[float, float]:
    """The smallest bulk effective sample size and the largest R-hat. Chains that never moved give the worst of both."""
    with np.errstate(all="ignore"):
        ess = np.min([az.ess(draws) for draws in quantities])
        rhat = np.max([az.rhat(draws) for draws in quantities])
    return float(np.nan_to_num(ess, nan=0)), float(np.nan_to_num(rhat, nan=99, posinf=99))
