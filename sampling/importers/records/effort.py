"""Effort logs, and counts of a port's fleet."""

from collections.abc import Iterator
from datetime import date
from functools import partial
from typing import Any

from sampling.importers import columns
from sampling.importers.columns import needed, of_field
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.importers.records import common, grouping, voyages
from sampling.importers.records.merging import Incoming
from sampling.importers.records.storing import store_records
from sampling.importers.records.sums import Sums
from sampling.importers.sheet import Sheet, Values
from sampling.language import say
from sampling.models import BoatCount, FleetMonth, Trip
from sampling.tables import Layout

_TRIP_LAYOUT = Layout(
    (*voyages.IDENTITY, *voyages.DETAILS, voyages.NUMBER, common.NOTES, *common.BOOKKEEPING, *columns.DATE_PARTS),
    any_of=(voyages.DATED, ("gear",), ("vessel", "registration"), ("departed_on", "days_at_sea")),
)
_FLEET_LAYOUT = Layout(
    (
        needed(columns.PORT),
        columns.YEAR,
        columns.MONTH,
        needed(columns.GEAR),
        needed(of_field(FleetMonth, "active_boats", say("Active boats"), "barcos ativos, frota ativa, active vessels")),
        needed(
            of_field(
                FleetMonth,
                "fishable_days",
                say("Fishable days"),
                "dias com pesca possível, dias pescáveis, dias ativos, active days",
            )
        ),
        columns.DAY,
        of_field(
            BoatCount, "boats_out", say("Boats out"), "barcos no mar, barcos pescando, boats at sea, boats fishing"
        ),
        common.NOTES,
        *common.BOOKKEEPING,
        columns.DATE,
    ),
    any_of=(("month", "date"),),
)
_OF_A_MONTH = ("port", "year", "month", "gear")


def _read_trips(job: Job) -> Store:
    sheets, sums = job.read_in_parts(_TRIP_LAYOUT), Sums()

    def tidy(sheet: Sheet) -> Sheet:
        sheet.require("departed_on")
        return sheet

    def chunks() -> Iterator[list[Incoming]]:
        for sheet in voyages.by_vessel(job, map(tidy, voyages.tidied(job, sheets))):
            sheet.require("vessel")
            frame = sheet.frame = sheet.sound()
            days = ((end - start).days + 1 for start, end in zip(frame["departed_on"], frame["landed_on"], strict=True))
            sums.count(trips=len(frame), vessels=frame["vessel"].nunique(), days_at_sea=sum(days))
            sums.span(frame["landed_on"])
            yield from grouping.in_chunks(sheet, grouping.record_codes(frame), partial(voyages.incoming_of, job, Trip))

    return lambda: store_records(job, chunks(), sums)


def _stored_trips(year: int | None) -> Iterator[dict[str, Any]]:
    return map(voyages.row_of, common.stored_records("trips", year, "vessel__port"))


def _read_fleet(job: Job) -> Store:
    sheets, sums = job.read_in_parts(_FLEET_LAYOUT), Sums()

    def tidy(sheet: Sheet) -> Sheet:
        common.read_ids(sheet)
        sheet.split_period()
        sheet.require("month")
        sheet.refuse(sheet["boats_out"].notna() & sheet["day"].isna(), "boats_out", say("a count needs its day"))
        return sheet

    def month_of(rows: list[Values]) -> Incoming:
        incoming = common.incoming_of(
            job, FleetMonth, [row | {"month": date(row["year"], row["month"], 1)} for row in rows]
        )
        counted = [row for row in rows if row.get("boats_out") is not None]
        counts = [BoatCount(day=row["day"], boats_out=int(row["boats_out"])) for row in counted]
        incoming.record.counts = counts  # type: ignore[attr-defined]
        incoming.places |= {id(count): row["at"] for count, row in zip(counts, counted, strict=True)}
        if "boats_out" in rows[0]:
            incoming.given = {*incoming.given, "counts", "counts.day", "counts.boats_out"}
        return incoming

    def chunks() -> Iterator[list[Incoming]]:
        for sheet in grouping.among_kin(map(tidy, sheets), lambda frame: grouping.hashes_of(frame, _OF_A_MONTH)):
            codes = grouping.record_codes(sheet.frame, grouping.codes_of(sheet.frame, _OF_A_MONTH))
            sums.count(fleet_months=len(set(codes)), days_counted=sheet["boats_out"].count())
            yield from grouping.in_chunks(sheet, codes, month_of)

    return lambda: store_records(job, chunks(), sums)


def _stored_fleet(year: int | None) -> Iterator[dict[str, Any]]:
    for record in common.stored_records("fleet-months", year, "boatcount_set"):
        row = common.row_of(record) | {"year": record.month.year, "month": record.month.month}
        yield from [row | {"day": count.day, "boats_out": count.boats_out} for count in record.counts] or [row]


TRIPS = Importer(
    "trips",
    say("Effort logs"),
    say("A row for each trip of a vessel, with its departure, landing date, port, gear and effort."),
    _TRIP_LAYOUT,
    _read_trips,
    options=common.OPTIONS,
    stored_rows=_stored_trips,
    only_read=voyages.ONLY_READ,
)
FLEET_MONTHS = Importer(
    "fleet-months",
    say("Fleet activity"),
    say(
        "The active boats and fishable days of a port, month and gear, with a row for each day on which the boats "
        "at sea were counted."
    ),
    _FLEET_LAYOUT,
    _read_fleet,
    options=common.OPTIONS,
    stored_rows=_stored_fleet,
    only_read=("date",),
)
