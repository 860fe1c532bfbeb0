"""The biomass from which the catches were removed: total catch / (1 − Π(1 − q · effort))."""

from typing import Annotated, Self

import numpy as np
import pandas as pd
import scipy
from pydantic import Field as Limits
from pydantic import model_validator

from assessment.methods.effort.data import INPUTS, fished_years
from assessment.methods.findings import Findings, as_fit, columns_of
from assessment.methods.method import Method, Tables
from assessment.methods.numerics.intervals import SIGNIFICANT
from assessment.methods.presenting import plots, units
from assessment.methods.presenting.display import Field, Listing, Quantity, measured
from assessment.methods.presenting.drawing import ACCENT, Canvas, Chart
from assessment.methods.presenting.summarising import MODELS, YEAR_FIELD, Presentation
from assessment.methods.result import Estimate, Floats, NotEstimable, Result
from assessment.methods.settings import Label, Settings
from sampling.language import Text, say

NAME = "removal"
_DRAWS = 4001


class RemovalSettings(Settings):
    q: Annotated[
        float | None,
        Limits(ge=1e-15),
        Label(
            say("Catchability, q"),
            say(
                "The share of the stock that one unit of effort takes. With none given, it comes from the fall of "
                "CPUE with effort."
            ),
        ),
    ] = None
    q_sd: Annotated[
        float | None,
        Limits(ge=0, le=1e15),
        Label(say("Standard deviation of q"), say("The uncertainty of the q given above.")),
    ] = None

    @model_validator(mode="after")
    def _q_first(self) -> Self:
        if self.q is None and self.q_sd is not None:
            raise ValueError(say("“q_sd” needs “q”"))
        return self


def _fit(tables: Tables, settings: RemovalSettings, found: Findings) -> None:
    rows = fished_years(tables)
    if not rows["catch"].any():
        raise NotEstimable(say("Every catch is zero, so nothing gives the stock a scale. Add the years with fishing."))
    q, sd = (settings.q, settings.q_sd or 0) if settings.q else _regressed(rows[rows["catch"] > 0], found)
    effort, found.chosen = rows["effort"].to_numpy(float), {"q": q, "q_sd": sd}
    if q * effort.max() >= 1:
        raise NotEstimable(
            say(
                "The method does not apply: q times the effort of {year} is {share:.2f}, which would take the whole "
                "stock or more. Give “q” from another study, in this unit of effort.",
                year=int(rows["year"].iloc[effort.argmax()]),
                share=float(q * effort.max()),
            )
        )
    qs = _draws(q, sd, 1 / effort.max()) if sd else np.array([q])
    log_left = np.log1p(-np.outer(qs, effort)).cumsum(axis=1)
    exploited = -np.expm1(log_left[:, -1])
    biomass = rows["catch"].sum() / exploited
    standing = biomass[:, None] * np.exp(np.pad(log_left[:, :-1], ((0, 0), (1, 0))))

    def estimate(draws: Floats) -> Estimate:
        return Estimate.from_draws(draws) if sd else Estimate(value=draws[0])

    found.estimates = {"biomass": estimate(biomass), "q": estimate(qs), "exploited_share": estimate(exploited)}
    if sd:
        quartiles = zip(("lower_quartile", "upper_quartile"), np.quantile(biomass, [0.25, 0.75]), strict=True)
        found.estimates |= {name: Estimate(value=value) for name, value in quartiles}
    else:
        found.notes.append(say("There are no intervals, because q is taken as exact."))
    found.table(
        "by_year",
        (
            row | columns_of({"biomass": estimate(standing[:, at]), "f": estimate(qs * effort[at])})
            for at, row in enumerate(rows.to_dict("records"))
        ),
    )
    _check_decline(rows["catch"].to_numpy(float), np.median(standing * np.outer(qs, effort), axis=0), found)


