"""The wording of the estimates and rules that every stock model has."""

from assessment.methods.presenting.display import Field, Quantity
from sampling.language import say

#: Those that a peel is compared on.
COMPARED = {"b_bmsy": say("B/Bmsy"), "f_fmsy": say("F/Fmsy"), "biomass": say("Biomass"), "msy": say("MSY")}
_HEADLINE = {
    "catch_limit": Quantity(say("Proposed catch limit"), has_unit=True),
    "b_bmsy": Quantity(say("B/Bmsy"), ".2f"),
    "f_fmsy": Quantity(say("F/Fmsy"), ".2f"),
    "biomass": Quantity(say("Biomass"), has_unit=True),
    "msy": Quantity(say("Maximum sustainable yield (MSY)"), has_unit=True),
}
_OF_THE_ADVICE = {
    "share_of_msy": Quantity(say("Share of the MSY that the stock produces"), ".1%"),
    "sustainable_yield": Quantity(say("Sustainable yield"), has_unit=True),
    "acceptable_catch": Quantity(say("Acceptable biological catch (LBA)"), has_unit=True),
    "precautionary_limit": Quantity(say("Limit by the precautionary rule"), has_unit=True),
    "hockey_stick_limit": Quantity(say("Limit by the hockey stick"), has_unit=True),
    "p_green": Quantity(say("Chance: above Bmsy, no overfishing"), ".1%"),
    "p_yellow": Quantity(say("Chance: below Bmsy, no overfishing"), ".1%"),
    "p_orange": Quantity(say("Chance: above Bmsy, overfishing"), ".1%"),
    "p_red": Quantity(say("Chance: below Bmsy, overfishing"), ".1%"),
    **{f"rho_{name}": Quantity(say("Mohn's rho of {name}", name=label), ".2f") for name, label in COMPARED.items()},
}
QUANTITIES = _HEADLINE | _OF_THE_ADVICE
RULES = {"precautionary": say("Precautionary rule"), "hockey_stick": say("Hockey stick")}
SCENARIO = Field("scenario", say("Scenario"))


def ordered(own: dict[str, Quantity]) -> dict[str, Quantity]:
    """With a model's own, which a reader meets after the headline figures."""
    return _HEADLINE | own | _OF_THE_ADVICE
