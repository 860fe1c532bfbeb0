"""The reference lists that a new installation starts with. They are ordinary rows, to be edited or extended."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

from django.db import transaction
from django.utils.text import slugify

from sampling import services
from sampling.models import Conversion, Gear, GearKind, Measure, Port, Regulation, Species, Tracked

_PORTS = {
    "CE": ("Acaraú", "Itarema", "Camocim", "Fortaleza", "Cascavel", "Beberibe", "Fortim", "Aracati", "Icapuí"),
    "RN": ("Areia Branca", "Caiçara do Norte", "Touros", "Rio do Fogo", "Natal"),
    "PB": ("Cabedelo", "Pitimbu"),
}
PRESS = "Imprensa / press"
_TRAP_NAMES = "manzuá, manzuás, covo, covos, armadilha, armadilhas, traps, pot, pots, manzuá/covo, covo/manzuá, FPO"
_COMPRESSOR_NAMES = "compressor, mergulho compressor"
_GILLNET_NAMES = "caçoeiras, rede, rede de emalhar, rede de espera, rede caçoeira, gill net, gillnets, GNS"
UNKNOWN_GEAR = "unknown"
#: For files that say no more. The form does not offer them.
UNSPECIFIED_GEARS = ("diving", UNKNOWN_GEAR)


@transaction.atomic
def install_reference_lists() -> None:
    """Add each row that was never installed here. One that somebody edited or deleted stays as they left it."""
    for rows in (_species, _ports, _gears, _regulations, _conversions):
        install(rows())


def install(rows: Iterable[tuple[str, Tracked]]) -> None:
    """Each row comes with a key, by which its history tells that it was installed."""
    for key, row in rows:
        reason = f"init {key}"
        model: Any = type(row)
        is_taken = hasattr(row, "code") and model.objects.filter(code=row.code).exists()
        if not is_taken and not model.history.filter(history_change_reason=reason).exists():
            services.save(row, reason=reason)


def _species() -> Iterator[tuple[str, Tracked]]:
    """The largest lengths are the largest landed in Orellana Salazar (2020)."""
    red = (
        "Panulirus meripurpuratus",
        "P. meripurpuratus",
        "argus",
        "vermelha",
        "red",
        "red lobster",
        "L. vermelha",
        "Pan. argus",
        "Caribbean spiny lobster",
    )
    green = (
        "laevicauda",
        "lagosta cabo-verde",
        "cabo-verde",
        "verde",
        "green",
        "green lobster",
        "L. verde",
        "Pan. laevicauda",
    )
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
    trap, diving = GearKind.TRAP, GearKind.DIVING
    for code, kind, fao_code, name_pt, name_en, rate, other_names in (
        ("trap", trap, "FPO", "manzuá ou covo", "trap (manzuá or covo)", 2, _TRAP_NAMES),
        ("cangalha", trap, "FPO", "cangalha", "cangalha trap", 2, "cangalhas"),
        ("free-diving", diving, "MDV", "mergulho livre", "free diving", 20, "apneia, mergulho em apneia"),
        ("compressor-diving", diving, "MDV", "mergulho com compressor", "compressor diving", 20, _COMPRESSOR_NAMES),
        ("gillnet", GearKind.GILLNET, "GNS", "caçoeira", "gillnet (caçoeira)", 0.2, _GILLNET_NAMES),
        (
            "diving",
            diving,
            "MDV",
            "mergulho (não especificado)",
            "diving (unspecified)",
            20,
            "mergulho, diver, divers, dive, MDV",
        ),
        (UNKNOWN_GEAR, GearKind.OTHER, "", "não informado", "not known", None, "desconhecido, não informada"),
    ):
        gear = Gear(code=code, kind=kind, fao_code=fao_code, name_pt=name_pt, name_en=name_en, highest_catch_rate=rate)
        gear.other_names = other_names.replace(", ", "\n")
        gear.active = code not in UNSPECIFIED_GEARS
        yield code, gear


def _conversions() -> Iterator[tuple[str, Tracked]]:
    """No sourced equation is at hand for tail length, or for the weight of *P. argus*."""
    rocha, fonteles = "Rocha & Xavier 2000, in Orellana Salazar 2020", "Fonteles-Filho 1979"
    for code, sex, given, gives, a, b, source in (
        ("SLC", "M", Measure.CEPHALOTHORAX, Measure.TOTAL, 1.61, 0.86, rocha),
        ("SLC", "F", Measure.CEPHALOTHORAX, Measure.TOTAL, 1.29, 0.94, rocha),
        ("NUL", "M", Measure.CEPHALOTHORAX, Measure.TOTAL, 1.73, 0.82, rocha),
        ("NUL", "F", Measure.CEPHALOTHORAX, Measure.TOTAL, 1.33, 0.93, rocha),
        ("NUL", "M", Measure.TOTAL, Measure.WHOLE_WEIGHT, -8.57, 2.71, fonteles),
        ("NUL", "F", Measure.TOTAL, Measure.WHOLE_WEIGHT, -8.52, 2.68, fonteles),
    ):
        if species := Species.objects.filter(code=code).first():
            power = Conversion(species=species, sex=sex, given=given, gives=gives, a=a, b=b, source=source)
            yield f"{code} {sex} {given} {gives}", power
    tails = Conversion(given=Measure.WHOLE_WEIGHT, gives=Measure.TAIL_WEIGHT, form=Conversion.Form.LINEAR, a=0, b=0.33)
    tails.source = "Kinas, Sant'Ana & Aragão 2020"
    yield "tail share", tails


def _regulations() -> Iterator[tuple[str, Tracked]]:
    """The sources give years and not days, so each rule runs from 1 January to 31 December, and is marked so.

    Catch limits are not among them: regulators record those, as `reports.models.AdoptedLimit`.
    """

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
            yield rule(kind.MINIMUM_TAIL, None, None, PRESS, species=species, value=tail)
    yield rule(kind.BANNED_GEAR, 2021, None, portaria, gear_kind=GearKind.GILLNET, checked=True)
    yield rule(kind.BANNED_GEAR, 2006, 2020, instruction, gear_kind=GearKind.GILLNET)
    yield rule(kind.BANNED_GEAR, 2006, None, instruction, gear_kind=GearKind.DIVING)
    yield rule(kind.BANNED_MARAMBAIAS, 2006, None, instruction)
    yield rule(kind.BANNED_BERRIED, None, None, PRESS)
