"""Counts the vessels and firms behind what a report would show, and withholds what comes from too few.

Imported series, supplied tables and Comex Stat's public figures name no vessel or firm, and are shown as they are.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property, lru_cache
from typing import Any

import pandas as pd
from django.db.models import Q, QuerySet

from assessment.derived.catch import SOURCES
from assessment.inputs.records import StockRecords, frame_of
from assessment.methods.display import Summary
from assessment.methods.method import Method
from assessment.methods.months import month_spans
from assessment.methods.result import Record, Result
from assessment.models import Run, Stock
from reports.disclosure import FEWEST_CONTRIBUTORS
from reports.models import SeasonLedger
from reports.quota.declared import intakes_of
from reports.quota.ledger import Ledger, Total, grams_by_processor
from sampling.language import Text, say, year_spans
from sampling.models import Catch, Declaration, Landing, Species, Specimen

#: The tables that a report may print, draw or give out. Finer ones, such as counts by length, can rest on one boat.
_OF_ADVICE = (
    *("by_year", "catch_options", "projection", "scenarios"),
    *("index_fit", "kobe_draws", "retrospective", "densities"),
)
_OF_FINDINGS = ("by_year", "by_month", "ogive", "optimal")
#: For the ledger it matters only that a stock takes some of the unidentified lobsters, and not all.
_SOME = 0.5
#: How a snapshot names the sources that are measured lobsters.
_FROM_RECORDS = (say("Landings"), say("Length frequencies"))


@dataclass
class Shown:
    """A run as the public may see it."""

    run: Run
    result: Result
    #: What was withheld.
    notes: list[Text] = field(default_factory=list)
    #: Why it cannot be published at all.
    problems: list[Text] = field(default_factory=list)
    #: By year, the declarations that add up to its catch.
    declared: dict[int, Total] = field(default_factory=dict)
    #: The CPUE runs that made its indices.
    upstream: list[Run] = field(default_factory=list)

    @property
    def method(self) -> Method[Any]:
        return self.run.analysis.method

    @property
    def unit(self) -> Text:
        return self.run.snapshot.inputs.unit

    @cached_property
    def summary(self) -> Summary:
        return self.method.summarise(self.result, self.unit)

    @property
    def has_public_inputs(self) -> bool:
        """Whether it reads nothing but yearly totals that the report prints anyway."""
        return (self.method.gives_advice and not self.notes) or not self.run.snapshot.inputs.tables

    @property
    def public_tables(self) -> dict[str, list[Record]]:
        """Without the tables that the report makes no use of, and without the sizes of samples."""
        names = _OF_ADVICE if self.method.gives_advice else self.result.tables
        return {
            name: [{key: cell for key, cell in row.items() if key not in ("count", "females")} for row in rows]
            for name in names
            if (rows := self.result.tables.get(name))
        }


def shown_of(run: Run) -> Shown:
    assert run.result, "only a run with estimates can be approved"
    shown = Shown(run, run.result.model_copy(deep=True))
    if run.analysis.method.gives_advice:
        _guard_catch(shown)
        _guard_indices(shown)
    else:
        _guard_findings(shown)
    return shown


def _guard_catch(shown: Shown) -> None:
    """A year's catch cannot be left out: biomass times F would give it back."""
    thin: list[int] = []
    for source, records, years in _derived_catch(shown.run):
        if source == "survey":
            caught = Catch.objects.filter(_of_species(records)).values("landing")
            thin += _thin(_visits(_landings(records, shown.run).filter(pk__in=caught)), "year", years)
        elif source == "declarations":
            shown.declared |= {year: _declared(records, shown.run, year) for year in years}
            thin += [year for year in years if len(grams_by_processor(shown.declared[year])) < FEWEST_CONTRIBUTORS]
    if thin:
        shown.problems.append(
            say(
                "The catch of {years} comes from fewer than {count} vessels or firms, and cannot be made public. "
                "Take those years from another source.",
                years=year_spans(thin),
                count=FEWEST_CONTRIBUTORS,
            )
        )


def _declared(records: StockRecords, run: Run, year: int) -> Total:
    rows = _unchanged(records.records(Declaration), run).filter(received_on__year=year)
    own = set(Species.objects.filter(records.is_of_the_stock("pk")).values_list("pk", flat=True))
    shares = {each.pk: _SOME for each in Species.objects.all() if each.is_group} | dict.fromkeys(own, 1)
    factors = {
        intake: shares[species] * records.factor(form, day, species)
        for day, intake, species, form in intakes_of(rows)
        if species in shares
    }
    return {intake: factor for intake, factor in factors.items() if factor > 0}


def exposed_by_subtraction(shown: list[Shown], *, simulated: bool, enter: bool = False) -> Iterator[Text]:
    """Offers each year's declared catch to the ledger of that year's public totals, the season's among them.

    With `enter` they are written into it, and the caller must roll back if anything is yielded.
    """
    refused, stored = [], SeasonLedger.objects.select_for_update() if enter else SeasonLedger.objects.all()
    for year in sorted({year for each in shown if not each.problems for year in each.declared}):
        row = stored.filter(year=year, simulated=simulated).first() or SeasonLedger(year=year, simulated=simulated)
        ledger = Ledger.model_validate(row.ledger_json)
        if not all(ledger.admit(each.declared[year]) for each in shown if year in each.declared):
            refused.append(year)
        elif enter:
            row.ledger_json = ledger.model_dump(mode="json")
            row.save()
    if refused:
        yield say(
            "The declared catch of {years} differs from a published total by fewer than {count} firms, whose intake "
            "subtraction would reveal. Take those years from another source.",
            years=year_spans(refused),
            count=FEWEST_CONTRIBUTORS,
        )


