"""The reference lists that a new installation starts with. They are ordinary rows, to be edited or extended."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django.db import transaction
from django.utils.text import slugify

from sampling import services
from sampling.models import Gear, GearKind, Port, Regulation, Species, Tracked

_PORTS = {
    "CE": ("Acaraú", "Itarema", "Camocim", "Fortaleza", "Cascavel", "Beberibe", "Fortim", "Aracati", "Icapuí"),
    "RN": ("Areia Branca", "Caiçara do Norte", "Touros", "Rio do Fogo", "Natal"),
    "PB": ("Cabedelo", "Pitimbu"),
}
_PRESS = "Imprensa / press"


@transaction.atomic
def install_reference_lists() -> None:
    """Add each row that was never installed here. One that somebody edited or deleted stays as they left it."""
    for rows in (_species, _ports, _gears, _regulations):
        for key, row in rows():
            reason = f"init {key}"
            model: Any = type(row)
            is_taken = hasattr(row, "code") and model.objects.filter(code=row.code).exists()
            if not is_taken and not model.history.filter(history_change_reason=reason).exists():
                services.save(row, reason=reason)


def _species() -> Iterator[tuple[str, Tracked]]:
    """The largest lengths are the largest landed in Orellana Salazar (2020)."""
    red = ("Panulirus meripurpuratus", "P. meripurpuratus", "argus", "vermelha", "red", "red lobster")
    green = ("laevicauda", "lagosta cabo-verde", "cabo-verde", "verde", "green", "green lobster")
    for code, scientific_name, name_pt, name_en, largest, other_names in (
        ("SLC", "Panulirus argus", "lagosta-vermelha", "red spiny lobster", 146.9, red),
        ("NUL", "Panulirus laevicauda", "lagosta-verde", "green spiny lobster", 124, green),
        ("NUE", "Panulirus echinatus", "lagosta-pintada", "brown spiny lobster", None, ("echinatus", "pintada")),
        ("SLV", "Panulirus spp.", "lagosta não identificada", "unidentified spiny lobster", None, ("Panulirus sp.",)),
    ):
        species = Species(code=code, scientific_name=scientific_name, name_pt=name_pt, name_en=name_en)
        species.other_names, species.largest_cephalothorax_mm = "\n".join(other_names), largest
        yield code, species


def _ports() -> Iterator[tuple[str, Tracked]]:
    for state, names in _PORTS.items():
        for name in names:
            yield slugify(name), Port(code=slugify(name), name=name, state=state)


def _gears() -> Iterator[tuple[str, Tracked]]:
    """The catch rates are this project's own generous thresholds for a warning. They enter no result."""
    for code, kind, fao_code, name_pt, name_en, rate in (
        ("trap", GearKind.TRAP, "FPO", "manzuá ou covo", "trap (manzuá or covo)", 2),
        ("cangalha", GearKind.TRAP, "FPO", "cangalha", "cangalha trap", 2),
        ("free-diving", GearKind.DIVING, "MDV", "mergulho livre", "free diving", 20),
        ("compressor-diving", GearKind.DIVING, "MDV", "mergulho com compressor", "compressor diving", 20),
        ("gillnet", GearKind.GILLNET, "GNS", "caçoeira", "gillnet (caçoeira)", 0.2),
    ):
        yield (
            code,
            Gear(code=code, kind=kind, fao_code=fao_code, name_pt=name_pt, name_en=name_en, highest_catch_rate=rate),
        )


def _regulations() -> Iterator[tuple[str, Tracked]]:
    """The sources give years and not days, so each rule runs from 1 January to 31 December, and is marked so."""

    def rule(kind: str, first: int | None, last: int | None, source: str, **fields: object) -> tuple[str, Tracked]:
        regulation = Regulation(kind=kind, source=source, exact_dates=False, **fields)
        regulation.valid_from = date(first, 1, 1) if first else None
        regulation.valid_to = date(last, 12, 31) if last else None
        return f"{kind} {first} {regulation.gear_kind} {regulation.species_id}", regulation

    kind = Regulation.Kind
    portaria, instruction = "Portaria SAP/MAPA 221/2021", "IN IBAMA 138/2006"
    yield rule(kind.CLOSED_SEASON, 2021, None, portaria, season_start="01/11", season_end="30/04", checked=True)
    secondary = "Fonte secundária / secondary source"
    yield rule(kind.CLOSED_SEASON, 2008, 2020, secondary, season_start="01/12", season_end="31/05")
    for code, cephalothorax, tail in (("SLC", 75, 130), ("NUL", 65, 110)):
        if species := Species.objects.filter(code=code).first():
            yield rule(
                kind.MINIMUM_CEPHALOTHORAX, 1994, None, "Orellana Salazar 2020", species=species, value=cephalothorax
            )
            yield rule(kind.MINIMUM_TAIL, None, None, _PRESS, species=species, value=tail)
    yield rule(kind.BANNED_GEAR, 2021, None, portaria, gear_kind=GearKind.GILLNET, checked=True)
    yield rule(kind.BANNED_GEAR, 2006, 2020, instruction, gear_kind=GearKind.GILLNET)
    yield rule(kind.BANNED_GEAR, 2006, None, instruction, gear_kind=GearKind.DIVING)
    yield rule(kind.BANNED_MARAMBAIAS, 2006, None, instruction)
    yield rule(kind.BANNED_BERRIED, None, None, _PRESS)
    yield rule(kind.CATCH_LIMIT, 2025, 2025, "Portaria Interministerial MPA/MMA 31/2025", value=6192, checked=True)
    yield rule(kind.CATCH_LIMIT, 2024, 2024, _PRESS, value=6192)
    yield rule(kind.CLOSURE_THRESHOLD, None, None, _PRESS, value=95)
