"""From total mortality to fishing mortality and the exploitation rate."""

import math
from typing import Annotated

from assessment.methods.findings import Estimates, Findings
from assessment.methods.presenting import labels, plots
from assessment.methods.presenting.display import Field, Listing, Quantity
from assessment.methods.presenting.summarising import COUNT_FIELD, YEAR_FIELD
from assessment.methods.result import Estimate, Result
from assessment.methods.settings import Rate
from sampling.language import Text, say

NaturalMortality = Annotated[Rate | None, labels.M]

QUANTITIES = {
    "z": Quantity(say("Total mortality, Z"), ".2f"),
    "f": Quantity(say("Fishing mortality, F"), ".2f"),
    "exploitation_rate": Quantity(say("Share caught in a year"), ".0%"),
    "survival": Quantity(say("Share that survive a year"), ".0%"),
}
FULLY_EXPOSED = say("Past the peak, the gear takes every size and age alike.")
SLICED = say("Ages that were worked out from lengths are only as good as the growth curve.")
EXACT_M = say("The intervals take the life history as exact.")
ONE_LINF = say("All animals share one L∞. As they do not, mortality comes out too low and may miss its interval.")
TREND = plots.trend_chart(
    "z",
    QUANTITIES["z"],
    say("Total mortality by year"),
    say("What lies above M is due to fishing."),
    lambda result: {Text.of("M"): result.settings["m"]},
)


def rates(z: Estimate, m: float | None) -> Estimates:
    """There is no F where Z is below M."""

    def exploitation(total: float) -> float:
        return (1 - m / total) * -math.expm1(-total) if m and total > m else 0

    estimates = {"z": z, "survival": z.mapped(lambda total: math.exp(-max(total, 0)))}
    if m and z.value >= m:
        estimates |= {"f": z.mapped(lambda total: max(total - m, 0)), "exploitation_rate": z.mapped(exploitation)}
    return estimates


def report(z: Estimate, m: float | None, found: Findings) -> None:
    found.estimates |= rates(z, m)
    found.check(
        "precision",
        say("Precision"),
        (z.lower or 0) > z.value / 2,
        z.lower,
        say("The interval of Z stays above half of it."),
        say("Z is barely known: it could be less than half of this. Sample more sizes, ages or years."),
    )
    if not m:
        found.notes.append(say("With the setting “m”, F and the share caught are given too."))
        return
    found.check(
        "above_m",
        say("Z against M"),
        z.value >= m,
        z.value - m,
        say("F is Z less an M of {m:.3g}.", m=m),
        say("Z is below the M of {m:.3g}, so there is no F. M, the growth curve or the sample is wrong.", m=m),
    )


def read(result: Result, unit: Text) -> Text:
    estimates, years = result.estimates, [row["year"] for row in result.tables.get("by_year", ()) if row.get("z")]
    text = say("Of the fully exposed animals, {share:.0%} die in a year.", share=1 - estimates["survival"].value)
    if caught := estimates.get("exploitation_rate"):
        text = Text.joined([text, say("Fishing takes {share:.0%}.", share=caught.value)])
    return say("{name}: {message}", name=f"{years[0]}–{years[-1]}", message=text) if len(years) > 1 else text


def by_year(*more: Field, has_interval: bool = True) -> Listing:
    fields = (
        QUANTITIES[name].field(name, has_interval=has_interval and name == "z")
        for name in ("z", "f", "exploitation_rate")
    )
    return Listing(say("By year"), (YEAR_FIELD, COUNT_FIELD, *fields, *more))
