"""Checks the four tables against each other and the settings, and lays them out for the model."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from assessment.methods.assessing import series
from assessment.methods.findings import Findings
from assessment.methods.growth import tags as growth_tags
from assessment.methods.method import Tables
from assessment.methods.reading import columns
from assessment.methods.reading.selection import require_one_measure
from assessment.methods.result import Floats, NotEstimable
from assessment.methods.size_structured import gears, samples
from assessment.methods.size_structured.model_settings import ModelSettings
from sampling.language import say, year_spans
from sampling.tables import BadInput, Layout, Problem
from sampling.tables.columns import CATCH, STATUS, UNIT, YEAR

INPUTS = {
    "catch": Layout((YEAR, CATCH, replace(columns.GEAR, blank=True), UNIT, STATUS), key=("year", "gear")),
    "index": series.INPUTS["index"],
    "lengths": samples.LAYOUT,
    "tags": growth_tags.INPUTS["tags"],
}
#: The first catches count as large from this share of the highest ones. It is this project's own threshold.
_LARGE_START = 0.4


@dataclass(frozen=True)
class SizeData:
    #: The catch of all gears together, and the indices.
    totals: series.StockData
    gears: list[str]
    #: By year and gear.
    catch: Floats
    #: Of the model's classes. The last has no upper limit.
    lower_edges: Floats
    #: With `year`, `gear` as a number, `sex` ("" for both), `count`, and the effective `size`.
    samples: pd.DataFrame
    #: By sample and class.
    shares: Floats
    #: With `sex`, `length_release`, `years_at_large` and `increment`.
    tags: pd.DataFrame

    @property
    def width(self) -> float:
        return float(self.lower_edges[1] - self.lower_edges[0])

    @property
    def mids(self) -> Floats:
        return self.lower_edges + self.width / 2

    @property
    def starts_fished(self) -> bool:
        catch = self.totals.catch
        return bool(catch[0] > 0 and catch[:2].mean() > _LARGE_START * np.sort(catch)[-3:].mean())

    def pooled_shares(self, gear: int | None = None) -> Floats:
        """By class, of all the samples of a gear or of every gear."""
        sizes = self.samples["size"].where((self.samples["gear"] == gear) | (gear is None), 0).to_numpy()
        return np.asarray(sizes @ self.shares / sizes.sum())

    def legal_shares(self, minimum: float | None, maximum: float | None = None) -> Floats:
        """Of each class."""
        upper = self.lower_edges + self.width
        too_large = ((upper - maximum) / self.width).clip(0, 1) if maximum else 0
        return np.asarray(((upper - (minimum or 0)) / self.width).clip(0, 1) - too_large)


def prepare(tables: Tables, settings: ModelSettings, found: Findings) -> SizeData:
    catch, lengths = gears.with_gear(tables["catch"]), gears.with_gear(tables["lengths"])
    totals = series.prepare({"catch": gears.summed(catch), "index": tables["index"]})
    found.notes += totals.notes
    if totals.shortcoming:
        raise NotEstimable(totals.shortcoming)
    lengths = samples.checked(lengths, settings, found)
    _require_catch(lengths, totals)
    names = gears.names(catch, lengths)
    numbered = lengths["gear"].map({gear: at for at, gear in enumerate(names)}).fillna(0).astype(int)
    edges, rows, shares = samples.in_classes(lengths.assign(gear=numbered), settings, found)
    by_gear = gears.split(catch, totals, names, found)
    data = SizeData(totals, names, by_gear, edges, rows, shares, _tags(tables, settings, found))
    gears.note_indices(totals.series, names, by_gear, settings, found)
    _choose_start(data, settings, found)
    return data


def _require_catch(lengths: pd.DataFrame, totals: series.StockData) -> None:
    if outside := sorted(set(lengths["year"]) - set(totals.years.tolist())):
        cause = say(
            "there are lengths for {years}, but the catch runs from {first} to {last}; add the catch or remove them",
            years=year_spans(outside),
            first=totals.first_year,
            last=int(totals.years[-1]),
        )
        raise BadInput(Problem(cause, "lengths", column="year"))


def _choose_start(data: SizeData, settings: ModelSettings, found: Findings) -> None:
    if settings.start == "fished" and not data.totals.catch[0]:
        raise BadInput(say("“start” is “fished”, but the first year has no catch; begin with a year that has one"))
    if settings.start is None:
        found.chosen["start"] = "fished" if data.starts_fished else "unfished"
        if data.starts_fished:
            found.notes.append(say("The first catches are already large, so the stock starts as one that was fished."))


def _tags(tables: Tables, settings: ModelSettings, found: Findings) -> pd.DataFrame:
    measured = ["length_release", "length_recapture", "years_at_large"]
    table = tables.get("tags", pd.DataFrame())
    require_one_measure("tags", table, found.chosen.get("measure") or settings.measure, found)
    rows = table.reindex(columns=[*measured, "sex"]).astype(dict.fromkeys(measured, float))
    rows = rows.assign(sex=samples.sexes_of(rows))
    usable = rows[(rows["sex"] != "") & (rows["years_at_large"] > 0)].dropna()
    if len(usable) < len(rows):
        found.notes.append(say("Tags with no sex, no recapture or no time at large were left out."))
    if len(usable) and not 0.15 < usable["length_release"].median() / settings.largest_linf < 1:
        cause = say(
            "the lobsters were released at about {length:.4g}, but L∞ is {linf:.4g}; give both in the same unit and "
            "kind of length",
            length=float(usable["length_release"].median()),
            linf=settings.largest_linf,
        )
        raise BadInput(Problem(cause, "tags", column="length_release"))
    return usable.assign(increment=usable["length_recapture"] - usable["length_release"])
