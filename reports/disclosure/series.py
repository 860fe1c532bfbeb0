"""Guards a run's yearly catch and indices. Imported series and Comex Stat's figures are shown as they are."""

from collections.abc import Iterator
from typing import Any

import pandas as pd
from django.db.models import Exists, OuterRef, Q, QuerySet

from assessment.inputs.records import StockRecords
from assessment.models import Run, Stock
from reports.disclosure import FEWEST_CONTRIBUTORS
from reports.disclosure.boats import thin_years, too_few, unchanged_since
from reports.disclosure.shown import Shown
from reports.quota.declared import intakes_of
from reports.quota.ledger import Total, grams_by_processor
from sampling.language import Text, say, year_spans
from sampling.models import Catch, Declaration, Landing, Species

#: For the ledger it matters only that a stock takes some of the unidentified lobsters, and not all.
_SOME = 0.5


def guard_catch(shown: Shown) -> None:
    """A year's catch cannot be left out: biomass times F would give it back."""
    thin: list[int] = []
    for source, records, years in _derived_catch(shown.run):
        if source == "survey":
            thin += thin_years(landings_with_catch(shown.run, records), years)
        elif source == "declarations" and (changed := _redeclared(records, shown.run, years)):
            shown.problems.append(
                say(
                    "The declarations of {years} have changed since run {run}, so the firms behind its catch cannot be "
                    "checked. Run the analysis again, and choose the new run.",
                    years=year_spans(changed),
                    run=shown.run.pk,
                )
            )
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


def landings_with_catch(run: Run, records: StockRecords) -> QuerySet[Landing]:
    caught = Catch.objects.filter(_of_species(records), landing=OuterRef("pk"))
    return unchanged_since(run, records.records(Landing)).filter(Exists(caught))


def _redeclared(records: StockRecords, run: Run, years: range) -> list[int]:
    """The years of declarations that the run may have read otherwise. A total without them is not its catch."""
    rows = Declaration.objects.filter(records.condition(Declaration), _of_species(records))
    rows = rows.filter(created_at__lte=run.created_at, updated_at__gt=run.records_as_of)
    return [day.year for day in rows.dates("received_on", "year") if day.year in years]


def _declared(records: StockRecords, run: Run, year: int) -> Total:
    rows = unchanged_since(run, records.records(Declaration)).filter(received_on__year=year)
    own = set(Species.objects.filter(records.is_of_the_stock("pk")).values_list("pk", flat=True))
    shares = {each.pk: _SOME for each in Species.objects.all() if each.is_group} | dict.fromkeys(own, 1)
    factors = {
        intake: shares[species] * records.factor(form, day, species)
        for day, intake, species, form in intakes_of(rows)
        if species in shares
    }
    return {intake: factor for intake, factor in factors.items() if factor > 0}


def _derived_catch(run: Run) -> Iterator[tuple[str, StockRecords, range]]:
    for used in run.snapshot.outline.sources:
        if used.kind == "catch" and used.key and used.first_year and used.last_year:
            slug, _, source = used.key.partition("/")
            owner = Stock.objects.filter(slug=slug).first() or run.analysis.stock
            yield source, StockRecords(owner), range(used.first_year, used.last_year + 1)


def guard_indices(shown: Shown, *, can_withhold: bool) -> None:
    """Takes the years from too few vessels out of the result's tables that have a row for a series and year."""
    index = shown.run.snapshot.inputs.frames()["index"]
    for series, values in index.groupby("series"):
        if (made_by := _cpue_run(shown.run, values)) is None:
            continue
        shown.upstream.append(made_by)
        if thin := too_few(made_by.snapshot.inputs.frames()["trips"], "year", values["year"]):
            for rows in shown.result.tables.values():
                rows[:] = [row for row in rows if row.get("series") != series or row.get("year") not in thin]
            shown.withhold(Text.of(series), year_spans(thin))
            if not can_withhold:
                shown.problems.append(
                    say(
                        "The index “{name}” of {years} comes from fewer than {count} vessels, and this method cannot "
                        "leave it out of a report. Limit the years of that index.",
                        name=series,
                        years=year_spans(thin),
                        count=FEWEST_CONTRIBUTORS,
                    )
                )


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


def _of_species(records: StockRecords) -> Q:
    return records.is_of_the_stock() | Q(species__in=[each for each in Species.objects.all() if each.is_group])
