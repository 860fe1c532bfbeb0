"""The life history that a new installation starts with. They are ordinary rows, to be edited or extended."""

from collections.abc import Iterator
from typing import Any

from django.db import transaction

from assessment.models import Fecundity, GrowthCurve, LifeValue, MaturityOgive, NaturalMortality, SpawningSeason
from sampling.models import Measure, Species
from sampling.reference import install

_THESIS, _OCEANA, _FONTELES = "Orellana Salazar 2020", "Kinas, Sant'Ana & Aragão 2020", "Fonteles-Filho 1979"
_CL = Measure.CEPHALOTHORAX


@transaction.atomic
def install_life_history() -> None:
    species = {each.code: each for each in Species.objects.all()}
    install(
        (f"{code} {key}", model(species=species[code], source=source, **values))
        for model, code, key, source, values in _rows()
        if code in species
    )


def _rows() -> Iterator[tuple[type[LifeValue], str, object, str, dict[str, Any]]]:
    """The thesis calls its curves provisional, and no t0 is at hand for them. Its ogives are of July to September."""
    for code, sex, measure, linf, k, source in (
        ("SLC", "M", _CL, 176.1, 0.277, _THESIS),
        ("SLC", "F", _CL, 139.4, 0.282, _THESIS),
        ("NUL", "M", _CL, 136.7, 0.460, _THESIS),
        ("NUL", "F", _CL, 118.2, 0.490, _THESIS),
        ("SLC", "", Measure.TOTAL, 430, 0.232, _OCEANA),
        ("NUL", "", Measure.TOTAL, 380, 0.171, _FONTELES),
    ):
        yield GrowthCurve, code, sex, source, {"sex": sex, "measure": measure, "linf_mm": linf, "k": k}
    yield NaturalMortality, "SLC", "range", _THESIS, {"lowest": 0.14, "highest": 0.23}
    yield NaturalMortality, "SLC", "value", _OCEANA, {"value": 0.313}
    yield NaturalMortality, "NUL", "value", _FONTELES, {"value": 0.26, "m_k": 1.5}
    for code, year, l50, l90 in (
        ("SLC", 1966, 87.8, None),
        ("SLC", 2018, 96.2, 120.5),
        ("NUL", 1966, 66.2, None),
        ("NUL", 2018, 75.2, 81.9),
    ):
        yield MaturityOgive, code, year, _THESIS, {"measure": _CL, "l50_mm": l50, "l90_mm": l90, "year": year}
    yield Fecundity, "NUL", "", _FONTELES, {"measure": _CL, "a": -427_485, "b": 8_818}
    yield SpawningSeason, "NUL", "", _FONTELES, {"months": "2-5"}
