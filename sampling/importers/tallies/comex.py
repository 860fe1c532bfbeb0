"""Comex Stat's exports: the yearly file of all products, and the portal's download in either of its layouts."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from sampling.importers import columns
from sampling.importers.columns import optional
from sampling.importers.importer import Importer, Store
from sampling.importers.job import Job
from sampling.importers.sheet import Sheet, Values
from sampling.importers.tallies.storing import store_tallies, stored_tallies, summed, tally_of
from sampling.language import Text, say, year_spans
from sampling.models import Export
from sampling.models.series import this_year
from sampling.models.tallies import LOBSTER_CODES
from sampling.tables import BadInput, Column, Kind, Layout, Problem, fold
from sampling.tables.body import Sieve
from sampling.tables.grids import Cell, as_written
from sampling.tables.header import Header
from sampling.tables.layout import SPREAD

_NET_KG = optional(
    "net_kg",
    Kind.NUMBER,
    say("Net weight"),
    "KG_LIQUIDO, quilograma líquido, quilogramas líquidos, net kilogram, net weight kg",
    units=columns.KILOGRAMS,
    at_least=0,
    at_most=1e15,
    whole=True,
)
_FOB = optional(
    "fob_usd", Kind.NUMBER, say("FOB value (US$)"), "VL_FOB, valor US$ FOB, valor FOB, US$ FOB, FOB value", at_least=0
)
_YEARLY_HEADER = re.compile(r"(?:(export|import)\w* )?([0-9]{4}) (.+)")
_OF_IMPORTS = re.compile(r"\b(frete|seguro|cif|freight|insurance)\b")
_NCM = re.compile(
    r"'?([0-9]{7,8}|[0-9]{3,4}\.[0-9]{2}\.[0-9]{2}|[0-9]{1,2}[., ][0-9]{3}[., ][0-9]{3})(?:[.,]0+)?(?: ?[-–] .*)?"
)
#: The code of the row of zero that marks a month with no lobster.
_MARKER_CODE = next(iter(LOBSTER_CODES))


def _column_for(header: str) -> Column | None:
    """For the horizontal layout's “Exportação - 2025 - Quilograma Líquido”."""
    if not (match := _YEARLY_HEADER.fullmatch(fold(header))):
        return None
    flow, year, name = match.groups()
    metric = next(
        (column for column in (_NET_KG, _FOB) if column.match(name) or column.match(name.replace(" us", " (us)"))), None
    )
    if metric is None:
        return None
    key = (flow or "export", int(year), metric.name)
    return replace(metric, name=" ".join(map(str, key)), key=key, title=Text.of(header), units={})


LAYOUT = Layout(
    (
        replace(columns.YEAR, aliases=(*columns.YEAR.aliases, "CO_ANO")),
        replace(columns.MONTH, aliases=(*columns.MONTH.aliases, "CO_MES")),
        columns.needed(optional("ncm", Kind.TEXT, say("NCM code"), "CO_NCM, código NCM, cód. NCM")),
        replace(columns.STATE, aliases=(*columns.STATE.aliases, "SG_UF_NCM", "UF do produto", "state of the product")),
        _NET_KG,
        _FOB,
        columns.SIMULATED,
        optional("flow", Kind.TEXT, say("Flow"), "fluxo"),
    ),
    any_of=(("net_kg", SPREAD), ("year", "month", SPREAD)),
    spread=_column_for,
    expects_others=True,
)


def read(job: Job) -> Store:
    sheet = job.read(LAYOUT, lambda header: _sieve(job, header))
    is_stated = sheet["ncm"].notna()
    sheet.recode("ncm", _code)
    sheet.refuse(is_stated & sheet["ncm"].isna(), "ncm", say("this is not an NCM code of eight digits"))
    rows = list(_export_rows(job, sheet))
    lobster = [row for row in rows if row["ncm"] in LOBSTER_CODES]
    job.outcome.skipped += len(sheet.frame) - len({row["at"].line for row in lobster})

    adds = job.options.existing == "add"

    def store() -> None:
        tallies = summed(tally_of(job, Export, row) for row in lobster)
        periods = _periods(job, rows)
        stated = {(tally.simulated, tally.year, tally.month) for tally in tallies}
        for simulated, year, month in sorted(periods - stated, key=str):
            tallies.append(Export(simulated=simulated, year=year, month=month, ncm=_MARKER_CODE, net_kg=0))
        years = {(simulated, year) for simulated, year, _ in periods}
        if job.options.existing == "keep":
            raise BadInput(say("a file of exports replaces its months, or adds its states and codes to them"))

        def replaces(old: Export) -> bool:
            if (old.simulated, old.year, old.month) in periods:
                is_replaced, can_stay = not adds, "state" in sheet or not old.state
            else:
                is_year = old.month is None or (old.simulated, old.year, None) in periods
                is_replaced = (old.simulated, old.year) in years and is_year
                can_stay = not is_replaced
            if adds and not can_stay:
                raise BadInput(say("the file can be added only to rows that are divided as it is, by month and state"))
            return is_replaced

        store_tallies(job, tallies, replaces)
        job.outcome.totals = _totals(tallies)
        if not lobster:
            job.warn(say("The file has no row of spiny lobster. Its months are recorded as having no exports."))

    return store


