"""The best curve and its intervals."""

import numpy as np

from assessment.methods.findings import Findings
from assessment.methods.growth import common
from assessment.methods.growth.elefan import checks
from assessment.methods.growth.elefan.problem import FEW_RESTARTS, RESTARTS, Problem, prepare
from assessment.methods.growth.elefan.settings import PARAMETERS, ElefanSettings
from assessment.methods.method import Tables
from assessment.methods.result import Estimate, Floats, NotEstimable
from sampling.language import say


def fit(tables: Tables, settings: ElefanSettings, found: Findings) -> None:
    problem, whole = prepare(tables, settings, found)
    rng, is_free = np.random.default_rng(settings.seed), problem.bounds[0] < problem.bounds[1]
    found.progress(say("Searching for the best curve"))
    curve, score = problem.best(rng, RESTARTS if is_free.any() else 1)
    if is_free.any() and score <= 0:
        raise NotEstimable(
            say("No curve in the ranges searched meets more peaks than troughs. Widen them, or sample more months.")
        )
    values = dict(zip(PARAMETERS, curve, strict=True)) | {"phi_prime": common.phi_prime(*curve[:2])}
    values |= {"rn": problem.rn(score), "asp": problem.samples.asp}
    found.estimates = {name: Estimate(value=float(value)) for name, value in values.items()}
    if not is_free.any():
        found.notes.append(say("Every parameter is fixed, so the curve was scored and not fitted."))
        return
    if settings.bootstrap:
        _bootstrap(problem, curve, rng, found)
    else:
        found.notes.append(say("There are no intervals, because the setting “bootstrap” is 0."))
    checks.check_progression(problem, rng, found)
    if is_free[:2].any():
        checks.check_bounds(problem, curve, found)
        checks.check_surface(problem, curve, found)
    if is_free[0]:
        checks.check_asymptote(float(curve[0]), float(whole.upper[-1]), found)
    common.check_reach(whole.mids, settings.reach, found)


def _bootstrap(problem: Problem, curve: Floats, rng: np.random.Generator, found: Findings) -> None:
    found.progress(say("Resampling for the intervals"))
    curves = np.array([problem.resampled(rng).best(rng, FEW_RESTARTS)[0] for _ in range(problem.settings.bootstrap)])
    is_free = problem.bounds[0] < problem.bounds[1]
    for at in np.flatnonzero(is_free):
        name, draws = PARAMETERS[at], curves[:, at]
        if name in ("t_anchor", "ts"):  # Times of year, whose interval may run over the new year.
            draws = curve[at] + (draws - curve[at] + 0.5) % 1 - 0.5
        found.estimates[name] = Estimate.with_draws(curve[at], draws)
    if is_free[:2].any():
        index = found.estimates["phi_prime"].value
        found.estimates["phi_prime"] = Estimate.with_draws(index, common.phi_prime(curves[:, 0], curves[:, 1]))
    if is_free[:2].all():
        common.check_precision(found)
