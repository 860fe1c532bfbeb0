"""The tables of catch options, scenarios and diagnostics, for people."""

from typing import Any

from assessment.methods.display import Field, Listing, TextTable, labelled
from assessment.methods.outline import outline
from assessment.methods.production.projection import HORIZON
from assessment.methods.production.settings import ModelSettings
from assessment.methods.result import Result
from sampling.language import Text, say, year_range

RULES = {"precautionary": say("Precautionary rule"), "hockey_stick": say("Hockey stick")}
CHANCES = {
    "p_above_bmsy": say("Stock above Bmsy"),
    "p_below_fmsy": say("No overfishing"),
    "p_critical": say("Critically low (under 0.3 Bmsy)"),
}
PARAMETERS = {
    "k": Text.of("K"),
    "r": say("r (per year)"),
    "initial_depletion": say("B/K in the first year"),
    "process_sd": say("Process error"),
}
_SCENARIO, _SERIES = Field("scenario", say("Scenario")), Field("series", say("Abundance index"))


def options(result: Result, unit: Text) -> TextTable:
    ruled = {row["catch"] for row in result.tables["catch_options"] if row["rule"]}
    rows: list[Any] = [row for row in result.tables["catch_options"] if row["rule"] or row["catch"] not in ruled]
    first, last = result.tables["projection"][0]["year"], rows[0]["year"]

    def in_year(name: str, year: object) -> Text:
        return Text.joined([CHANCES[name], Text.of(year)], ", ")

    return TextTable(
        caption=say("Catch options"),
        headers=[
            labelled(say("Catch"), unit),
            *(in_year("p_below_fmsy", first), in_year("p_above_bmsy", last), in_year("p_critical", last)),
            say("Rebuilt by"),
        ],
        rows=[
            [
                _catch(row),
                *(Text.of(row[name], "chance") for name in ("p_below_fmsy_first", "p_above_bmsy", "p_critical")),
                say("already") if row["rebuilt_in"] == first else Text.of(row["rebuilt_in"] or "–"),
            ]
            for row in rows
        ],
        numeric=[1, 2, 3, 4],
        note=say(
            "Probabilities if the same catch is taken every year from {year} on. The stock is rebuilt once its chance "
            "of being above Bmsy stays at {chance:.0%} or more; a dash means not within {years} years.",
            year=first,
            chance=result.settings["rebuilt_probability"],
            years=HORIZON,
        ),
    )


def chances_by_year(result: Result, unit: Text) -> dict[str, TextTable]:
    rows, years = result.tables["projections"], [row["year"] for row in result.tables["projection"]]
    runs = [rows[at : at + len(years)] for at in range(0, len(rows), len(years))]
    return {
        name: TextTable(
            caption=say("Probability by year: {what}", what=label),
            headers=[labelled(say("Catch"), unit), *map(Text.of, years)],
            rows=[[_catch(run[0]), *(Text.of(row[name], "chance") for row in run)] for run in runs],
            numeric=list(range(1, len(years) + 1)),
        )
        for name, label in CHANCES.items()
    }


def scenarios(result: Result, unit: Text) -> dict[str, TextTable]:
    if not (rows := result.tables.get("scenarios")):
        return {}
    failed = [row["scenario"] for row in rows if not row["converged"]]
    pooling = say("The advice pools the scenarios by their weights. One with no weight is only shown.")
    results = Listing(
        say("Scenarios"),
        (
            _SCENARIO,
            Field("weight", say("Weight in the pool"), ".0%"),
            Field("msy", say("MSY"), "amount", has_unit=True),
            Field("b_bmsy", say("B/Bmsy"), ".2f", has_interval=True),
            Field("f_fmsy", say("F/Fmsy"), ".2f"),
            Field("catch_limit", say("Limit"), "amount", has_unit=True),
            Field("runs_p", say("Runs test, lowest p"), "p"),
        ),
        Text.joined([pooling, say("Did not converge: {names}.", names=failed)]) if failed else pooling,
    )
    tables = {"scenarios": results.table(rows, unit)}
    if compared := [row for row in rows if row["loo_group"]]:
        tables["loo"] = _LOO.table(compared)
    return tables


