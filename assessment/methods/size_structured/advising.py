"""A size-structured result as `Advice`."""

from assessment.methods.advice import Advice, Contents
from assessment.methods.assessing import advising
from assessment.methods.result import Result

_CONTENTS = Contents(
    steps=("steps",),
    sensitivities=("scenarios",),
    options=("options", "size_options"),
    option_figures=("size-options",),
    estimates=("estimates",),
    set_up=("model", "changes"),
    status_figures=("biomass", "fishing", "kobe"),
    fit_figures=("index", "mean-length", "selectivity", "recruitment", "sources", "retrospective-biomass"),
    open_data=(
        "by_year",
        "catch_options",
        "size_options",
        "projection",
        "scenarios",
        "index_fit",
        "kobe_draws",
        "retrospective",
        "selectivity",
        "growth",
        "sources",
    ),
    can_withhold_index=True,
    sample_tables=("length_fit", "mean_lengths"),
    tag_tables=("tags",),
)


def advice_of(result: Result) -> Advice:
    return advising.advice_of(result, _CONTENTS)
