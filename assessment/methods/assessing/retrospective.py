"""Fits the model as it would have been fitted in earlier years: for Mohn's rho, and to forecast the next index.

Peels count back by calendar year from the last that has an index. A peel sees no later data of any kind.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from assessment.methods.assessing.model import Model
from assessment.methods.assessing.posterior import Posterior, pool, seen_by_any
from assessment.methods.assessing.quantities import COMPARED
from assessment.methods.assessing.scenarios import Scenario
from assessment.methods.assessing.series import StockData
from assessment.methods.findings import Findings
from assessment.methods.method import Progress
from assessment.methods.numerics.convergence import has_converged
from assessment.methods.result import Estimate, Record, records_of
from sampling.language import say

#: JABBA's floor on each naive error, for the adjusted MASE.
_LEAST_NAIVE_ERROR = 0.1


def peel(
    model: Model[Any, Any, Any], scenarios: Sequence[Scenario[Any]], full: Posterior, progress: Progress
) -> Findings:
    """With the tables `peels`, `retrospective`, `hindcast` and `mase`, and the estimates `rho_…`."""
    data, used = model.series, seen_by_any(scenarios)
    last, whole = int(data.observations["year"][used].max()), _medians(data, full)
    peels, paths, forecasts = list[Record](), list[Record](), list[Record]()
    for back in range(1, model.settings.peels + 1):
        progress(say("Refitting with the data up to {year}", year=(year := last - back)))
        peels.append({"peel": back, "year": year, "outcome": "too_short"})
        peeled = [each.peeled(data, year) for each in scenarios]
        if not all(map(model.can_fit, peeled)):
            continue
        fits = [model.infer_peel(each) for each in peeled]
        is_sound = all(has_converged(fit.report, model.peel_bar) for fit in fits)
        peels[-1]["outcome"] = "fitted" if is_sound else "not_converged"
        if is_sound:
            posterior = pool(fits, model.peel_chains)
            medians = _medians(data, posterior)
            peels[-1] |= {name: _error(medians[name][year], whole[name][year]) for name in COMPARED}
            paths += records_of(medians.reset_index().assign(peel=back))
            forecasts += _forecasts(data, posterior, used, year + 1)

    found = Findings(progress)
    for name, rows in (("peels", peels), ("retrospective", paths), ("hindcast", forecasts), ("mase", mase(forecasts))):
        found.table(name, rows)
    errors = pd.DataFrame(peels).reindex(columns=list(COMPARED)).astype(float).mean().dropna()
    found.estimates = {f"rho_{name}": Estimate(value=rho) for name, rho in errors.items()}
    return found


def mase(forecasts: Sequence[Record]) -> list[Record]:
    """By series: the mean error of the model's forecasts over that of repeating the previous value, in logs."""
    rows: list[Record] = []
    for series, own in pd.DataFrame(forecasts).groupby("series") if forecasts else ():
        model, naive = (np.abs(np.log(own[name] / own["observed"])) for name in ("forecast", "previous"))
        adjusted = float(model.mean() / np.maximum(naive, _LEAST_NAIVE_ERROR).mean())
        plain = float(model.mean() / naive.mean()) if naive.any() else None
        rows.append({"series": str(series), "years": len(own), "mase": plain, "mase_adjusted": adjusted})
    return rows


def _medians(data: StockData, posterior: Posterior) -> pd.DataFrame:
    years = pd.Index(data.years[: posterior.b_bmsy.shape[1]], name="year")
    return pd.DataFrame({name: np.median(getattr(posterior, name), axis=0) for name in COMPARED}, years)


def _error(peeled: float, whole: float) -> float | None:
    """A year with no catch has no relative error in F."""
    return float(peeled / whole - 1) if whole else None


def _forecasts(data: StockData, posterior: Posterior, used: NDArray[np.bool_], year: int) -> list[Record]:
    """None is made for a series whose catchability the peel does not know."""
    rows = data.observations.assign(forecast=np.exp(pd.DataFrame(posterior.log_index).median()))[used]
    rows = rows.assign(previous=rows.groupby("series")["value"].shift()).rename(columns={"value": "observed"})
    return records_of(rows[rows["year"] == year].drop(columns="se").dropna())
