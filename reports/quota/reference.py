"""The limits that a new installation starts with. Their sources state no weight basis, and no day for the act."""

from reports.models import AdoptedLimit
from sampling.reference import PRESS, install


def install_limits() -> None:
    """Each only once, and not where a regulator has already recorded that season."""
    threshold = "O limiar de fechamento vem da imprensa. / The closure threshold comes from the press."
    unchecked = "Não conferido com o texto legal. / Not checked against the legal text."
    recorded = set(AdoptedLimit.objects.filter(simulated=False).values_list("year", flat=True))
    terms = {"species_codes": "NUL SLC", "tonnes": 6192, "closure_percent": 95}
    install(
        (f"limit {year}", AdoptedLimit(year=year, act_name=act, note=note, **terms))
        for year, act, note in (
            (2024, PRESS, unchecked),
            (2025, "Portaria Interministerial MPA/MMA 31/2025", threshold),
        )
        if year not in recorded
    )
