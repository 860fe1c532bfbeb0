"""The best fit and its bootstrap."""

from collections.abc import Sequence

import numpy as np

from assessment.methods.catch_at_age import checks
from assessment.methods.catch_at_age.data import prepare
from assessment.methods.catch_at_age.model import Model
from assessment.methods.catch_at_age.settings import CatchAtAgeSettings
from assessment.methods.findings import Findings, columns_of
from assessment.methods.method import Tables
from assessment.methods.result import Estimate, Floats, NotEstimable
from sampling.language import say

_LAST_FS, _FEWEST_RESAMPLES = (0.2, 0.6, 1.5), 100
#: This project's own threshold for the median F.
_LEAST_F = 0.005


def fit(tables: Tables, settings: CatchAtAgeSettings, found: Findings) -> None:
    model = Model(data := prepare(tables, settings, found), settings)
    if model.seen.sum() < model.size + 3:
        raise NotEstimable(say("There are too few catches for so many unknowns. Add years or ages."))
    if settings.weights.recruitment and not len(model.spawned):
        found.notes.append(say("Too few year classes have known spawners, so recruits follow no curve."))
    fits = [each for f in _LAST_FS if (each := model.solve(model.start(f), model.observed))]
    best = min(fits, key=lambda each: each[1])[0] if fits else None
    if best is None or _has_run_off(model, best):
        raise NotEstimable(
            say(
                "The data do not fix the size of the stock: the fit runs off towards no fishing, or never settles. "
                "Check M and the ages, and add years in which effort changed."
            )
        )
    misfits = model.misfits(best, model.observed)
    values, draws = (
        _values(model, best),
        [_values(model, each) for each in _bootstrap(model, best, misfits, settings, found)],
    )

    def estimates(name: str) -> list[Estimate]:
        if not draws:
            return [Estimate(value=value) for value in np.atleast_1d(values[name])]
        own = np.array([np.atleast_1d(each[name]) for each in draws]).T
        return [Estimate.with_draws(*each) for each in zip(np.atleast_1d(values[name]), own, strict=True)]

    yearly = {name: estimates(name) for name in ("f", "biomass", "spawning_biomass", "recruits")}
    found.estimates = {name: own[-1] for name, own in yearly.items() if name != "recruits"}
    found.estimates |= {name: estimates(name)[0] for name in ("mean_f", "mean_biomass", "a50", "a95")}
    found.table(
        "by_year",
        (
            {"year": year, "catch": data.catch[at] @ data.weight}
            | columns_of({name: own[at] for name, own in yearly.items()})
            for at, year in enumerate(data.years)
        ),
    )
    found.table(
        "by_age",
        (
            {"age": age, "mature": mature, **each.columns("selection")}
            for age, mature, each in zip(data.ages, data.mature, estimates("selection"), strict=True)
        ),
    )
    checks.check_residuals(model, misfits, found)
    checks.check_estimates(found)


def _has_run_off(model: Model, parameters: Floats) -> bool:
    state = model.state(parameters)
    return bool(np.median(state.f) < _LEAST_F or state.a50 > model.data.ages[-1])


def _values(model: Model, parameters: Floats) -> dict[str, Floats]:
    state, data = model.state(parameters), model.data
    biomass = state.numbers @ data.weight
    return {
        "f": state.f,
        "biomass": biomass,
        "spawning_biomass": state.numbers @ (data.weight * data.mature),
        "recruits": state.numbers[:, 0],
        "selection": state.selection,
        "mean_f": np.array(state.f.mean()),
        "mean_biomass": np.array(biomass.mean()),
        # If the first age is fully selected, any younger a50 fits as well.
        "a50": np.array(max(state.a50, 0)),
        "a95": np.array(max(state.a95, 0)),
    }


def _bootstrap(
    model: Model, best: Floats, misfits: Floats, settings: CatchAtAgeSettings, found: Findings
) -> Sequence[Floats]:
    """The residuals are first widened, because a fit leaves them smaller than the errors were."""
    if not settings.bootstrap:
        found.notes.append(say("There are no intervals, because the setting “bootstrap” is 0."))
        return []
    if settings.resample == "catch":
        found.notes.append(
            say("Only the catch is resampled, so the intervals are too narrow, above all in the last years.")
        )
    found.progress(say("Resampling for the intervals"))
    rng, solved = np.random.default_rng(settings.seed), []
    errors = misfits * (len(misfits) / (len(misfits) - model.size)) ** 0.5
    for _ in range(settings.bootstrap):
        observed = model.observed.copy()
        for part in model.parts[: 1 if settings.resample == "catch" else -1]:
            observed[part] += rng.choice(errors[part], part.stop - part.start) - misfits[part]
        if each := model.solve(best, observed, tolerance=1e-5):
            solved.append(each[0])
    lost = settings.bootstrap - len(solved)
    settled = say(
        "Resamples that could be fitted: {count:,} of {total:,}.", count=len(solved), total=settings.bootstrap
    )
    is_settled = lost <= 0.02 * settings.bootstrap
    advice = say("{finding} The intervals are too narrow without the others. Use fewer ages.", finding=settled)
    if is_settled:
        advice = say("{finding} So few give no sound interval. Raise “bootstrap”.", finding=settled)
    found.check(
        "bootstrap", say("Resamples"), is_settled and settings.bootstrap >= _FEWEST_RESAMPLES, lost, settled, advice
    )
    return solved
