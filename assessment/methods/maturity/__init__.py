"""Length at maturity, by logistic regression."""

from assessment.methods.findings import as_fit
from assessment.methods.maturity.data import INPUTS
from assessment.methods.maturity.fitting import fit
from assessment.methods.maturity.settings import MaturitySettings
from assessment.methods.maturity.summary import CHARTS, PRESENTATION, QUANTITIES
from assessment.methods.method import Method, Quotation
from assessment.methods.presenting.summarising import INDEPENDENT, MATURITY, THESIS
from sampling.language import say

METHOD = Method(
    name="maturity",
    version=1,
    title=say("Length at maturity"),
    topic=MATURITY,
    inputs=INPUTS,
    settings=MaturitySettings,
    reads=("breeding", "life-history"),
    sexes="females",
    adoptable_as="maturity",
    quoted=Quotation(
        order=1,
        figure="ogive",
        caption=say("The share that is mature at each length, with its 95% interval."),
        tables=("by_year",),
        curves=("ogive",),
    ),
    selectors=("gear_kind", "years", "months"),
    fit=as_fit("maturity", fit),
    quantities=QUANTITIES,
    summarise=PRESENTATION,
    charts=CHARTS,
    assumptions=(
        say(
            "A female with eggs, a spermatophore or its remains is mature. One examined and without signs is immature."
        ),
        say("Resting females look immature, which inflates L50 outside the spawning months."),
        say("At a given length, mature and immature females are equally likely to be landed."),
        INDEPENDENT,
    ),
    citations=(THESIS,),
)
