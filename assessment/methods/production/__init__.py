"""The Bayesian state-space surplus production model, and the catch limit that follows from it."""

from assessment.methods.assessing.series import INPUTS
from assessment.methods.method import Method
from assessment.methods.presenting import units
from assessment.methods.presenting.summarising import KINAS
from assessment.methods.production.advising import advice_of
from assessment.methods.production.charts import CHARTS
from assessment.methods.production.fitting import NAME, fit
from assessment.methods.production.quantities import QUANTITIES
from assessment.methods.production.settings import ProductionSettings
from assessment.methods.production.summary import summarise
from sampling.language import say

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Bayesian production model"),
    inputs=INPUTS,
    unit=units.of_catch,
    settings=ProductionSettings,
    reads=("catch", "index"),
    fit=fit,
    summarise=summarise,
    charts=CHARTS,
    assumptions=(
        say("The stock is one closed population, and all of its catch is counted."),
        say("Each index is proportional to biomass. If fishing grew more efficient, the stock is lower than it looks."),
        say("The stock's productivity and carrying capacity did not change over the years."),
        say("F is the share of the start-of-year biomass that is caught during the year."),
    ),
    citations=(
        "Andrade (2015). Stock assessment of the red spiny lobster caught in the tropical southwestern Atlantic. "
        "Latin American Journal of Aquatic Research 43(1).",
        KINAS,
    ),
    quantities=QUANTITIES,
    slow=True,
    advice=advice_of,
)
