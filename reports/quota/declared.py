"""The declarations that count toward a limit. Nothing here is public until the ledger admits it."""

import math
from collections import Counter
from datetime import date

from django.db.models import Sum

from reports.models import AdoptedLimit
from reports.quota.ledger import Intake, Total
from reports.quota.season import Season
from reports.quota.weights import Weights
from sampling.models import Declaration, Species, Status


def counted_species(limit: AdoptedLimit) -> list[Species]:
    groups = [each for each in Species.objects.all() if each.is_group] if limit.counts_unidentified else []
    return [*limit.species, *groups]


class Declared:
    def __init__(self, limit: AdoptedLimit, season: Season, today: date) -> None:
        species, weights = {each.pk for each in counted_species(limit)}, Weights(limit)
        period = season.opens, min(today, season.counts_until)
        rows = Declaration.objects.filter(simulated=limit.simulated, received_on__range=period)
        self.has_unreviewed = rows.filter(species__in=species, status=Status.SUBMITTED).exists()
        self.has_unconverted = False
        self._intakes: list[tuple[date, Intake, float]] = []

        keys = ("received_on", "processor", "species", "form")
        sums = rows.filter(status=Status.ACCEPTED).values_list(*keys).annotate(kg=Sum("weight_kg")).order_by(*keys)
        repeats: Counter[Intake] = Counter()
        # Every species is read, so that an intake is known by the same name under every limit.
        for day, processor, species_id, form, kg in sums.iterator():
            intake = Intake(processor, round(kg * 1000))
            if intake.grams and species_id in species:
                if math.isnan(factor := weights.factor(form, day, species_id)):
                    self.has_unconverted = True
                else:
                    self._intakes.append((day, intake._replace(repeat=repeats[intake]), factor))
            repeats[intake] += 1

    @property
    def days(self) -> list[date]:
        """Those with an intake, in order."""
        return list(dict.fromkeys(day for day, _, _ in self._intakes))

    def total(self, through: date = date.max) -> Total:
        return {intake: factor for day, intake, factor in self._intakes if day <= through}
