"""The columns that describe a trip, which files of landings, specimens and effort logs share."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any

import numpy as np
import pandas as pd

from sampling.importers import columns
from sampling.importers.columns import METRES, of_field, optional
from sampling.importers.job import Job
from sampling.importers.records import common, grouping, parties
from sampling.importers.records.continuations import continued
from sampling.importers.records.merging import Incoming
from sampling.importers.sheet import Sheet, Values
from sampling.language import say
from sampling.models import EFFORT_FIELDS, Gear, Landing, Voyage
from sampling.models.records import EARLIEST_DAY
from sampling.reference import UNKNOWN_GEAR
from sampling.tables import Kind
from sampling.tables.cells import is_missing

LANDED_ON = optional(
    "landed_on",
    Kind.DATE,
    say("Landing date"),
    "data, date, dt, data de captura, data da pesca, data desemb., dt. coleta, dt. desembarque, date of landing, "
    "sample date, catch date, chegada, data de chegada, retorno, data de retorno, data da coleta, data da amostragem, "
    "data da biometria, arrival, arrival date, return date, sampling date, date landed",
)
NUMBER = optional(
    "sheet_number",
    Kind.TEXT,
    say("Sheet number"),
    "ficha, nº da ficha, n ficha, número do desembarque, id desembarque, código do desembarque, viagem, id viagem, "
    "landing id, landing number, trip id, trip",
    longest=60,
)
VESSEL = optional(
    "vessel",
    Kind.TEXT,
    say("Vessel"),
    "embarcação, embarc., emb., barco, nome do barco, nome da embarcação, boat, boat name, vessel name",
    longest=120,
)
IDENTITY = (
    LANDED_ON,
    replace(columns.PORT, required=True),
    VESSEL,
    optional("registration", Kind.TEXT, say("Registration"), "inscrição, RGP, TIE, registro da embarcação", longest=40),
    optional("home_port", Kind.TEXT, say("Home port"), "porto base"),
    optional("propulsion", Kind.TEXT, say("Propulsion"), "tipo de propulsão"),
    columns.GEAR,
)
# A spreadsheet with a column for every gear has zeros under those not used, so the least is checked later.
_EFFORT = (
    of_field(
        Landing,
        "traps",
        say("Traps"),
        "covos, manzuás, nº de covos, n covos, número de covos, número de manzuás, "
        "nº de manzuás, armadilhas, número de armadilhas, number of traps",
        at_least=0,
    ),
    of_field(
        Landing, "divers", say("Divers"), "nº de mergulhadores, número de mergulhadores, number of divers", at_least=0
    ),
    of_field(
        Landing, "dive_hours", say("Hours a day per diver"), "horas de mergulho por dia, horas por dia", at_least=0
    ),
    of_field(Landing, "net_length_m", say("Net length"), "comprimento da rede", units=METRES, at_least=0),
    of_field(Landing, "fishing_days", say("Days fishing"), "dias de pesca, dias pescando, dias pescados", at_least=0),
)
DETAILS = (
    optional(
        "departed_on", Kind.DATE, say("Departure"), "saída, data de saída, partida, data de partida, departure date"
    ),
    optional(
        "days_at_sea", Kind.NUMBER, say("Days at sea"), "dias de mar, dias no mar", whole=True, above=0, at_most=999
    ),
    of_field(Landing, "area", say("Fishing area"), "área, área de pesca, pesqueiro, local de pesca, fishing ground"),
    of_field(Landing, "depth_m", say("Depth"), "profundidade, prof", units=METRES),
    *_EFFORT,
    optional("marambaias", Kind.TEXT, say("Marambaias"), "marambaia"),
)
ONLY_READ = ("days_at_sea", "day", "month", "year")
#: A file needs the date whole, or in parts.
DATED = ("landed_on", "day")
_OF_A_TRIP = [column.name for column in (*IDENTITY, *DETAILS, NUMBER, *columns.DATE_PARTS, *common.BOOKKEEPING)]


def tidied(job: Job, sheets: Iterable[Sheet], *, needs_gear: bool = True) -> Iterator[Sheet]:
    """The parts of a spreadsheet, whose rows may continue one another."""
    for sheet in continued(sheets, _OF_A_TRIP, fill_down=job.options.fill_down):
        tidy(job, sheet, needs_gear=needs_gear)
        yield sheet


def tidy(job: Job, sheet: Sheet, *, needs_gear: bool = True) -> None:
    """Complete and check what the rows say of their trips, short of looking at the database."""
    common.read_ids(sheet)
    sheet.join_date("landed_on")
    cause = say("a value is needed here, unless a row with no date continues the one above (--fill-down)")
    sheet.require("landed_on", cause)
    sheet.require("port")
    if not needs_gear:
        _fill_in_unknown_gear(job, sheet)
    sheet.require("gear")
    for name in ("vessel", "registration", "sheet_number", "area"):
        if name in sheet:
            sheet.recode(name, lambda text: None if is_missing(text) else text)
    for name in ("landed_on", "departed_on"):
        is_early = sheet[name].isin([day for day in sheet[name].dropna().unique() if day < EARLIEST_DAY])
        sheet.refuse(is_early, name, say("it cannot be less than {limit}", limit=EARLIEST_DAY))
    _tidy_effort(sheet)
    if "days_at_sea" in sheet:
        _find_departures(sheet)


def _fill_in_unknown_gear(job: Job, sheet: Sheet) -> None:
    if sheet["gear"][sheet.sound().index].isna().any() and (unknown := Gear.objects.filter(code=UNKNOWN_GEAR).first()):
        job.warn(say("Where no gear is given, it is recorded as not known."))
        sheet.default("gear", unknown)


def _find_departures(sheet: Sheet) -> None:
    known = sheet.frame[["landed_on", "days_at_sea"]].dropna()
    days = [landed - timedelta(days - 1) for landed, days in known.itertuples(index=False)]
    implied, stated = pd.Series(days, index=known.index, dtype=object), sheet["departed_on"]
    # Some count nights and others days, so the two may differ by one.
    gaps = pd.to_datetime(stated) - pd.to_datetime(implied)
    sheet.refuse(gaps.abs().dt.days > 1, "days_at_sea", say("this contradicts the departure and the landing date"))
    sheet.frame["departed_on"] = stated.where(stated.notna(), implied)


def _tidy_effort(sheet: Sheet) -> None:
    kinds = sheet["gear"].map({gear: gear.kind for gear in sheet["gear"].dropna().unique()})
    for name in (column.name for column in _EFFORT if column.name in sheet):
        is_used = kinds.isin([kind for kind, names in EFFORT_FIELDS.items() if name in names])
        sheet.frame[name] = sheet[name].mask(~is_used & (sheet[name] == 0))
        least = of_field(Landing, name, say("Effort")).at_least or 0
        sheet.refuse(sheet[name] < least, name, say("it cannot be less than {limit}", limit=least))


def landing_codes(frame: pd.DataFrame) -> grouping.Codes:
    return grouping.codes_of(frame, ("landed_on", "port", "vessel", "gear", "sheet_number"))


def by_vessel(job: Job, sheets: Iterable[Sheet]) -> Iterator[Sheet]:
    """With their vessels found. A vessel's trips are kin, as are a port's of one day that name no vessel.

    Those come last, since they are also compared with the day's trips that do name one.
    """

    def kin_of(frame: pd.DataFrame) -> grouping.Codes:
        days = -1 - grouping.hashes_of(frame, ("port", "landed_on"))
        if "vessel" not in frame:
            return days
        return np.where(frame["vessel"].notna(), grouping.hashes_of(frame, ["vessel"]), days)

    return grouping.among_kin(parties.with_vessels(job, sheets), kin_of)


def incoming_of(job: Job, model: type[Voyage], rows: Sequence[Values]) -> Incoming:
    incoming = common.incoming_of(job, model, rows)
    if number := rows[0].get("sheet_number"):
        incoming.record.origin = f"sheet:{number}"
    return incoming


def row_of(voyage: Voyage) -> dict[str, Any]:
    row, vessel = common.row_of(voyage), voyage.vessel
    if vessel:
        row |= {"vessel": vessel.name, "registration": vessel.registration, "propulsion": vessel.propulsion}
        row["home_port"] = vessel.port if vessel.port_id != voyage.port_id else None
    kind, _, number = voyage.origin.partition(":")
    return row | {"sheet_number": number if kind == "sheet" else None}
