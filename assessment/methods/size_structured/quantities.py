"""The wording of the size-structured model's estimates, parameters, gears and size limits."""

from typing import Any

from assessment.methods.assessing import quantities
from assessment.methods.presenting.display import Quantity
from assessment.methods.presenting.summarising import GEAR_KINDS
from sampling.language import Text, say

#: What the model says of the stock.
STOCK = {
    "bmsy": Quantity(say("Spawning biomass that gives the MSY, Bmsy"), has_unit=True),
    "fmsy": Quantity(say("Fishing mortality at the MSY, Fmsy (per year)"), ".2f"),
    "spawning_biomass": Quantity(say("Spawning biomass"), has_unit=True),
    "depletion": Quantity(say("Spawning biomass, as a share of the unfished"), ".0%"),
    "f": Quantity(say("Fishing mortality, F (per year)"), ".2f"),
    "spr": Quantity(say("Spawning potential ratio (SPR)"), ".0%"),
    "catch_at_fmsy": Quantity(say("Next year's catch at Fmsy"), has_unit=True),
}
#: Those with a prior that a scientist sets.
LIFE_HISTORY = {
    "m": Quantity(say("Natural mortality, M (per year)"), ".2f"),
    "steepness": Quantity(say("Steepness"), ".2f"),
    "creep": Quantity(say("Yearly rise of catchability"), "z.1%"),
    "linf_male": Quantity(say("L∞ of males (mm)")),
    "k_male": Quantity(say("K of males (per year)")),
    "linf_female": Quantity(say("L∞ of females (mm)")),
    "k_female": Quantity(say("K of females (per year)")),
}
QUANTITIES = quantities.ordered(STOCK | LIFE_HISTORY)
PARAMETERS = {name: each.label for name, each in LIFE_HISTORY.items()}
SEXES = {"M": say("Males"), "F": say("Females"), "": say("Both sexes")}


def gear_in_words(gear: object) -> Text:
    return GEAR_KINDS.get(str(gear)) or (Text.of(gear) if gear else say("All gears"))


def size_limits_in_words(row: Any) -> Text:
    """Of a row of `size_options`."""
    low, high = row["minimum_size"], row["maximum_size"]
    if not row["option"]:
        return say("As today")
    if not low and not high:
        return say("No size limit")
    if low and high:
        sizes = say("{low:g} to {high:g} mm", low=low, high=high)
    else:
        sizes = say("From {low:g} mm", low=low) if low else say("Up to {high:g} mm", high=high)
    return say("{sizes}, {compliance:.0%} obeyed", sizes=sizes, compliance=row["compliance"])
