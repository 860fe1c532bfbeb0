from collections import Counter
from typing import Any

from sampling.checks.findings import Finding
from sampling.language import Text, say
from sampling.models import Record, Species
from sampling.tables import BadInput, Problem, fold


def species_by_spelling() -> dict[str, Species]:
    """Species by every folded name that they go by. A name that two of them share identifies neither."""
    pairs = [(spelling, species) for species in Species.objects.all() for spelling in species.spellings]
    uses = Counter(spelling for spelling, _ in pairs)
    return {spelling: species for spelling, species in pairs if uses[spelling] == 1}


def find_species(name: str) -> Species:
    if species := species_by_spelling().get(fold(name)):
        return species
    raise BadInput(Problem(unknown_species(), "--species", value=name))


def unknown_species() -> Text:
    codes = list(Species.objects.values_list("code", flat=True))
    return say("this species is not in the list ({codes}); add it in the admin", codes=codes)


def warnings_of(record: Record) -> list[dict[str, Any]]:
    """The record's stored warnings, worded in the active language."""
    return [
        {
            "code": warning.code,
            "path": warning.path,
            "message": warning.message,
            "key": warning.key,
            "acknowledged": warning.key in record.acknowledged,
        }
        for warning in map(Finding.model_validate, record.warnings_json)
    ]
