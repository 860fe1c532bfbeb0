"""The wording of the production model's estimates and parameters."""

from assessment.methods.assessing import quantities
from assessment.methods.presenting.display import Quantity
from sampling.language import Text, say

QUANTITIES = quantities.ordered(
    {
        "depletion": Quantity(say("B/K"), ".2f"),
        "k": Quantity(say("Carrying capacity, K"), has_unit=True),
        "bmsy": Quantity(say("Biomass that gives the MSY, Bmsy"), has_unit=True),
        "r": Quantity(say("Growth rate, r (per year)")),
        "fmsy": Quantity(say("Share caught each year at the MSY, Fmsy")),
        "process_sd": Quantity(say("Process error")),
    }
)
PARAMETERS = {
    "k": Text.of("K"),
    "r": say("r (per year)"),
    "initial_depletion": say("B/K in the first year"),
    "process_sd": say("Process error"),
}