def setting_rows(settings: dict[str, Any]) -> dict[str, list[Text]]:
    """The label and the value of each of the model's settings among these."""

    def worded(name: str, value: Any) -> Any:
        if name in ("splits", "left_out") and value:
            years = (year_range(each.get("years") or [each["year"]]) for each in value)
            return [" ".join(filter(None, (each.get("series"), own))) for each, own in zip(value, years, strict=True)]
        return value.title() if name == "shape" else value

    own = {name: worded(name, value) for name, value in settings.items() if name in ModelSettings.model_fields}
    return {
        each.name: [each.label.text, each.in_words(own[each.name])]
        for each in outline(ModelSettings)
        if each.name in own
    }


def scenario_changes(result: Result) -> TextTable:
    def changes(scenario: dict[str, Any]) -> Text:
        return Text.joined([Text.joined(row, ": ") for row in setting_rows(scenario).values()] or [Text.of("–")], " · ")

    return TextTable(
        caption=say("What each scenario changes"),
        headers=[_SCENARIO.header, say("Settings")],
        rows=[[Text.of(each["name"]), changes(each)] for each in result.settings["scenarios"]],
    )


def diagnostics(result: Result) -> dict[str, TextTable]:
    tables = dict(result.tables)
    if "peels" in tables:
        rhos = {name[4:]: each.value for name, each in result.estimates.items() if name.startswith("rho_")}
        tables["peels"] = [*tables["peels"], {"year": "rho", "outcome": "", **rhos}] if rhos else tables["peels"]
    return {name: listing.table(tables[name]) for name, listing in _DIAGNOSTICS.items() if tables.get(name)}


def _catch(row: Any) -> Text:
    return Text.joined([Text.of(row["catch"], "amount"), *([RULES[row["rule"]]] if row["rule"] else [])], " · ")


_LOO = Listing(
    say("Comparison by PSIS-LOO"),
    (
        _SCENARIO,
        Field("loo_group", say("Set of observations")),
        Field("elpd", Text.of("elpd"), ".1f"),
        Field("elpd_difference", say("Against the best"), "z.1f"),
        Field("elpd_difference_se", say("Standard error"), ".1f"),
        Field("unreliable", say("Values with Pareto k over 0.7"), ".0f"),
    ),
    say(
        "A higher elpd predicts better, but only among scenarios with the same set of observations. A difference "
        "under 4 or under two standard errors decides nothing, and high Pareto k make it doubtful."
    ),
)
_OUTCOMES = {
    "fitted": say("Fitted"),
    "too_short": say("Failed: too few years"),
    "not_converged": say("Failed: did not converge"),
}
_DIAGNOSTICS = {
    "peels": Listing(
        say("Retrospective"),
        (
            Field("year", say("Data up to"), words={"rho": say("Mohn's rho")}),
            Field("outcome", say("Outcome"), words=_OUTCOMES),
            *(
                Field(name, label, "+z.2f")
                for name, label in {
                    "b_bmsy": say("B/Bmsy"),
                    "f_fmsy": say("F/Fmsy"),
                    "biomass": say("Biomass"),
                    "msy": say("MSY"),
                }.items()
            ),
        ),
        say("How far each peel's last year is from today's estimate of it, as a share. Mohn's rho is their mean."),
    ),
    "mase": Listing(
        say("Hindcast"),
        (
            _SERIES,
            Field("years", say("Years forecast"), ".0f"),
            Field("mase", Text.of("MASE"), ".2f"),
            Field("mase_adjusted", say("Adjusted MASE"), ".2f"),
        ),
        say(
            "Under 1, the model forecasts better than repeating the previous value. The adjusted one counts every "
            "yearly change as at least 10%. It takes three years to be checked."
        ),
    ),
    "priors": Listing(
        say("How far the data moved the priors"),
        (
            _SCENARIO,
            Field("parameter", say("Quantity"), words=PARAMETERS),
            Field("prior", say("Prior"), "amount"),
            Field("posterior", say("Posterior"), "amount"),
            Field("distance", say("Shift, in standard deviations"), "+z.1f"),
            Field("spread_kept", say("Uncertainty left"), ".0%"),
        ),
        say("Medians. Where the shift is small and nearly all the uncertainty is left, the prior made the estimate."),
    ),
}
