"""The Bayesian size-structured model, and the catch limit that follows from it."""

from assessment.methods.method import Method
from assessment.methods.presenting import units
from assessment.methods.presenting.summarising import KINAS
from assessment.methods.size_structured.advising import advice_of
from assessment.methods.size_structured.charts import CHARTS
from assessment.methods.size_structured.data import INPUTS
from assessment.methods.size_structured.fitting import NAME, fit
from assessment.methods.size_structured.quantities import QUANTITIES
from assessment.methods.size_structured.settings import SizeSettings
from assessment.methods.size_structured.summary import summarise
from sampling.language import say

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Bayesian size-structured model"),
    inputs=INPUTS,
    optional_inputs=("tags",),
    unit=units.of_catch,
    settings=SizeSettings,
    reads=("catch", "index", "lengths", "tags", "life-history"),
    fit=fit,
    summarise=summarise,
    charts=CHARTS,
    assumptions=(
        say("The stock is one closed population, and all of its catch is counted."),
        say("Growth, natural mortality and the sizes that each gear takes did not change over the years."),
        say("The measured lobsters stand for their gear's catch in their year."),
        say(
            "Unless the settings give a dome, the gears take the largest lobsters fully. If those live out of reach, "
            "the stock is larger than it looks."
        ),
        say(
            "Each index follows the biomass that its gear can take, with a catchability that changes at a steady rate."
        ),
        say("B is the biomass of mature females, and F the gears' summed rate of fishing on the sizes they take best."),
    ),
    citations=(
        "Francis (2011). Data weighting in statistical fisheries stock assessment models. Canadian Journal of "
        "Fisheries and Aquatic Sciences 68: 1124-1138.",
        KINAS,
        "Thorson, Johnson, Methot & Taylor (2017). Model-based estimates of effective sample size in stock assessment "
        "models using the Dirichlet-multinomial distribution. Fisheries Research 192: 84-93.",
    ),
    quantities=QUANTITIES,
    slow=True,
    advice=advice_of,
)
