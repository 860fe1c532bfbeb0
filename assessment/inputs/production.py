"""A stock's catch and index series as the production model's tables."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from statistics import fmean

from assessment.methods.result import Record
from assessment.models import Analysis, SeriesLink, Stock
from assessment.models.inputs import Inputs, Source, SourceKind
from sampling.language import Text, say, year_spans
from sampling.models import AnnualValue, WeightBasis


def subjects(analysis: Analysis) -> set[str]:
    return {link.series.subject for link in _links(analysis.stock)}


def build(analysis: Analysis) -> Inputs:
    inputs = catch_inputs(analysis.stock)
    years = [int(row["year"] or 0) for row in inputs.tables["catch"]]
    inputs.tables["index"] = _index(analysis.stock, inputs, years)
    return inputs


def catch_by_year(stock: Stock) -> dict[int, float]:
    """The whole years of the catch chosen for the stock, in tonnes. None at all while the choice has a problem."""
    inputs = catch_inputs(stock)
    return (
        {} if inputs.problems else {int(row["year"] or 0): float(row["catch"] or 0) for row in inputs.tables["catch"]}
    )


def catch_inputs(stock: Stock) -> Inputs:
    links = _links(stock)
    inputs = Inputs(
        tables={},
        weight_basis=WeightBasis(stock.weight_basis),
        simulated=stock.simulated or any(link.series.simulated for link in links),
        sources=[],
        notes=[],
        problems=[
            say("“{name}” is of another species than the stock.", name=link.series.title)
            for link in links
            if link.series.species_id != stock.species_id
        ],
    )
    catch = _catch(stock, inputs)
    inputs.tables["catch"] = [{"year": year, "catch": catch[year]} for year in sorted(catch)]
    return inputs


def _links(stock: Stock) -> list[SeriesLink]:
    return [*stock.catch_links.select_related("series"), *stock.index_links.select_related("series")]


def _catch(stock: Stock, inputs: Inputs) -> dict[int, float]:
    figures: dict[int, dict[int, float]] = defaultdict(dict)
    estimated, partial = [], []
    for link in stock.catch_links.select_related("series").order_by("series__name", "first_year"):
        if link.series.weight_basis != stock.weight_basis:
            inputs.problems.append(
                say(
                    "The stock is assessed in {basis}, but the catch series “{name}” is not marked as such.",
                    basis=inputs.weight_basis.text,
                    name=link.series.title,
                )
            )
        values = list(link.values())
        partial += [value.year for value in values if not value.complete]
        values = [value for value in values if value.complete]
        estimated += [value.year for value in values if value.estimated]
        for value in values:
            figures[value.year][link.series_id] = value.tonnes
        _credit(inputs, "catch", say("Catch"), link, values)

    if not figures:
        inputs.problems.append(say("The stock has no catch. Import a catch series and link it to the stock."))
    if overlaps := year_spans(year for year, rivals in figures.items() if len(rivals) > 1):
        if stock.average_overlaps:
            inputs.notes.append(say("The catch of {years} is the mean of several series.", years=overlaps))
        else:
            inputs.problems.append(
                say("Several catch series cover {years}. Limit their years, or choose to average them.", years=overlaps)
            )
    if estimated:
        inputs.notes.append(say("The catch of {years} was estimated by its source.", years=year_spans(estimated)))
    if partial := [year for year in partial if year not in figures]:
        inputs.notes.append(say("The catch of {years} is incomplete and was left out.", years=year_spans(partial)))
    return {year: fmean(rivals.values()) for year, rivals in figures.items()}


def _index(stock: Stock, inputs: Inputs, catch_years: Collection[int]) -> list[Record]:
    span = range(min(catch_years), max(catch_years) + 1) if catch_years else range(0)
    rows: dict[tuple[str, int], Record] = {}
    outside, named = [], dict[str, int]()
    for link in stock.index_links.select_related("series").order_by("series__name", "first_year"):
        values = list(link.values())
        outside += [value.year for value in values if value.year not in span]
        values = [value for value in values if value.year in span]
        name = link.series.name
        if named.setdefault(name, link.series_id) != link.series_id:
            inputs.problems.append(say("Several indices are named “{name}”. Rename one.", name=name))
        rows |= {(name, v.year): {"year": v.year, "series": name, "value": v.value, "se": v.se} for v in values}
        _credit(inputs, "index", say("Abundance index"), link, values)

    if not rows and not outside:
        inputs.problems.append(say("The stock has no abundance index. Import one and link it to the stock."))
    if outside and span:
        inputs.notes.append(say("The index of {years} was left out, for lack of catch.", years=year_spans(outside)))
    return [rows[key] for key in sorted(rows)]


def _credit(inputs: Inputs, kind: SourceKind, role: Text, link: SeriesLink, values: Sequence[AnnualValue]) -> None:
    if years := [value.year for value in values]:
        series, span = link.series, {"first_year": min(years), "last_year": max(years)}
        inputs.sources.append(
            Source(kind=kind, key=series.derivation, role=role, name=series.title, credit=series.credit, **span)
        )
        inputs.notes += [note for note in series.notes if note not in inputs.notes]
