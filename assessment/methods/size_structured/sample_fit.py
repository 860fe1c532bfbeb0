"""How well the posterior fits the measured and the tagged lobsters."""

import numpy as np
import pandas as pd

from assessment.methods.assessing.posterior import intervals
from assessment.methods.result import Floats, Record, records_of
from assessment.methods.size_structured.data import SizeData
from assessment.methods.size_structured.posterior import Posterior


def tables(data: SizeData, posterior: Posterior) -> dict[str, list[Record]]:
    """`length_fit` has a row for each sample and class, `mean_lengths` for each year and gear, and `tags` for each tag.

    Residuals of lengths are in standard errors, at the effective `size` that the model gave the sample.
    """
    theta = float(np.median(posterior.theta))
    samples = data.samples[["year", "gear", "sex"]].assign(
        gear=[data.gears[number] for number in data.samples["gear"]],
        size=(1 + theta * data.samples["size"]) / (1 + theta),
    )
    return {
        "length_fit": _by_class(data, samples, posterior.length_shares.mean(axis=0)),
        "mean_lengths": _means(data, samples, posterior.length_shares),
        "tags": _tags(data, posterior),
    }


def _by_class(data: SizeData, samples: pd.DataFrame, fitted: Floats) -> list[Record]:
    rows = samples.merge(pd.DataFrame({"length_mid": data.mids}), how="cross")
    rows = rows.assign(observed=data.shares.ravel(), fitted=fitted.ravel())
    # A class in which less than one lobster is expected would give a huge residual for a single one.
    variance = np.maximum(rows["fitted"] * (1 - rows["fitted"]), 1 / rows["size"]) / rows["size"]
    rows = rows.assign(residual=(rows["observed"] - rows["fitted"]) / np.sqrt(variance))
    return records_of(rows.round({"size": 1, "observed": 5, "fitted": 5, "residual": 2}))


def _means(data: SizeData, samples: pd.DataFrame, shares: Floats) -> list[Record]:
    """The residuals are Francis's (2011). The model's mean takes the sexes in their observed shares."""
    groups = samples.groupby(["year", "gear"])
    weights = np.eye(groups.ngroups)[groups.ngroup()] * data.samples["count"].to_numpy(float)[:, None]
    weights /= weights.sum(axis=0)
    fitted = shares.mean(axis=0)
    variances = (fitted @ data.mids**2 - (fitted @ data.mids) ** 2) / samples["size"].to_numpy()
    rows = groups.size().index.to_frame(index=False)
    rows = rows.assign(observed=data.shares @ data.mids @ weights, **intervals("fitted", shares @ data.mids @ weights))
    return records_of(rows.assign(residual=(rows["observed"] - rows["fitted"]) / np.sqrt(variances @ weights**2)))


def _tags(data: SizeData, posterior: Posterior) -> list[Record]:
    """`yearly_increment` is what the lobster would have gained in one year, at the fitted K."""
    tags = data.tags[["sex", "length_release", "years_at_large", "increment"]]
    sex = (tags["sex"] == "F").to_numpy(int)
    linf, k = (np.median(draws, axis=0)[sex] for draws in (posterior.linf, posterior.k))
    grown = -np.expm1(-k * tags["years_at_large"])
    return records_of(
        tags.assign(
            fitted=(linf - tags["length_release"]).clip(lower=0) * grown,
            yearly_increment=tags["increment"] * -np.expm1(-k) / grown,
        )
    )
