"""The life history that a new installation starts with. They are ordinary rows, to be edited or extended."""

from collections.abc import Iterator

from django.db import transaction

from assessment.models import GrowthCurve
from sampling.models import Measure, Species, Tracked
from sampling.reference import install


@transaction.atomic
def install_life_history() -> None:
    install(_growth_curves())


def _growth_curves() -> Iterator[tuple[str, Tracked]]:
    """The thesis calls its curves provisional, and no t0 is at hand for them."""
    thesis = "Orellana Salazar 2020"
    for code, sex, measure, linf, k, source in (
        ("SLC", "M", Measure.CEPHALOTHORAX, 176.1, 0.277, thesis),
        ("SLC", "F", Measure.CEPHALOTHORAX, 139.4, 0.282, thesis),
        ("NUL", "M", Measure.CEPHALOTHORAX, 136.7, 0.460, thesis),
        ("NUL", "F", Measure.CEPHALOTHORAX, 118.2, 0.490, thesis),
        ("SLC", "", Measure.TOTAL, 430, 0.232, "Kinas, Sant'Ana & Aragão 2020"),
        ("NUL", "", Measure.TOTAL, 380, 0.171, "Fonteles-Filho 1979"),
    ):
        if species := Species.objects.filter(code=code).first():
            yield (
                f"{code} {sex}",
                GrowthCurve(species=species, sex=sex, measure=measure, linf_mm=linf, k=k, source=source),
            )
