"""The declarations that count toward a limit. Nothing here is public until the ledger admits it."""

import math
from collections import Counter
from collections.abc import Iterator
from datetime import date

from django.db.models import QuerySet, Sum

from reports.models import AdoptedLimit
from reports.quota.ledger import Intake, Total
from reports.quota.season import Season
from reports.quota.weights import Weights
from sampling.models import Declaration, Species, Status


def counted_species(limit: AdoptedLimit) -> list[Species]:
    groups = [each for each in Species.objects.all() if each.is_group] if limit.counts_unidentified else []
    return [*limit.species, *groups]


def intakes_of(rows: QuerySet[Declaration]) -> Iterator[tuple[date, Intake, int, str]]:
    """What each processor took in on each day, with its species and product form."""
    keys = ("received_on", "processor", "species", "form")
    repeats: Counter[Intake] = Counter()
    for day, processor, species, form, kg in rows.values_list(*keys).annotate(kg=Sum("weight_kg")).order_by(*keys):
        if (intake := Intake(processor, round(kg * 1000))).grams:
            yield day, intake._replace(repeat=repeats[intake]), species, form
            repeats[intake] += 1


class Declared:
    def __init__(self, limit: AdoptedLimit, season: Season, today: date) -> None:
        species, weights = {each.pk for each in counted_species(limit)}, Weights(limit)
        period = season.opens, min(today, season.counts_until)
        rows = Declaration.objects.filter(simulated=limit.simulated, received_on__range=period)
        self.has_unreviewed = rows.filter(species__in=species, status=Status.SUBMITTED).exists()
        self.has_unconverted = False
        self._intakes: list[tuple[date, Intake, float]] = []

        # Every species is read, so that an intake is known by the same name under every limit.
        for day, intake, species_id, form in intakes_of(rows.filter(status=Status.ACCEPTED)):
            if species_id in species:
                if math.isnan(factor := weights.factor(form, day, species_id)):
                    self.has_unconverted = True
                else:
                    self._intakes.append((day, intake, factor))

    @property
    def days(self) -> list[date]:
        """Those with an intake, in order."""
        return list(dict.fromkeys(day for day, _, _ in self._intakes))

    def total(self, through: date = date.max) -> Total:
        return {intake: factor for day, intake, factor in self._intakes if day <= through}