@lru_cache(maxsize=2**15)
def _code(cell: Cell) -> str | None:
    """Spreadsheets drop the leading zero, and dress the rest as a number."""
    match = _NCM.fullmatch(as_written(cell))
    return re.sub(r"\D", "", match[1]).zfill(8) if match else None


def _sieve(job: Job, header: Header) -> Sieve:
    """Keeps the lobster, whatever is wrong, and one other row of each month to show that the file covers it."""
    _refuse_imports(job, header)
    positions = {heading.column.name: at for at, heading in header.headings.items()}
    period_at = [positions[name] for name in ("year", "month", "flow") if name in positions]
    is_horizontal = any(heading.column.key for heading in header.headings.values())
    seen: set[tuple[Cell, ...]] = set()

    def keep(cells: list[Cell]) -> bool:
        code = _code(cells[positions["ncm"]]) if "ncm" in positions else None
        if code is None or code in LOBSTER_CODES:
            return True
        period = tuple([cells[at] for at in period_at])
        if is_horizontal or period in seen:
            return False
        seen.add(period)
        return True

    return keep


def _refuse_imports(job: Job, header: Header) -> None:
    flows = {heading.column.key[0] for heading in header.headings.values() if isinstance(heading.column.key, tuple)}
    names_flow = any(heading.column.name == "flow" for heading in header.headings.values()) or any(
        fold(text).startswith("export") for text in header.written.values()
    )
    is_of_imports = any(_OF_IMPORTS.search(fold(text)) for text in header.written.values())
    # The portal's workbook describes its query on a second sheet.
    for grid in (grid for grid in job.grids if grid.sheet != header.grid.sheet and not grid.separator):
        notes = " ".join(fold(as_written(cell)) for _, cells in islice(grid.rows(), 30) for cell in cells)
        is_of_imports |= bool(re.search(r"\b(importacao|importacoes|imports?)\b", notes)) and "export" not in notes
    if flows == {"import"} or (is_of_imports and not names_flow):
        raise BadInput(Problem(say("this file holds imports; download the exports instead"), line=header.line))


def _export_rows(job: Job, sheet: Sheet) -> Iterator[Values]:
    """The rows of exports, in the vertical layout."""
    yearly: dict[int, dict[str, str]] = defaultdict(dict)
    for name, heading in sheet.table.headings.items():
        if isinstance(key := heading.column.key, tuple) and key[0] == "export":
            yearly[key[1]][key[2]] = name
    if any("net_kg" not in names for names in yearly.values()) or not (yearly or "net_kg" in sheet):
        raise BadInput(say("the file has no net weight; add “Quilograma Líquido” to the query"))
    if not yearly:
        sheet.split_period()
        sheet.require("year")
        sheet.require("net_kg")
    # Beside the months of its year, a row with none is their total.
    by_month = sheet["month"].notna().groupby(sheet["year"].fillna(0)).transform("any")
    sheet.refuse(
        by_month & sheet["month"].isna() & ~sheet.frame.index.isin(sheet.table.faulty),
        "month",
        say("a value is needed here"),
    )
    rows = [row for row in sheet.values() if not fold(row.get("flow") or "").startswith("import")]
    if not rows and not job.has_problems:
        raise BadInput(say("the file has no exports of spiny lobster"))
    for row in rows:
        # Here a zero only fills the grid, also for months not yet published.
        for year, names in yearly.items():
            if row[names["net_kg"]] and year <= this_year():
                yield row | {"year": year} | {metric: row[name] for metric, name in names.items()}
        if not yearly:
            yield row


def _periods(job: Job, rows: Sequence[Values]) -> set[tuple[bool, int, int | None]]:
    """The months, or whole years, that the file gives in full."""
    periods = {(job.options.simulated or bool(row.get("simulated")), row["year"], row.get("month")) for row in rows}
    if any(month is None and year == this_year() for _, year, month in periods):
        raise BadInput(say("{year} is not over; download it by month, or leave it out", year=this_year()))
    if whole := year_spans(year for _, year, month in periods if month is None):
        job.warn(say("The file has no months. Make sure that the query covered the whole of {years}.", years=whole))
    past = {(simulated, year) for simulated, year, month in periods if month and year < this_year()}
    absent = {(simulated, year, month) for simulated, year in past for month in range(1, 13)} - periods
    if absent and not job.options.whole_years:
        job.warn(
            say(
                "The file lacks some months of {years}. A year counts only once it has all twelve; if nothing was "
                "exported in the others, say so (--whole-years).",
                years=year_spans(year for _, year, _ in absent),
            )
        )
    return periods | absent if job.options.whole_years else periods


def _totals(tallies: Sequence[Export]) -> dict[str, object]:
    forms = dict.fromkeys(LOBSTER_CODES.values())
    return {
        "net_kg": {
            form: math.fsum(each.net_kg for each in tallies if LOBSTER_CODES[each.ncm] == form) for form in forms
        },
        "years": len({each.year for each in tallies}),
    }


IMPORTER = Importer(
    "exports",
    say("Exports (Comex Stat)"),
    say(
        "The yearly file EXP_YYYY.csv or a download from the portal, with the NCM code and the net weight. "
        "Only spiny lobster is kept, and each month in the file replaces the stored one."
    ),
    LAYOUT,
    read,
    options=("whole_years", "existing"),
    stored_rows=lambda year: stored_tallies(Export, year),
    only_read=("flow",),
)
