"""The retrospective, the hindcast and the shifts of the priors."""

from collections.abc import Mapping

from assessment.methods.assessing.quantities import COMPARED, SCENARIO
from assessment.methods.presenting.display import Field, Listing, TextTable
from assessment.methods.result import Result
from sampling.language import Text, say


def tables(result: Result, parameters: Mapping[str, Text]) -> dict[str, TextTable]:
    """`parameters` words those of the model that have a prior."""
    rows = dict(result.tables)
    rhos = {name.removeprefix("rho_"): each.value for name, each in result.estimates.items() if name.startswith("rho_")}
    if rhos:
        rows["peels"] = [*rows["peels"], {"year": "rho", "outcome": "", **rhos}]
    listings = _LISTINGS | {"priors": _priors(parameters)}
    return {name: listing.table(rows[name]) for name, listing in listings.items() if rows.get(name)}


def _priors(parameters: Mapping[str, Text]) -> Listing:
    return Listing(
        say("How far the data moved the priors"),
        (
            SCENARIO,
            Field("parameter", say("Quantity"), words=parameters),
            Field("prior", say("Prior"), "amount"),
            Field("posterior", say("Posterior"), "amount"),
            Field("distance", say("Shift, in standard deviations"), "+z.1f"),
            Field("spread_kept", say("Uncertainty left"), ".0%"),
        ),
        say("Medians. Where the shift is small and nearly all the uncertainty is left, the prior made the estimate."),
    )


_OUTCOMES = {
    "fitted": say("Fitted"),
    "too_short": say("Failed: too few years"),
    "not_converged": say("Failed: did not converge"),
}
_LISTINGS = {
    "peels": Listing(
        say("Retrospective"),
        (
            Field("year", say("Data up to"), words={"rho": say("Mohn's rho")}),
            Field("outcome", say("Outcome"), words=_OUTCOMES),
            *(Field(name, label, "+z.2f") for name, label in COMPARED.items()),
        ),
        say("How far each peel's last year is from today's estimate of it, as a share. Mohn's rho is their mean."),
    ),
    "mase": Listing(
        say("Hindcast"),
        (
            Field("series", say("Abundance index")),
            Field("years", say("Years forecast"), ".0f"),
            Field("mase", Text.of("MASE"), ".2f"),
            Field("mase_adjusted", say("Adjusted MASE"), ".2f"),
        ),
        say(
            "Under 1, the model forecasts better than repeating the previous value. The adjusted one counts every "
            "yearly change as at least 10%. It takes three years to be checked."
        ),
    ),
}
