"""A summary put together from a method's wording of its estimates and tables."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from assessment.methods.presenting.display import Field, Listing, Quantity, Summary, TextTable, interval
from assessment.methods.result import Estimate, Result
from sampling.language import Text, say

MATURITY, GROWTH, SIZES = say("Maturity"), say("Growth"), say("Sizes in the catch")
MORTALITY, PER_RECRUIT, REPRODUCTION = say("Mortality"), say("Per recruit"), say("Reproduction")
#: Those of the biology page.
TOPICS = (MATURITY, GROWTH, SIZES, MORTALITY, PER_RECRUIT, REPRODUCTION)
#: The models of the whole stock that stand beside the production model.
MODELS = say("Models")

YEAR_FIELD = Field("year", say("Year"))
COUNT_FIELD = Field("count", say("Lobsters"), ",.0f")
LENGTH_FIELD = Field("length_mid", say("Class midpoint"), ",.6g", has_unit=True)
YES_NO = {1: say("yes"), 0: say("no")}
GEAR_KINDS = {
    "trap": say("trap"),
    "diving": say("diving"),
    "gillnet": say("gillnet"),
    "other": say("other or not known"),
}

THESIS = "Orellana Salazar (2020). Doctoral thesis, Universidade Federal do Ceará."
KINAS = "Kinas, Sant'Ana & Aragão (2020). Avaliação de estoque da lagosta-vermelha. Oceana Brasil."
FONTELES = (
    "Fonteles-Filho (1979). Biologia pesqueira e dinâmica populacional da lagosta Panulirus laevicauda (Latreille), "
    "no Nordeste setentrional do Brasil. Arquivos de Ciências do Mar 19(1/2): 1-43."
)
SPARRE = "Sparre & Venema (1998). Introduction to tropical fish stock assessment. FAO Fisheries Technical Paper 306/1."
INDEPENDENT = say("The intervals take each lobster as drawn on its own. With few landings they are too narrow.")
STEADY = say("Recruitment and mortality have been steady for as long as the lobsters live.")


@dataclass(frozen=True)
class Presentation:
    """Serves as a method's `summarise`."""

    read: Callable[[Result, Text], Text]
    quantities: Mapping[str, Quantity]
    #: The first four of these that the result has are its headline figures.
    headline: tuple[str, ...]
    #: By the name of the result's table.
    listings: Mapping[str, Listing] = field(default_factory=dict)
    #: The estimate whose latest year makes the headline, in place of all the years together.
    latest_of: str = ""
    #: Whether `read` itself says what a failed check means.
    reads_checks: bool = False
    #: The checks whose failure undermines the result as a whole, and not one year or animal of it. None means all.
    grave: tuple[str, ...] | None = None

    def __call__(self, result: Result, unit: Text) -> Summary:
        year, shown = latest(result, self.latest_of)
        facts = [self.quantities[name].fact(shown[name], unit) for name in self.headline if name in shown][:4]
        for fact in facts if year else ():
            fact.label = Text.joined([fact.label, Text.of(year)], ", ")
        listed = {name: each for name, each in self.listings.items() if result.tables.get(name)}
        tables = {name: each.table(result.tables[name], unit) for name, each in listed.items()}
        if len(result.estimates) > len(facts) or year:
            tables = {"estimates": self._estimates(result, unit)} | tables
        folded = {name: tables.pop(name) for name, each in listed.items() if each.is_folded}
        reading = self.read(result, unit)
        if not self.reads_checks and self._is_in_doubt(result):
            reading = Text.joined([reading, say("A failed check puts this in doubt.")])
        return Summary(reading=reading, facts=facts, tables=tables, appendices=folded)

    def _is_in_doubt(self, result: Result) -> bool:
        return any(self.grave is None or check.name in self.grave for check in result.failed_checks)

    def _estimates(self, result: Result, unit: Text) -> TextTable:
        rows = []
        for name, estimate in result.estimates.items():
            quantity = self.quantities[name]
            limits = quantity.fact(estimate, unit).detail if quantity.limits else interval(estimate, quantity.spec)
            rows.append([quantity.label, quantity.value(estimate.value, unit), limits])
        is_pooled = len(result.tables.get("by_year", ())) > 1
        return TextTable(
            caption=say("Estimates over all the years") if is_pooled else say("Estimates"),
            headers=[say("Quantity"), say("Estimate"), say("95% interval")],
            rows=rows,
            numeric=[1, 2],
        )


def latest(result: Result, name: str) -> tuple[int | None, dict[str, Estimate]]:
    """The last year that has the named estimate, and its estimates; or no year, and those of the whole table."""
    rows: list[Any] = [row for row in result.tables.get("by_year", ()) if row.get(name) is not None]
    if not rows or len(result.tables["by_year"]) < 2:
        return None, result.estimates
    row = rows[-1]
    own = {
        key: Estimate(value=row[key], lower=row[f"{key}_lower"], upper=row[f"{key}_upper"])
        for key in result.estimates
        if row.get(key) is not None
    }
    return row["year"], own
