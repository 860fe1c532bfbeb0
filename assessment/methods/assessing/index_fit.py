"""How well the posterior fits each index."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from assessment.methods.assessing.posterior import Posterior, index_replicates, intervals
from assessment.methods.assessing.series import StockData
from assessment.methods.result import Record, records_of

_SLOPE_BARS, _FEWEST_FOR_SLOPE = 25, 4


def tables(
    data: StockData, posterior: Posterior, used: NDArray[np.bool_], rng: np.random.Generator
) -> dict[str, list[Record]]:
    """`index_fit` has each value used beside the model's, with the interval in which a new observation would fall.

    `predictive` is Andrade's (2015) test: the share of replicated series whose slope against the year is above the
    observed one. `predictive_slopes` is their histogram. Slopes are shares of the observed mean.
    """
    rows = data.observations[used].rename(columns={"value": "observed"}).drop(columns="se").reset_index(drop=True)
    replicates = np.exp(index_replicates(posterior, rng)[:, used])
    rows = rows.assign(
        **intervals("fitted", np.exp(posterior.log_index[:, used])), **intervals("predicted", replicates)
    )
    rows = rows.drop(columns="predicted").assign(residual=np.log(rows["observed"] / rows["fitted"]))
    found: dict[str, list[Record]] = {"index_fit": records_of(rows), "predictive": [], "predictive_slopes": []}
    for series, own in rows.groupby("series"):
        years = (own["year"] - own["year"].mean()).to_numpy()
        weights = years / (years @ years) / own["observed"].mean()
        slopes, observed = replicates[:, own.index] @ weights, float(own["observed"].to_numpy() @ weights)
        if len(own) >= _FEWEST_FOR_SLOPE and len(slopes := slopes[np.isfinite(slopes)]):
            found["predictive"].append(
                {"series": str(series), "slope": observed, "p": float(np.mean(slopes > observed))}
            )
            counts, edges = np.histogram(slopes, _SLOPE_BARS, tuple(np.quantile(slopes, [0.002, 0.998])))
            bars = {"series": series, "slope": (edges[1:] + edges[:-1]) / 2, "share": counts / len(slopes)}
            found["predictive_slopes"] += records_of(pd.DataFrame(bars))
    return found
