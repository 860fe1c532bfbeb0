"""The model and priors that were used, for people."""

from typing import Any

from assessment.methods.assessing.listings import set_up
from assessment.methods.presenting.display import TextTable
from assessment.methods.result import Result
from assessment.methods.size_structured.settings import ChangeableSettings
from sampling.language import Text, say

_LENGTHS = ("l50", "l95", "minimum_size")
_SHARES = (
    "linf_uncertainty",
    "k_uncertainty",
    "m_uncertainty",
    "catch_cv",
    "undersized_kept",
    "release_mortality",
)
_RISES = ("catchability_creep", "creep_sd")
_NUMBERS = ("m", "usual_f_m", "steepness", "recruitment_sd", "recruitment_autocorrelation")
_EQUATIONS = ("weight", "male_weight")
#: Those that the table has, unless they are not given.
_SHOWN = ("growth", "start", "dome", "open_months", *_LENGTHS, *_SHARES, *_RISES, *_NUMBERS, *_EQUATIONS)


def model(result: Result) -> TextTable:
    used = result.settings
    shown = {name: used[name] for name in _SHOWN if used[name] is not None}
    if not used["minimum_size"]:
        del shown["undersized_kept"]
    if not used["minimum_size"] and not used["size_limits"]:
        del shown["release_mortality"]
    rows = set_up.setting_rows(shown, ChangeableSettings)
    for name, row in rows.items():
        row[1] = _rounded(name, used[name]) or row[1]
    return set_up.table(result, rows, ChangeableSettings)


def _rounded(name: str, value: Any) -> Text | None:
    """With its unit. It is None for a setting whose own wording will do."""
    if name in _LENGTHS:
        return Text.joined([Text.of(value, "amount"), Text.of("mm")])
    if name in _SHARES:
        return Text.of(value, ".0%")
    if name in _RISES:
        return Text.of(value, ".1%")
    if name in _NUMBERS:
        return Text.of(value, ".2f")
    if name in _EQUATIONS:
        return say("Grams = {a:.3g} × mm to the power {b:.3g}", **value)
    if name == "growth":
        curves = ((say("Males"), value["male"]), (say("Females"), value["female"]))
        each = (say("{sex}: L∞ {linf:amount} mm, K {k:amount} per year", sex=sex, **curve) for sex, curve in curves)
        return Text.joined(list(each), "; ")
    if name == "dome":
        return say("{share:.0%} of the best selected size's", share=value) if value < 1 else say("Full, with no dome")
    return None
