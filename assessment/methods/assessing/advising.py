"""A stock model's result as `Advice`."""

from typing import Any

from assessment.methods import rules
from assessment.methods.advice import Advice, Contents, Status
from assessment.methods.result import Estimate, Result

#: A Mohn's rho is a mean of ratios of medians, from shorter chains, and so is this much less steady than one median.
_RHO_UNSTEADINESS = 3


def advice_of(result: Result, contents: Contents) -> Advice:
    estimates = result.estimates
    years: list[Any] = result.tables["by_year"]
    index: list[Any] = result.tables["index_fit"]

    def by_year(name: str) -> dict[int, Estimate]:
        earlier = {
            row["year"]: Estimate(value=row[name], lower=row[f"{name}_lower"], upper=row[f"{name}_upper"])
            for row in years[:-1]
        }
        return earlier | {years[-1]["year"]: estimates[name]}

    return Advice(
        limit=estimates["catch_limit"].value,
        rule=rules.RULES[result.settings["rule"]],
        catches={row["year"]: float(row["catch"]) for row in years},
        index_years=frozenset(row["year"] for row in index),
        msy=estimates["msy"],
        status=Status(
            b_bmsy=by_year("b_bmsy"),
            f_fmsy=by_year("f_fmsy"),
            p_green=estimates["p_green"].value,
            p_yellow=estimates["p_yellow"].value,
            p_orange=estimates["p_orange"].value,
            p_red=estimates["p_red"].value,
        ),
        contents=contents,
        catch_options=result.tables["catch_options"],
        spreads=_spreads(result),
    )


def _spreads(result: Result) -> dict[str, float]:
    estimates = result.estimates
    status = estimates["b_bmsy"]
    rule_behind = {
        "catch_limit": result.settings["rule"],
        "hockey_stick_limit": "hockey_stick",
        "precautionary_limit": "precautionary",
        "acceptable_catch": "precautionary",
        "share_of_msy": "precautionary",
    }
    spreads = {
        name: estimates[name].value * rules.cv_of_limit(rule, estimates["sustainable_yield"], status)
        for name, rule in rule_behind.items()
    }
    for name, rho in estimates.items():
        if name.startswith("rho_"):
            spreads[name] = _RHO_UNSTEADINESS * (1 + abs(rho.value)) * max(estimates["biomass"].cv, status.cv)
    return spreads
