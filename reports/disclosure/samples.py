"""Guards the lengths and the catch by gear of a model that can do without its thin years in a report."""

import pandas as pd

from assessment.inputs.records import StockRecords
from assessment.methods.presenting.summarising import GEAR_KINDS
from assessment.models import Run
from reports.disclosure import FEWEST_CONTRIBUTORS
from reports.disclosure.boats import thin_years
from reports.disclosure.lobsters import refuse_few_vessels, years_of_few_vessels
from reports.disclosure.rounding import rounded
from reports.disclosure.series import landings_with_catch
from reports.disclosure.shown import Shown
from sampling.language import Text, say, year_spans


def guard_samples(shown: Shown, tables: tuple[str, ...]) -> None:
    """A year goes whole, since its total less the other gears or sexes would give a thin one back."""
    run, result = shown.run, shown.result
    lengths = pd.DataFrame(run.snapshot.inputs.tables.get("lengths", []))
    lengths = lengths.reindex(columns=["year", "gear", "vessels"]).fillna({"gear": ""})
    # Imported frequencies have no count of vessels, and are taken on trust.
    is_thin = lengths["vessels"].astype(float) < FEWEST_CONTRIBUTORS
    is_thin |= lengths["year"].isin(years_of_few_vessels(run))
    years = {*lengths["year"][is_thin], *_years_of_thin_catch(run)}
    if len(lengths) and is_thin.all():
        refuse_few_vessels(shown)

    for name in (name for name in tables if name in result.tables):
        # A row of all the years together, less the others, would give a thin one back too.
        kept = [row for row in result.tables[name] if not years or row.get("year") not in {*years, None}]
        result.tables[name] = [
            row | rounded({"observed": row["observed"]}) if "observed" in row else row for row in kept
        ]
    if years:
        shown.withhold(say("Lengths and catch by gear"), year_spans(years))

    for gear in sorted(set(lengths["gear"]) - set(lengths["gear"][~is_thin])):
        for rows in result.tables.values():
            rows[:] = [row for row in rows if row.get("gear") != gear]
        shown.withhold(say("Selectivity"), GEAR_KINDS.get(gear, Text.of(gear)))


def _years_of_thin_catch(run: Run) -> set[int]:
    """With any come the years that have no split, to which a model gives the mix of those that have."""
    catch = pd.DataFrame(run.snapshot.inputs.tables.get("catch", []))
    if "gear" not in catch:
        return set()
    landings = landings_with_catch(run, StockRecords(run.analysis.stock))
    thin = {
        year
        for gear, own in catch[catch["catch"] > 0].groupby("gear")
        for year in thin_years(landings.filter(gear__kind=gear), own["year"])
    }
    return thin and thin | set(catch["year"][catch["gear"].isna()])
