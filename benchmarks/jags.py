"""The production model in JAGS, as a baseline. It needs Debian's package `jags`.

It is stated to suit that sampler: q·K is sampled in place of q, and every chain starts at a draw from the posterior.
"""

import resource
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from assessment.methods.numerics.bayesian import diagnose
from assessment.methods.production.inference import Fit
from assessment.methods.production.problem import Problem

CHAINS, _BURN_IN, _KEPT = 2, 2000, 20_000
_MODEL = """model {
  log_r ~ dnorm(r_mean, r_precision)
  log_k ~ dnorm(k_mean, k_precision)
  r <- exp(log_r)
  process_precision ~ dgamma(process_shape, process_scale)
  process_zero ~ dnorm(max(-log(process_precision) / 2 - log(0.2), 0), 1000)
  log_p[1] ~ dnorm(start_mean, 1 / (start_variance + FIRST_VARIANCE))
  for (t in 2:(quiet + 0)) {
    log_p[t] ~ dnorm(expected[t - 1], 10000)
  }
  for (t in (max(quiet, 1) + 1):years) {
    log_p[t] ~ dnorm(expected[t - 1], process_precision)
  }
  for (t in 1:(years - 1)) {
    CATCH_ERROR
    p[t] <- exp(log_p[t])
    expected[t] <- log(max(p[t] + r * (p[t] - exp(m * log_p[t])) / (m - 1) - CATCH / exp(log_k), 0.001))
  }
  for (t in 1:years) {
    bound_zero[t] ~ dnorm(max(log_p[t] - highest, 0) + max(lowest - log_p[t], 0), 1000)
  }
  for (g in 1:groups) {
    log_qk[g] ~ dnorm(uniform_q * 1e6, 1e-6)
    obs_precision[g] ~ dgamma(obs_shape, obs_scale)
    obs_zero[g] ~ dnorm(max(-log(obs_precision[g]) / 2, 0), 1000)
  }
  for (i in 1:observations) {
    log_index[i] ~ dnorm(log_qk[group[i]] + log_p[year[i]], 1 / (known[i] + 1 / obs_precision[group[i]]))
  }
}"""


def sample(problem: Problem, start: Fit, iterations: int) -> tuple[float, float, dict[str, float]]:
    """The least effective sample size, the CPU seconds, and the medians of K and r."""
    has_error = bool(problem.settings.catch_cv)
    model = _MODEL.replace("CATCH_ERROR", "error[t] ~ dnorm(0, catch_precision)" * has_error)
    model = model.replace("CATCH", "catch[t] * exp(error[t])" if has_error else "catch[t]")
    model = model.replace("FIRST_VARIANCE", "1 / process_precision" if problem.is_noisy[0] else "0.0001")
    thin = max(iterations // _KEPT, 1)
    script = ["model in model.bug", "data in data.R", f"compile, nchains({CHAINS})"]
    script += [f"parameters in start{chain}.R, chain({chain + 1})" for chain in range(CHAINS)]
    script += ["initialize", f"adapt {_BURN_IN}"]
    script += [f"monitor {name}, thin({thin})" for name in ("log_k", "log_r", f"log_p[{problem.years}]")]
    files = {"model.bug": model, "data.R": _dump(_data(problem))}
    files |= {f"start{chain}.R": _dump(_start(problem, start, chain)) for chain in range(CHAINS)}
    files["script"] = "\n".join([*script, f"update {iterations}", "coda *", "exit", ""])
    with TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).write_text(text)
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        subprocess.run(["jags", "script"], cwd=folder, check=True, capture_output=True)
        seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
        names = [line.split()[0][:5] for line in Path(folder, "CODAindex.txt").read_text().splitlines()]
        chains = [np.loadtxt(Path(folder, f"CODAchain{chain + 1}.txt"))[:, 1].reshape(3, -1) for chain in range(CHAINS)]
    draws = dict(zip(names, np.stack(chains, axis=1), strict=True))
    ess, _ = diagnose(problem.watched(draws | {"log_p": draws["log_p"][..., None]}))
    return (
        ess,
        seconds,
        {"k": np.exp(np.median(draws["log_k"])) * problem.catch_unit, "r": np.exp(np.median(draws["log_r"]))},
    )


def _data(problem: Problem) -> dict[str, Any]:
    """A prior flat in q is exp(log qK) / K for each group: a very wide normal, and a shift of K's own prior."""
    settings, k_prior, (group, year, log_index, known) = problem.settings, problem.k_prior, problem.observations.T
    uniform_q = int(settings.q_prior == "uniform")
    return {
        "years": problem.years,
        "quiet": int((~problem.is_noisy).sum()),
        "groups": problem.groups,
        "observations": len(year),
        "m": max(problem.m, 1.001),
        "catch": problem.catch,
        "catch_precision": (settings.catch_cv or 1) ** -2,
        "r_mean": np.log(settings.r_prior.median),
        "r_precision": settings.r_prior.sd_log**-2,
        "k_mean": np.log(k_prior.median / problem.catch_unit) - uniform_q * problem.groups * k_prior.sd_log**2,
        "k_precision": k_prior.sd_log**-2,
        "start_mean": np.log(settings.initial_depletion_prior.median),
        "start_variance": settings.initial_depletion_prior.sd_log**2,
        "process_shape": settings.process_variance_prior.shape,
        "process_scale": settings.process_variance_prior.scale,
        "obs_shape": settings.obs_variance_prior.shape,
        "obs_scale": settings.obs_variance_prior.scale,
        "uniform_q": uniform_q,
        **dict(zip(("lowest", "highest"), np.log(settings.depletion_bounds), strict=True)),
        **{"group": group + 1, "year": year + 1, "log_index": log_index, "known": known},
        **{"process_zero": 0, "bound_zero": np.zeros(problem.years), "obs_zero": np.zeros(problem.groups)},
    }


def _start(problem: Problem, fit: Fit, chain: int) -> dict[str, Any]:
    posterior, at, cv = fit.posterior, 1000 * chain, problem.settings.catch_cv
    errors = np.log(posterior.catch[at, :-1].clip(1e-300) / problem.data.catch[:-1].clip(1e-300))
    return {
        "log_r": np.log(posterior.r[at]),
        "log_k": np.log(posterior.k[at] / problem.catch_unit),
        "log_p": np.log(posterior.depletion[at]),
        "log_qk": np.log(fit.q[at] * posterior.k[at]) - problem.log_units,
        "process_precision": posterior.process_sd[at] ** -2,
        "obs_precision": fit.extra_obs_sd[at] ** -2,
        **({"error": errors} if cv else {}),
        ".RNG.name": '"base::Mersenne-Twister"',
        ".RNG.seed": chain + 1,
    }


def _dump(values: dict[str, Any]) -> str:
    """In R's notation."""
    return "".join(
        f'"{name}" <- {value if isinstance(value, str) else "c(" + ", ".join(map(str, np.atleast_1d(value))) + ")"}\n'
        for name, value in values.items()
    )
