"""From whole weight to tail weight and back, by the conversions that the assessments use."""

from collections.abc import Iterable, Sequence
from datetime import date

from assessment.inputs.records import StockRecords, cited_tail_share
from assessment.models import Stock
from reports.models import AdoptedLimit
from sampling.language import Text, say
from sampling.models import Species


class Weights:
    """A real limit never uses a simulated conversion."""

    def __init__(self, limit: AdoptedLimit) -> None:
        self._records = StockRecords(Stock(weight_basis=limit.counting_basis, simulated=limit.simulated))

    def factor(self, form: str, day: date, species_id: int) -> float:
        """What turns a weight in a product form into the limit's basis; NaN if no conversion applies."""
        return self._records.factor(form, day, species_id)

    def in_words(self, species: Iterable[Species], days: Sequence[date]) -> list[Text]:
        """Each share of tails that serves these species on these days, with its source."""
        uses: dict[tuple[float, str], dict[Text, None]] = {}
        for each in species:
            rows = self._records.conversions(each.pk)
            for day in days:
                if used := cited_tail_share(rows, day):
                    uses.setdefault(used, {})[each.name] = None
        return [
            say(
                "Tails are taken as {percent:.4g}% of the whole weight for {species} ({source}).",
                percent=100 * share,
                species=list(names),
                source=source,
            )
            for (share, source), names in uses.items()
        ]
