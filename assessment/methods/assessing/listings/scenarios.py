"""The scenarios' results side by side."""

from assessment.methods.assessing.quantities import SCENARIO
from assessment.methods.presenting.display import Field, Listing, TextTable
from assessment.methods.result import Result
from sampling.language import Text, say


def tables(result: Result, unit: Text) -> dict[str, TextTable]:
    if not (rows := result.tables.get("scenarios")):
        return {}
    failed = [row["scenario"] for row in rows if not row["converged"]]
    pooling = say("The advice pools the scenarios by their weights. One with no weight is only shown.")
    results = Listing(
        say("Scenarios"),
        (
            SCENARIO,
            Field("weight", say("Weight in the pool"), ".0%"),
            Field("msy", say("MSY"), "amount", has_unit=True),
            Field("b_bmsy", say("B/Bmsy"), ".2f", has_interval=True),
            Field("f_fmsy", say("F/Fmsy"), ".2f"),
            Field("catch_limit", say("Limit"), "amount", has_unit=True),
            Field("runs_p", say("Runs test, lowest p"), "p"),
        ),
        Text.joined([pooling, say("Did not converge: {names}.", names=failed)]) if failed else pooling,
    )
    found = {"scenarios": results.table(rows, unit)}
    if compared := [row for row in rows if row.get("loo_group")]:
        found["loo"] = _LOO.table(compared)
    return found


_LOO = Listing(
    say("Comparison by PSIS-LOO"),
    (
        SCENARIO,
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
