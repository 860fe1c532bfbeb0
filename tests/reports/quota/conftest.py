from datetime import date

import pytest
from django.utils import timezone

from reports.models import AdoptedLimit
from reports.quota.releases import count_seasons
from sampling import services
from sampling.models import Declaration, Processor, Species, Status
from sampling.services.records import decide


@pytest.fixture
def adopt(installed):
    def adopt(**fields):
        usual = {"year": 2023, "species_codes": "NUL SLC", "tonnes": 1000, "weight_basis": "whole"}
        limit = AdoptedLimit(**usual | {"closure_percent": 95, "act_name": "Test act"} | fields)
        services.save(limit)
        return limit

    return adopt


@pytest.fixture
def declare(installed):
    """An accepted declaration from each of the processors, which are named by a letter."""

    def declare(processors, day, tonnes, species="SLC", **fields):
        return [
            Declaration.objects.create(
                processor=Processor.objects.get_or_create(name=f"Secret {letter}")[0],
                received_on=date.fromisoformat(f"2023-{day}") if isinstance(day, str) else day,
                species=Species.objects.get(code=species),
                weight_kg=1000 * tonnes,
                **{"form": "whole", "status": Status.ACCEPTED} | fields,
            )
            for letter in processors
        ]

    return declare


@pytest.fixture
def void(scientist):
    def void(declarations):
        for each in declarations:
            decide(each, Status.VOIDED, scientist, each.revision, "A slip")

    return void


@pytest.fixture
def visit(client_of, monkeypatch):
    """Lets the worker count on a day of 2023, and gives the public figures."""

    def visit(limit, day="12-31"):
        monkeypatch.setattr(timezone, "localdate", lambda *_: date.fromisoformat(f"2023-{day}"))
        count_seasons()
        return client_of(None).get(f"/limits/{limit.pk}/season.json").json()

    return visit
