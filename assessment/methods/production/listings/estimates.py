"""The stock's reference points, and its course by year."""

from assessment.methods.assessing.listings import estimates
from assessment.methods.presenting.display import Quantity, TextTable
from assessment.methods.production.quantities import QUANTITIES
from assessment.methods.result import Result
from sampling.language import Text, say


def overall(result: Result, year: int, unit: Text) -> TextTable:
    shown = {
        "msy": Quantity(say("Maximum sustainable yield, MSY ({unit})", unit=unit)),
        **{name: QUANTITIES[name] for name in ("k", "bmsy")},
        "biomass": Quantity(say("Biomass at the start of {year} ({unit})", year=year, unit=unit)),
        **{name: QUANTITIES[name] for name in ("r", "fmsy", "process_sd")},
    }
    return estimates.table(result, shown, unit)


def by_year(result: Result, unit: Text) -> TextTable:
    specs = {"year": "", "catch": "amount", "biomass": "amount", "b_bmsy": ".2f", "f_fmsy": ".2f"}
    return TextTable(
        caption=say("Results by year"),
        headers=[
            say("Year"),
            say("Catch ({unit})", unit=unit),
            say("Biomass ({unit})", unit=unit),
            say("B/Bmsy"),
            say("F/Fmsy"),
        ],
        rows=[[Text.of(row[name], spec) for name, spec in specs.items()] for row in result.tables["by_year"]],
        numeric=[1, 2, 3, 4],
        note=say("Medians. Biomass is at the start of the year."),
    )
