"""The length-based spawning potential ratio."""

from assessment.methods.findings import as_fit
from assessment.methods.lbspr.fitting import fit
from assessment.methods.lbspr.settings import LbsprSettings
from assessment.methods.lbspr.summary import CHARTS, PRESENTATION, QUANTITIES, verdict
from assessment.methods.lengths.frequency import INPUTS
from assessment.methods.method import EVERY_SELECTOR, Method, Quotation
from assessment.methods.presenting.summarising import INDEPENDENT, SIZES, STEADY
from sampling.language import say

METHOD = Method(
    name="lbspr",
    version=1,
    title=say("Spawning potential from lengths (LBSPR)"),
    topic=SIZES,
    inputs=INPUTS,
    settings=LbsprSettings,
    reads=("lengths", "life-history"),
    sexes="females",
    verdict=verdict,
    quoted=Quotation(order=4, figure="years", tables=("by_year",)),
    selectors=EVERY_SELECTOR,
    fit=as_fit("lbspr", fit),
    quantities=QUANTITIES,
    summarise=PRESENTATION,
    charts=CHARTS,
    slow=True,
    assumptions=(
        STEADY,
        say("The gear takes every large animal alike. If the largest escape it, fishing looks heavier than it is."),
        say("Each year is fitted on its own, but an error in the life history moves all the years the same way."),
        INDEPENDENT,
    ),
    citations=(
        "Hordyk, Ono, Prince & Walters (2016). A simple length-structured model based on life history ratios and "
        "incorporating size-dependent selectivity. Canadian Journal of Fisheries and Aquatic Sciences 73(12): "
        "1787-1799.",
    ),
)
