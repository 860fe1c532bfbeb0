"""What lies behind a run: its series, tables, life history, imports and field records, as they stood when it was made.

It is read from the sources that the snapshot credits and from the history, so runs store nothing more for it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db.models import Exists, OuterRef, Q

from assessment.derived.products import PRODUCTS
from assessment.methods.method import Reading
from assessment.models import LIFE_HISTORY, Analysis, Run, Stock, StockCatch, StockIndex, SuppliedTable
from assessment.models.inputs import SourceKind
from assessment.pages.runs.field_records import Scope, behind
from sampling.kinds import KINDS
from sampling.language import Text, say
from sampling.models import Batch, CatchAtAge, Export, GradeLength, GradeWeight, LengthCount, LogEntry, Tally

#: Lengths are raised to the stock's catch, and ages come from those lengths.
_RAISED: tuple[SourceKind, ...] = ("catch-by-length", "catch-at-age")
#: The source that each kind of data would have been credited as.
_SOURCES: dict[Reading, SourceKind] = {
    "catch": "catch",
    "index": "index",
    "trips": "trips",
    "lengths": "lobsters",
    "breeding": "lobsters",
    "ages": "lobsters",
    "tags": "lobsters",
}
#: The kinds of record that each derived catch comes from. Landings share exports among species.
_KINDS_OF_CATCH = {"survey": ("landings", "fleet-months"), "declarations": ("declarations",), "exports": ("landings",)}


@dataclass(frozen=True)
class Origin:
    """A tracked record that the run read."""

    role: Text
    name: object
    #: None if it has since been deleted.
    record: Any
    has_changed: bool

    @property
    def routes(self) -> dict[str, str]:
        prefix = f"admin:{self.record._meta.app_label}_{self.record._meta.model_name}"
        return {"page": f"{prefix}_change", "history": f"{prefix}_history"}


class Origins:
    def __init__(self, run: Run) -> None:
        self.run, self.outline = run, run.snapshot.outline
        self.analysis: Analysis = self._as_it_was(run.analysis)
        self.stock: Stock = self._as_it_was(run.analysis.stock)

    @cached_property
    def series(self) -> list[Origin]:
        found = {}
        for role, link in self._links:
            if series := link.current:
                values = series.values.model.history.filter(series_id=series.pk)
                has_changed = any(self._since(each).exists() for each in (series.history, values))
                found[role, series.pk] = Origin(role, series.title, series, has_changed)
        return list(found.values())

    @cached_property
    def tables(self) -> list[Origin]:
        rows = self._rows_then(SuppliedTable, analysis_id=self.analysis.pk)
        return [self._origin(say("Supplied table"), str(row), row) for row in rows]

    @cached_property
    def life_history(self) -> list[Origin]:
        rows = (row for model in LIFE_HISTORY for row in self._rows_then(model, species_id=self.stock.species_id))
        by_key = {row.subject: row for row in rows}
        return [
            self._origin(source.role, Text.joined([Text.of(source.name), Text.of(source.credit)], " · "), row)
            for source in self.outline.sources
            if (row := by_key.get(source.key))
        ]

    @cached_property
    def derived(self) -> list[tuple[Stock, str, Text]]:
        """The pages of derived data that it drew on, each with its stock, name and title."""
        pages = [(self.stock, "lengths")] * self._reads("lobsters", "length-counts", "catch-by-length")
        pages += [(self.stock, "ages")] * self._reads("catch-at-age")
        pages += [(stock, "cpue" if source == "cpue" else "catch") for stock, source, _, _ in self._derived_links]
        pages += [(stock, "conversions") for stock, _ in pages or [(self.stock, "")] * self._reads("trips")]
        return [
            (stock, name, PRODUCTS[name].title if name in PRODUCTS else Text.of("CPUE"))
            for stock, name in dict.fromkeys(pages)
        ]

    @cached_property
    def scopes(self) -> dict[str, list[Scope]]:
        """By kind of field record. A record is behind the run if it is in any of its kind's."""
        found: dict[str, list[Scope]] = {}
        scopes = dict.fromkeys([*self._own_scopes(), *self._series_scopes()])
        for scope in (each for each in scopes if not any(other.takes_in(each) for other in scopes)):
            found.setdefault(scope.kind, []).append(scope)
        return {kind: found[kind] for kind in KINDS if kind in found}

    def imports(self) -> list[Batch]:
        """Those made before the run that wrote its series, its summed tables or its field records."""
        earlier = Batch.objects.filter(imported_at__lte=self.run.created_at).exclude(undone_at__lte=self.run.created_at)
        wanted = Q(pk__in=self._series_imports(earlier))
        for rows in self._tallies():
            wanted |= Q(pk__in=rows.exclude(removed_by__imported_at__lte=self.run.created_at).values("added_by"))
        for scopes in self.scopes.values():
            records = behind(scopes, self.run.records_as_of).filter(uuid=OuterRef("record"))
            wanted |= Q(Exists(LogEntry.objects.filter(Exists(records), batch=OuterRef("pk"))))
        return list(earlier.filter(wanted).defer("edits", "account_json", "options"))

    def _reads(self, *kinds: SourceKind) -> bool:
        if self.tables and not {"catch", "index"} & set(kinds):
            return False
        if any(source.kind in kinds for source in self.outline.sources):
            return True
        # A run that found no data credits none. What it looked for is still worth reaching.
        sought = {_SOURCES.get(each) for each in self.analysis.method.reads}
        return bool(self.outline.problems and sought.intersection(kinds))

    def _own_scopes(self) -> Iterator[Scope]:
        analysis = self.analysis
        years, settings = self._years(self.stock), self.run.settings
        if self._reads("trips"):
            yield Scope("landings", self.stock, years, analysis.gear_kind)
        if self._reads("lobsters"):
            months = analysis.month_numbers or settings.get("months") or settings.get("spawning_months") or ()
            yield Scope(
                "landings",
                self.stock,
                years,
                analysis.gear_kind or self.outline.gear_taken,
                tuple(months),
                analysis.sex_taken,
                "measured",
            )
        if self._reads("tags"):
            yield Scope("tags", self.stock, self.stock.years)  # A recapture may be of any later year.
            yield Scope("landings", self.stock, self.stock.years, lobsters="tagged")
        if self._reads(*_RAISED):
            yield from (Scope(kind, self.stock, years) for kind in _KINDS_OF_CATCH["survey"])

    def _series_scopes(self) -> Iterator[Scope]:
        for stock, source, gear, years in self._derived_links:
            yield from (Scope(kind, stock, years, gear) for kind in _KINDS_OF_CATCH.get(source, ("landings",)))

    @cached_property
    def _links(self) -> list[tuple[Text, Any]]:
        """As they were, each with its series as it is now under `current`."""
        found = []
        for role, model, is_read in (
            (say("Catch"), StockCatch, self._reads("catch") or self._reads(*_RAISED)),
            (say("Abundance index"), StockIndex, self._reads("index")),
        ):
            links = self._rows_then(model, stock_id=self.stock.pk) if is_read else []
            series_model: Any = model._meta.get_field("series").related_model
            series = series_model.objects.in_bulk([link.series_id for link in links])
            for link in links:
                link.current = series.get(link.series_id)
                found.append((role, link))
        return found

    @cached_property
    def _derived_links(self) -> list[tuple[Stock, str, str, tuple[int, int]]]:
        """Of each series worked out from records: whose, from what, of which gear, and the years used."""
        found = []
        for _, link in self._links:
            slug, _, rest = (link.current.derivation if link.current else "").partition("/")
            source, _, key = rest.partition("/")
            if slug and (stock := Stock.objects.filter(slug=slug).first()):
                stock = self._as_it_was(stock)
                gear = Analysis.history.filter(id=key).values_list("gear_kind", flat=True).first() if key else ""
                # An index is standardised over all its years together, so every one of them bears on each.
                found.append((stock, source, gear or "", stock.years if key else self._years(stock, link)))
        return found

    def _years(self, *limits: Any) -> tuple[int, int]:
        first, last = limits[0].years
        for each in (self.analysis, *limits[1:]):
            first, last = max(first, each.first_year or first), min(last, each.last_year or last)
        return first, last

    def _tallies(self) -> Iterator[Any]:
        models: list[type[Tally]] = [LengthCount] * self._reads("length-counts")
        models += [CatchAtAge, GradeWeight, GradeLength] * self._reads("catch-at-age")
        real = {} if self.stock.simulated else {"simulated": False}
        for model in models:
            rows: Any = model.objects.filter(Q(species=self.stock.species_id) | Q(species=None), **real)
            yield rows.filter(year__range=self._years(self.stock)) if "year" in model.scope_fields else rows
        for _, source, _, (first, last) in self._derived_links:
            if source == "exports":  # A year's catch may be exported in the next.
                yield Export.objects.filter(year__range=(first, last + 1), **real)

    def _series_imports(self, batches: Any) -> list[int]:
        rows = set()
        for series in (each.record for each in self.series if not each.record.derivation):
            values = series.values.model
            keys = values.history.filter(series_id=series.pk).values_list("id", flat=True)
            rows |= {(series._meta.label_lower, series.pk), *((values._meta.label_lower, key) for key in keys)}
        edited = batches.values_list("pk", "edits").iterator() if rows else ()
        return [pk for pk, edits in edited if any((label, key) in rows for label, key, *_ in edits)]

    def _as_it_was(self, record: Any) -> Any:
        return next(iter(self._rows_then(type(record), id=record.pk)), record)

    def _rows_then(self, model: Any, **fields: Any) -> list[Any]:
        return list(model.history.as_of(self.run.created_at).filter(**fields).order_by("id"))

    def _since(self, history: Any) -> Any:
        return history.filter(history_date__gt=self.run.created_at)

    def _origin(self, role: Text, name: object, row: Any) -> Origin:
        model = type(row)
        latest = self._since(model.history.filter(id=row.pk)).values_list("history_type", flat=True).first()
        return Origin(role, name, None if latest == "-" else row, latest is not None)
