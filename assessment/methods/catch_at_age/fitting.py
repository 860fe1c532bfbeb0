"""The best fit, its bootstrap and its checks."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import scipy

from assessment.methods.catch_at_age.data import CatchAtAgeSettings, prepare
from assessment.methods.catch_at_age.model import Model
from assessment.methods.findings import Findings, columns_of
from assessment.methods.intervals import SIGNIFICANT
from assessment.methods.method import Tables
from assessment.methods.result import Estimate, Floats, NotEstimable
from sampling.language import say, year_spans

_LAST_FS, _FEWEST_RESAMPLES = (0.2, 0.6, 1.5), 100
#: This project's own thresholds: for the mean F, a year's F, a scatter in logs, and an age's mean residual.
_LEAST_F, _MOST_F, _WIDEST_SCATTER, _LARGEST_BIAS = 0.005, 3, 0.4, 0.15


def fit(tables: Tables, settings: CatchAtAgeSettings, found: Findings) -> None:
    model = Model(data := prepare(tables, settings, found), settings)
    if model.seen.sum() < model.size + 3:
        raise NotEstimable(say("There are too few catches for so many unknowns. Add years or ages."))
    if settings.weights.recruitment and not len(model.spawned):
        found.notes.append(say("Too few year classes have known spawners, so recruits follow no curve."))
    fits = [each for f in _LAST_FS if (each := model.solve(model.start(f), model.observed))]
    best = min(fits, key=lambda each: each[1])[0] if fits else None
    if best is None or np.median(model.state(best).f) < _LEAST_F or model.state(best).a50 > data.ages[-1]:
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
    _residuals(model, misfits, found)
    _check_estimates(found)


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


def _residuals(model: Model, misfits: Floats, found: Findings) -> None:
    data = model.data
    year, age = np.nonzero(data.catch)
    cells = pd.DataFrame({"year": data.years[year], "age": data.ages[age], "observed": data.catch[year, age]})
    cells["residual"] = misfits[model.parts[0]]
    found.table("residuals", cells.assign(fitted=cells["observed"] * np.exp(-cells["residual"])))
    series = [
        pd.DataFrame(
            {"kind": each.kind, "series": each.name, "year": data.years[each.at], "observed": each.values}
        ).assign(fitted=each.values * np.exp(-misfits[part]), residual=misfits[part])
        for each, part in zip(data.series, model.parts[1:], strict=False)
    ]
    found.table("series_fit", pd.concat(series))

    scatter = float((cells["residual"] @ cells["residual"] / (len(cells) - model.size)) ** 0.5)
    found.estimates["catch_sd"] = Estimate(value=scatter)
    finding = say("The fitted catches are typically off by a factor of {factor:.2f}.", factor=float(np.exp(scatter)))
    poor = say("{finding} Leave out the ages with few animals, and check how ages were given.", finding=finding)
    found.check("fit", say("Fit to the catch"), scatter <= _WIDEST_SCATTER, scatter, finding, poor)

    by_age = cells.groupby("age")["residual"].agg(["mean", "count"])
    chance = scipy.special.ndtri(1 - 0.025 / len(by_age)) * scatter / by_age["count"] ** 0.5
    biased = by_age.index[by_age["mean"].abs() > np.maximum(chance, _LARGEST_BIAS)].tolist()
    found.check(
        "ages",
        say("Residuals by age"),
        not biased,
        len(biased),
        say("No age is missed in the same direction year after year."),
        say(
            "The ages {ages} are missed in the same direction year after year. Selection or M is not as assumed.",
            ages=biased,
        ),
    )
    for own in series:
        _check_series(own, found)


def _check_series(rows: pd.DataFrame, found: Findings) -> None:
    kind, name = rows[["kind", "series"]].iloc[0]
    line = scipy.stats.linregress(rows["year"], rows["residual"])
    drift, scatter = float(line.slope * np.ptp(rows["year"])), float(rows["residual"].std())
    finding = say(
        "It is typically off by a factor of {factor:.2f}, and drifts from the model by {drift:+z.0%} over its years.",
        factor=float(np.exp(scatter)),
        drift=float(np.expm1(drift)),
    )
    found.check(
        "effort" if kind == "effort" else f"index:{name}",
        say("Fit to the effort") if kind == "effort" else say("Fit to {series}", series=name),
        scatter <= _WIDEST_SCATTER and not (abs(drift) > _LARGEST_BIAS * 2 and line.pvalue < SIGNIFICANT),
        scatter,
        finding,
        say("{finding} It disagrees with the ages; catchability or selection may have changed.", finding=finding),
    )


def _check_estimates(found: Findings) -> None:
    uncaught = [row for row in found.tables["by_year"] if not row["recruits"]]
    for row in uncaught:
        row |= dict.fromkeys(Estimate(value=0).columns("recruits"))
    found.check(
        "recruits",
        say("Year classes caught"),
        not uncaught,
        len(uncaught),
        say("Every year's recruits were caught at some age."),
        say(
            "The recruits of {years} were never caught and count as none, so the biomass is too low. Raise "
            "“first_age”.",
            years=year_spans(int(row["year"] or 0) for row in uncaught),
        ),
    )
    extreme = [int(row["year"] or 0) for row in found.tables["by_year"] if float(row["f"] or 0) > _MOST_F]
    found.check(
        "fishing",
        say("Size of F"),
        not extreme,
        len(extreme),
        say("No year's F is above {most}.", most=_MOST_F),
        say(
            "F is above {most} in {years}. The old animals may be out of the gear's reach.",
            most=_MOST_F,
            years=year_spans(extreme),
        ),
    )
    if (biomass := found.estimates["biomass"]).lower and biomass.upper:
        finding = say(
            "The interval of the last biomass spans a factor of {factor:.1f}.", factor=biomass.upper / biomass.lower
        )
        wide = say("{finding} A longer index would narrow it.", finding=finding)
        found.check(
            "precision",
            say("Precision"),
            biomass.upper <= 10 * biomass.lower,
            biomass.upper / biomass.lower,
            finding,
            wide,
        )
