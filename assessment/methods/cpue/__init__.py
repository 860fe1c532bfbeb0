"""Nominal and standardised catch per unit of effort, for one kind of gear."""

from assessment.methods.cpue.data import INPUTS
from assessment.methods.cpue.fitting import fit
from assessment.methods.cpue.settings import CpueSettings
from assessment.methods.cpue.summary import CHARTS, summarise
from assessment.methods.findings import as_fit
from assessment.methods.method import Method
from assessment.methods.presenting import units
from assessment.methods.presenting.display import Quantity
from sampling.language import say

METHOD = Method(
    name="cpue",
    version=1,
    title=say("Standardised CPUE"),
    inputs=INPUTS,
    unit=units.of_catch_rate,
    settings=CpueSettings,
    reads=("trips",),
    fit=as_fit("cpue", fit),
    summarise=summarise,
    charts=CHARTS,
    assumptions=(
        say("A trip's expected catch is proportional to its effort."),
        say("Each factor multiplies the catch rate by the same amount in every year."),
        say("Gains in efficiency that no factor records, such as better navigation, stay in the index."),
    ),
    citations=(),
    quantities={
        "last": Quantity(say("Standardised CPUE in the last year"), has_unit=True),
        "change": Quantity(say("The last year over the first"), ".2f"),
        "standardised": Quantity(say("Standardised CPUE"), has_unit=True),
    },
    selectors=("gear_kind",),
    needed_selectors=("gear_kind",),
)
