"""What a catch-at-age fit is checked against."""

import numpy as np
import pandas as pd
import scipy

from assessment.methods.catch_at_age.model import Model
from assessment.methods.findings import Findings
from assessment.methods.numerics.intervals import SIGNIFICANT
from assessment.methods.result import Estimate, Floats
from sampling.language import say, year_spans

#: This project's own thresholds: for a year's F, a scatter in logs, and an age's mean residual.
_MOST_F, _WIDEST_SCATTER, _LARGEST_BIAS = 3, 0.4, 0.15


def check_residuals(model: Model, misfits: Floats, found: Findings) -> None:
    """Also tabulates them, and estimates their scatter."""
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


def check_estimates(found: Findings) -> None:
    """Also blanks the recruits that were never caught."""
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
