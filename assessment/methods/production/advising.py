"""A production result as `Advice`."""

from assessment.methods.advice import Advice, Contents
from assessment.methods.assessing import advising
from assessment.methods.result import Result

_CONTENTS = Contents(
    steps=("steps",),
    sensitivities=("scenarios",),
    options=("options",),
    estimates=("estimates",),
    set_up=("model", "changes"),
    status_figures=("biomass", "fishing", "kobe"),
    fit_figures=("index", "residuals", "retrospective-biomass", "priors"),
    open_data=(
        "by_year",
        "catch_options",
        "projection",
        "scenarios",
        "index_fit",
        "kobe_draws",
        "retrospective",
        "densities",
    ),
    can_withhold_index=True,
)


def advice_of(result: Result) -> Advice:
    return advising.advice_of(result, _CONTENTS)
