"""Fits the size-structured model to a real stock, the New Zealand red rock lobster, and says how well it fits.

python benchmarks/rock_lobster.py FOLDER [--figures FOLDER]

The folder holds `catch.csv`, `cpue.csv`, `lengths.csv` and `tags.csv`, tidied from the test input of the R package
rlsd (Webber and Rudd). They are not shipped with Manzuá. Regions and half-years are pooled.
"""

import argparse
from pathlib import Path

import numpy as np
import pandas as pd

from assessment.methods import METHODS
from assessment.methods.result import Result
from sampling.language import Text

CLASS_MM = 2
#: M, recruitment and the weights are the source's. The priors of growth are wide, so that the tags decide it.
SETTINGS = {
    "growth": {"male": {"linf": 71.2, "k": 0.159}, "female": {"linf": 76.5, "k": 0.074}},
    "linf_uncertainty": 0.15,
    "k_uncertainty": 0.4,
    "m": 0.12,
    "recruitment_sd": 0.4,
    "weight": {"a": 1.3e-2, "b": 2.5452},
    "male_weight": {"a": 4.16e-3, "b": 2.9354},
    # The males' since 1988. They are most of the catch.
    "minimum_size": 54,
    "undersized_kept": 0.05,
    "lengths_before_release": True,
    "peels": 0,
}


def catch(folder: Path) -> pd.DataFrame:
    rows = pd.read_csv(folder / "catch.csv").set_index("year")
    tonnes = rows[["commercial_t", "recreational_t", "not_size_limited_t"]].sum(axis="columns")
    return tonnes.groupby("year").sum().rename("catch").reset_index()


def index(folder: Path) -> pd.DataFrame:
    """The geometric mean of a year's values, once each region and half-year of a series is on one scale."""
    rows = pd.read_csv(folder / "cpue.csv")
    logs = np.log(rows["cpue"])
    logs -= logs.groupby([rows[name] for name in ("series", "region", "season")]).transform("mean")
    values = np.exp(logs.groupby([rows["series"].astype(str), rows["year"]]).mean())
    return values.rename("value").reset_index()


def lengths(folder: Path) -> pd.DataFrame:
    """Samples are pooled by the source's weights, whose sum is taken as the effective size."""
    rows = pd.read_csv(folder / "lengths.csv")
    rows["sex"] = np.where(rows["sex"] == "male", "M", "F")
    rows["length_mid"] = rows["lower_mm"] + CLASS_MM / 2
    rows["weighted"], rows["measured"] = rows["proportion"] * rows["weight"], rows["proportion"] * rows["n_measured"]
    pooled = rows.groupby(["year", "sex", "length_mid"], as_index=False)[["weighted", "measured"]].sum()
    sums = pooled.groupby(["year", "sex"])[["weighted", "measured"]].transform("sum")
    count = pooled["weighted"] / sums["weighted"] * sums["measured"]
    return pooled[["year", "sex", "length_mid"]].assign(count=count, effective_size=sums["weighted"])


def maturity(folder: Path) -> dict[str, float]:
    """Where half, and 95%, of the females in the samples are mature."""
    rows = pd.read_csv(folder / "lengths.csv").query("sex != 'male' and 36 <= lower_mm < 66")
    counts = rows.assign(n=rows["proportion"] * rows["n_measured"]).pivot_table("n", "lower_mm", "sex", "sum")
    mature = (counts["mature_female"] / counts.sum(axis="columns")).cummax()
    l50, l95 = np.interp([0.5, 0.95], mature, mature.index + CLASS_MM / 2)
    return {"l50": float(l50), "l95": float(l95)}


def tags(folder: Path) -> pd.DataFrame:
    names = {"release_mm": "length_release", "recapture_mm": "length_recapture", "years_at_liberty": "years_at_large"}
    return pd.read_csv(folder / "tags.csv").rename(columns=names)[["sex", *names.values()]]


def describe(result: Result) -> None:
    print(result.sampler, result.reason or "")
    for name, each in result.estimates.items():
        if each.lower is not None:
            print(f"{name}: {each.value:.3g} ({each.lower:.3g} to {each.upper:.3g})")
    for check in result.checks:
        print(f"{'passed' if check.passed else 'FAILED'} {check.name}: {check.lines[0].en}")
    for series, own in result.frame("index_fit").groupby("series"):
        inside = own["observed"].between(own["predicted_lower"], own["predicted_upper"]).sum()
        print(f"Index {series}: residual sd {own['residual'].std():.2f}; {inside} of {len(own)} in the 95% band")
    for sex, own in result.frame("length_fit").groupby("sex"):
        means = own[["observed", "fitted"]].mul(own["length_mid"], axis="index").groupby(own["year"]).sum()
        errors = means["fitted"] - means["observed"]
        apart = (own["observed"] - own["fitted"]).abs().groupby(own["year"]).sum() / 2
        print(
            f"Lengths, {sex}: the model's mean is off by {errors.mean():+.1f} mm (sd {errors.std():.1f}); "
            f"{apart.median():.0%} of a sample is in another class"
        )
    for sex, own in result.frame("tags").groupby("sex"):
        print(
            f"Tags, {sex}: they grew {own['increment'].mean():.1f} mm, and the model gives {own['fitted'].mean():.1f}"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--figures", type=Path, help="a folder to draw the figures in")
    options, method = parser.parse_args(), METHODS["size-structured"]
    tables = {make.__name__: make(options.folder) for make in (catch, index, lengths, tags)}
    result = method.fit(tables, method.settings.parse(SETTINGS | maturity(options.folder)), lambda step: None)
    describe(result)
    for name, chart in method.charts_of(result).items() if options.figures else ():
        (options.figures / f"{name}.svg").write_bytes(chart.svg(result, "en", Text.of("t")))