def _derived_catch(run: Run) -> Iterator[tuple[str, StockRecords, range]]:
    stock = run.analysis.stock
    keys = stock.catch_links.values_list("series__derivation", flat=True)
    owners = {source: slug for slug, _, source in (key.partition("/") for key in keys)}
    for used in run.snapshot.inputs.sources:
        for source, (name, _) in SOURCES.items():
            if used.name == name and used.first_year and used.last_year:
                owner = Stock.objects.filter(slug=owners.get(source)).first() or stock
                yield source, StockRecords(owner), range(used.first_year, used.last_year + 1)


def _guard_indices(shown: Shown) -> None:
    index = shown.run.snapshot.inputs.frames()["index"]
    for series, values in index.groupby("series"):
        if (made_by := _cpue_run(shown.run, values)) is None:
            continue
        shown.upstream.append(made_by)
        vessels = made_by.snapshot.inputs.frames()["trips"].groupby("year")["vessel"].nunique()
        if thin := [year for year in values["year"] if vessels.get(year, 0) < FEWEST_CONTRIBUTORS]:
            rows = shown.result.tables["index_fit"]
            rows[:] = [row for row in rows if row["series"] != series or row["year"] not in thin]
            shown.notes.append(_withheld(Text.of(series), year_spans(thin)))


def _cpue_run(run: Run, values: pd.DataFrame) -> Run | None:
    """The one that gave these values of an index."""
    earlier = Run.objects.filter(
        analysis__method_name="cpue", analysis__stock__species=run.analysis.stock.species, pk__lt=run.pk
    )
    for candidate in earlier.filter(state=Run.State.FINISHED).iterator(chunk_size=20):
        rows: Any = candidate.result.tables.get("by_year", ()) if candidate.result else ()
        made = {row["year"]: row["standardised"] or 0 for row in rows}
        if (abs(values["year"].map(made) / values["value"] - 1) < 1e-6).all():
            return candidate
    return None


def _guard_findings(shown: Shown) -> None:
    run, analysis = shown.run, shown.run.analysis
    shown.result.tables = tables = {name: rows for name, rows in shown.result.tables.items() if name in _OF_FINDINGS}
    if (landings := _measured(run, run.created_at)) is None:
        return
    if _thin(landings, "all", [0]):
        shown.problems.append(
            say(
                "{name} comes from fewer than {count} vessels, and cannot be made public.",
                name=analysis.title,
                count=FEWEST_CONTRIBUTORS,
            )
        )
    if thin := _thin(landings, "year"):
        tables["by_year"] = [row for row in tables.get("by_year", ()) if row["year"] not in thin]
        shown.notes.append(_withheld(analysis.title, year_spans(thin)))
    if "by_month" in tables and (thin := _thin(landings, "month")):
        for row in (row for row in tables["by_month"] if row["month"] in thin):
            row |= {key: None for key in row if key not in ("month", "closed", "spawning", "moulting")}
        shown.notes.append(_withheld(analysis.title, month_spans(thin)))


@lru_cache(maxsize=32)
def _measured(run: Run, _made_at: datetime) -> pd.DataFrame | None:
    """The landings whose lobsters a finding rests on, if it rests on any. Each figure of a preview asks again."""
    used = next((each for each in run.snapshot.inputs.sources if each.name in _FROM_RECORDS and each.first_year), None)
    if used is None:
        return None
    analysis, records = run.analysis, StockRecords(run.analysis.stock)
    lobsters = Specimen.objects.filter(records.is_of_the_stock())
    if sex := analysis.sex or ("" if "sex" in analysis.method.selectors else "F"):
        lobsters = lobsters.filter(sex=sex)
    landings = _landings(records, run).filter(
        pk__in=lobsters.values("sample__landing"), landed_on__year__range=(used.first_year, used.last_year)
    )
    if analysis.gear_kind:
        landings = landings.filter(gear__kind=analysis.gear_kind)
    if months := analysis.month_numbers or run.settings.get("months"):
        landings = landings.filter(landed_on__month__in=months)
    return _visits(landings)


def _withheld(name: Text, when: object) -> Text:
    return say(
        "{name}: the values of {when} come from fewer than {count} vessels, and are not shown.",
        name=name,
        when=when,
        count=FEWEST_CONTRIBUTORS,
    )


def _of_species(records: StockRecords) -> Q:
    return records.is_of_the_stock() | Q(species__in=[each for each in Species.objects.all() if each.is_group])


def _landings(records: StockRecords, run: Run) -> QuerySet[Landing]:
    return _unchanged(records.records(Landing), run)


def _unchanged(rows: QuerySet[Any], run: Run) -> QuerySet[Any]:
    """A record accepted or edited since may not have been in the run, so it is not counted."""
    return rows.filter(updated_at__lte=run.created_at)


def _visits(landings: QuerySet[Landing]) -> pd.DataFrame:
    rows = frame_of(landings, "vessel", day="landed_on")
    days = pd.to_datetime(rows["day"])
    return rows.assign(year=days.dt.year, month=days.dt.month, all=0)


def _thin(rows: pd.DataFrame, by: str, wanted: Any = None) -> list[int]:
    """The years or months with too few vessels. Unnamed vessels that land on one day are different ones."""
    unnamed = rows[rows["vessel"].isna()].groupby([by, "day"]).size().groupby(level=0).max()
    counts = rows.groupby(by)["vessel"].nunique().combine(unnamed, max, fill_value=0)
    return [
        int(key) for key in (counts.index if wanted is None else wanted) if counts.get(key, 0) < FEWEST_CONTRIBUTORS
    ]
