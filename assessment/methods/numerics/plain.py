"""PyMC and its default sampler, for the plain statement of a model. Import PyMC only through this module."""

import logging
import os
import time
import warnings
from typing import Any

import numpy as np
from platformdirs import user_cache_path

from assessment.methods.numerics.bayesian import Attempt, Draws

# PyTensor reads its flags once, on import, and the user's own come last and win. Everything compiles through numba,
# so no C++ compiler is needed.
_FLAGS = f'base_compiledir="{user_cache_path("manzua") / "pytensor"}",cxx='
os.environ["PYTENSOR_FLAGS"] = ",".join(filter(None, [_FLAGS, os.environ.get("PYTENSOR_FLAGS")]))

import pymc as pm  # noqa: E402
import pytensor.tensor as pt  # noqa: E402
from pytensor import scan  # noqa: E402

__all__ = ["PlainSampler", "pm", "pt", "scan"]

logging.getLogger("pymc").setLevel(logging.CRITICAL)


class PlainSampler:
    def __init__(self, model: Any) -> None:
        self.model = model
        self.compile_seconds = 0.0

    def __call__(self, attempt: Attempt) -> tuple[Draws, int]:
        started, drawn_at = time.process_time(), list[float]()
        with self.model, warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore")
            trace = pm.sample(
                attempt.draws,
                tune=attempt.tune,
                chains=attempt.chains,
                cores=1,
                random_seed=attempt.seed,
                target_accept=attempt.target_accept,
                init="adapt_diag",
                compile_kwargs={"mode": "NUMBA"},
                progressbar=False,
                compute_convergence_checks=False,
                callback=lambda **_: drawn_at.append(time.process_time()),
            )
        self.compile_seconds += drawn_at[0] - started
        draws = {name: values.to_numpy() for name, values in trace.posterior.items()}
        return draws, int(trace.sample_stats["diverging"].sum())
