"""From dated lengths to what a search is given."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from assessment.methods.findings import Findings
from assessment.methods.growth.elefan.samples import Samples, decimal_years, restructure
from assessment.methods.growth.elefan.settings import PARAMETERS, ElefanSettings
from assessment.methods.lengths.frequency import Frequency, read_lengths
from assessment.methods.method import Tables
from assessment.methods.result import Floats, NotEstimable
from sampling.language import say

#: How often the search starts afresh: for the answer, and for each resample or shuffle.
RESTARTS, FEW_RESTARTS = 100, 3


@dataclass(frozen=True)
class Problem:
    samples: Samples
    counts: Floats
    #: Two rows, which are equal where a parameter is fixed.
    bounds: Floats
    settings: ElefanSettings

    def best(self, rng: np.random.Generator, restarts: int, enough: float = np.inf) -> tuple[Floats, float]:
        from assessment.methods.growth.elefan.search import search  # Here, so that only a fit loads numba.

        return search(self.samples, float(self.settings.max_age or 0), self.bounds, restarts, rng, enough)

    def scores(self, curves: Floats) -> Floats:
        from assessment.methods.growth.elefan.search import score_curves

        return score_curves(curves, self.samples, float(self.settings.max_age or 0))

    def resampled(self, rng: np.random.Generator) -> "Problem":
        totals, old = self.counts.sum(axis=1), self.samples
        counts = rng.multinomial(np.ceil(totals).astype(int), self.counts / totals[:, None]).astype(float)
        samples = restructure(old.times, counts, old.first_edge, old.width, self.settings.moving_average)
        return replace(self, samples=samples)

    def rn(self, score: Floats | float) -> Floats:
        return np.asarray(10 ** (score / self.samples.asp - 1))


def prepare(tables: Tables, settings: ElefanSettings, found: Findings) -> tuple[Problem, Frequency]:
    lengths = read_lengths(tables, settings, found)
    whole = lengths.frequency().enough().trimmed()
    by_date = {day: lengths.frequency(rows).counts for day, rows in lengths.table.groupby("date")}
    filled = {day: counts for day, counts in by_date.items() if counts.any()}
    if len(filled) < len(by_date):
        found.notes.append(say("Samples left out for having no animal: {count}.", count=len(by_date) - len(filled)))
    days, counts = pd.DatetimeIndex(list(filled)), np.array(list(filled.values()))
    edge = lengths.mids[0] - lengths.width / 2
    samples = restructure(decimal_years(days), counts, edge, lengths.width, settings.moving_average)
    if len(whole.mids) <= settings.moving_average or not samples.asp:
        raise NotEstimable(say("The samples have no peaks to follow. Measure more sizes, or use narrower classes."))
    found.table(
        "restructured",
        (
            {"date": f"{days[row]:%Y-%m-%d}", "time": samples.times[row], "length_mid": lengths.mids[at]}
            | {"count": counts[row, at], "score": samples.scores[row, at]}
            for row, at in np.argwhere(counts > 0)
        ),
    )
    return Problem(samples, counts, _bounds(settings, float(whole.upper[-1]), found), settings), whole


def _bounds(settings: ElefanSettings, largest: float, found: Findings) -> Floats:
    linf_range = found.chosen["linf_range"] = list(
        settings.linf_range or (round(0.7 * largest, 6), round(1.4 * largest, 6))
    )
    bounds = np.array([linf_range, settings.k_range, (0, 1), (0, settings.seasonal), (0, settings.seasonal)], float)
    for name, value in settings.fixed.model_dump(exclude_none=True).items() if settings.fixed else ():
        bounds[PARAMETERS.index(name)] = value % 1 if name in ("t_anchor", "ts") else value
    return np.ascontiguousarray(bounds.T)
