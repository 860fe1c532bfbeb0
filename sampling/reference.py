"""The reference lists that a new installation starts with. They are ordinary rows, to be edited or extended."""

from sampling import services
from sampling.models import Species

_SPECIES = (
    (
        "SLC",
        "Panulirus argus",
        "lagosta-vermelha",
        "red spiny lobster",
        ("Panulirus meripurpuratus", "P. meripurpuratus", "argus", "vermelha", "red", "red lobster"),
    ),
    (
        "NUL",
        "Panulirus laevicauda",
        "lagosta-verde",
        "green spiny lobster",
        ("laevicauda", "lagosta cabo-verde", "cabo-verde", "verde", "green", "green lobster"),
    ),
    ("NUE", "Panulirus echinatus", "lagosta-pintada", "brown spiny lobster", ("echinatus", "pintada")),
    (
        "SLV",
        "Panulirus spp.",
        "lagostas não identificadas",
        "unidentified spiny lobsters",
        ("Panulirus sp.", "Panulirus"),
    ),
)


def install_reference_lists() -> None:
    """Add each row that was never here. One that somebody edited or deleted stays as they left it."""
    for code, scientific_name, name_pt, name_en, other_names in _SPECIES:
        if not Species.history.filter(code=code).exists() and not Species.objects.filter(code=code).exists():
            services.save(
                Species(
                    code=code,
                    scientific_name=scientific_name,
                    name_pt=name_pt,
                    name_en=name_en,
                    other_names="\n".join(other_names),
                )
            )
