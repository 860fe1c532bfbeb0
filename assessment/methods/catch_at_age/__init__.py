"""A separable catch-at-age model, fitted by least squares."""

from assessment.methods.catch_at_age.data import INPUTS
from assessment.methods.catch_at_age.fitting import fit
from assessment.methods.catch_at_age.settings import CatchAtAgeSettings
from assessment.methods.catch_at_age.summary import CHARTS, PRESENTATION, QUANTITIES
from assessment.methods.findings import as_fit
from assessment.methods.method import Method
from assessment.methods.mortality.rates import SLICED
from assessment.methods.presenting import units
from assessment.methods.presenting.summarising import KINAS, MODELS
from sampling.language import say

METHOD = Method(
    name="catch-at-age",
    version=1,
    title=say("Catch-at-age model"),
    topic=MODELS,
    inputs=INPUTS,
    unit=units.of_number_by_weight,
    optional_inputs=("effort", "index"),
    settings=CatchAtAgeSettings,
    reads=("ages", "catch", "index", "life-history"),
    selectors=("years",),
    fit=as_fit("catch-at-age", fit),
    quantities=QUANTITIES,
    summarise=PRESENTATION,
    charts=CHARTS,
    slow=True,
    assumptions=(
        say("Selection rises with age along one curve, the same in every year. Ages past the last are not counted."),
        say("M, the weights and maturity are exact and never change. The intervals do not allow for error in them."),
        say("F is an instantaneous rate on fully selected ages. Only its trend compares with a production model's."),
        SLICED,
    ),
    citations=(KINAS,),
)