def _regressed(rows: pd.DataFrame, found: Findings) -> tuple[float, float]:
    has_line = len(rows) > 2 and rows["effort"].nunique() > 1
    line = scipy.stats.linregress(rows["effort"], np.log(rows["cpue"])) if has_line else None
    if line is None or not (line.slope * np.ptp(rows["effort"]) < -1e-9 and line.pvalue < SIGNIFICANT):
        raise NotEstimable(
            say("CPUE does not clearly fall with effort, so it gives no q. Give “q” from another study.")
        )
    found.notes.append(say("q is the size of the slope of ln CPUE on effort (p {p:p}).", p=float(line.pvalue)))
    return float(-line.slope), float(line.stderr)


def _draws(q: float, sd: float, highest: float) -> Floats:
    """Evenly spaced quantiles of the normal, between nothing and the whole stock being caught in a year."""
    shares = (np.arange(_DRAWS) + 0.5) / _DRAWS
    return np.asarray(scipy.stats.truncnorm.ppf(shares, -q / sd, (highest - q) / sd, q, sd))


def _check_decline(catch: Floats, expected: Floats, found: Findings) -> None:
    """This project's own check: the later half of the years should catch about what a closed stock would give."""
    ratio = float(catch[len(catch) // 2 :].sum() / max(expected[len(catch) // 2 :].sum(), 1e-300))
    finding = say("The later years caught {ratio:.3g} times what the method expects of them.", ratio=ratio)
    renewed = say("{finding} The stock was not simply being used up; take fewer years.", finding=finding)
    found.check("fit", say("Decline of the catch"), 0.5 <= ratio <= 2, ratio, finding, renewed)


def _read(result: Result, unit: Text) -> Text:
    return say(
        "The catches came from a biomass of {biomass}, and took {share:.0%} of it.",
        biomass=measured(result.estimates["biomass"].value, unit),
        share=result.estimates["exploited_share"].value,
    )


def _draw(canvas: Canvas, result: Result) -> None:
    axes, rows = plots.axes_of(canvas, say("Biomass"), unit_on="y"), result.frame("by_year")
    axes.bar(rows["year"], rows["catch"], color=plots.PALE, label=canvas.word(say("Catch")))
    plots.error_bars(axes, rows["year"], rows, "biomass", color=ACCENT, label=canvas.word(say("Left at the start")))
    canvas.year_axes(axes)
    canvas.legend(axes)


QUANTITIES = {
    "biomass": Quantity(say("Biomass before the catches"), has_unit=True),
    "exploited_share": Quantity(say("Share of it caught"), ".0%"),
    "lower_quartile": Quantity(say("Lower quartile"), has_unit=True),
    "upper_quartile": Quantity(say("Upper quartile"), has_unit=True),
    "q": Quantity(say("Catchability, q")),
}
_BY_YEAR = Listing(
    say("By year"),
    (
        YEAR_FIELD,
        Field("catch", say("Catch"), "amount", has_unit=True),
        Field("effort", say("Effort"), "amount"),
        Field("f", say("Share caught in a year"), ".0%"),
        Field("biomass", say("Left at the start"), "amount", has_unit=True),
    ),
    is_folded=True,
)

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Removal estimate"),
    topic=MODELS,
    caveat=say("It leaves out growth, recruitment and natural deaths."),
    inputs=INPUTS,
    unit=units.of_catch,
    settings=RemovalSettings,
    reads=("catch", "index"),
    selectors=("years",),
    fit=as_fit(NAME, _fit),
    quantities=QUANTITIES,
    summarise=Presentation(_read, QUANTITIES, tuple(QUANTITIES), {"by_year": _BY_YEAR}, grave=("fit",)),
    charts={
        "biomass": Chart(
            say("The stock and its removals"), say("What a closed stock would have left, with 95% intervals."), _draw
        )
    },
    assumptions=(
        say("Nothing but fishing adds to the stock or takes from it, and each unit of effort takes the same share."),
        say("Its authors found it 14% to 18% too high in simulation."),
    ),
    citations=("Silva Júnior et al. (2017). Biodiversidade Brasileira 2017(1).",),
)
