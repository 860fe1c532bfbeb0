"""Yield and spawning potential per recruit, and what a change of the size limits would do to them."""

from assessment.methods.findings import as_fit
from assessment.methods.lengths.frequency import INPUTS
from assessment.methods.method import Method, Quotation
from assessment.methods.per_recruit.fitting import fit
from assessment.methods.per_recruit.settings import PerRecruitSettings
from assessment.methods.per_recruit.summary import CHARTS, PRESENTATION, QUANTITIES, verdict
from assessment.methods.presenting.summarising import FONTELES, PER_RECRUIT, STEADY
from sampling.language import say

METHOD = Method(
    name="yield-per-recruit",
    version=1,
    title=say("Yield per recruit"),
    topic=PER_RECRUIT,
    inputs=INPUTS,
    optional_inputs=("lengths",),
    settings=PerRecruitSettings,
    reads=("lengths", "life-history"),
    sexes="each",
    verdict=verdict,
    quoted=Quotation(order=5, pools_years=True),
    selectors=("sex", "years"),
    fit=as_fit("yield-per-recruit", fit),
    quantities=QUANTITIES,
    summarise=PRESENTATION,
    charts=CHARTS,
    assumptions=(
        STEADY,
        say("Recruitment does not depend on the spawners, so the F of highest yield need not be a safe one."),
        say("The ranges are over the uncertainty of M alone, with the current Z held as it is."),
    ),
    citations=("Beverton & Holt (1957). On the dynamics of exploited fish populations. HMSO, London.", FONTELES),
)
