"""The table of lengths as samples: each year, gear and sex's shares in the model's classes, and its effective size."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd

from assessment.methods.findings import Findings
from assessment.methods.lengths import frequency
from assessment.methods.reading import columns
from assessment.methods.reading.selection import sex_code
from assessment.methods.result import Floats, NotEstimable
from assessment.methods.size_structured.model_settings import ModelSettings
from sampling.language import say
from sampling.tables import BadInput, Layout, Problem

_SAMPLE = ["year", "gear", "sex"]
LAYOUT = Layout(
    (
        columns.YEAR,
        columns.LENGTH_MID,
        columns.COUNT,
        replace(columns.GEAR, blank=True),
        columns.SEX,
        columns.MEASURE,
        columns.number("landings", "desembarques", required=False, blank=True, above=0),
        columns.number("effective_size", "tamanho efetivo", required=False, blank=True, above=0),
    ),
    key=(*_SAMPLE, "length_mid"),
)

# These thresholds are this project's own.
#: The model's classes are the table's, joined until about this many reach the larger L∞.
_CLASSES_TO_LINF = 35
#: With fewer than this, growth from class to class is too coarse.
_FEWEST_CLASSES_TO_LINF = 12
#: The last class takes in all above this share of the larger L∞.
_TOP = 1.15
_FEWEST_LOBSTERS = 200
#: Where a sample states no effective size, each landing behind it counts as this many lobsters.
_PER_LANDING = 3
#: What a sample counts as, at most, if the table says nothing of the landings behind it.
_UNSTATED_SIZE = 25
#: No sample counts as more, since growth and selectivity are never exactly the model's.
_LARGEST_SIZE = 300


def sexes_of(table: pd.DataFrame) -> list[str]:
    """ "M", "F", or "" for any other."""
    written = table["sex"] if "sex" in table else [""] * len(table)
    codes = (sex_code(each) if isinstance(each, str) else "" for each in written)
    return [code if code in ("M", "F") else "" for code in codes]


def checked(table: pd.DataFrame, settings: ModelSettings, found: Findings) -> pd.DataFrame:
    """The rows with lobsters, with the `width` of their classes, once they are known to suit the life history."""
    aside = Findings(found.progress)  # Its notes are for the methods that pool the sexes.
    lengths = frequency.read_lengths(
        {"lengths": table.drop(columns="sex", errors="ignore")},
        frequency.LengthSettings(measure=settings.measure),
        aside,
        one_gear=False,
    )
    found.chosen |= aside.chosen
    try:
        frequency.check_against_linf(lengths.frequency(), settings.largest_linf, found)
    except NotEstimable as mismatch:
        raise BadInput(Problem(mismatch.reason, "lengths", column="length_mid")) from None
    frequency.check_maturity(settings.l50, settings.growth.female.linf, found)
    lengths.frequency().enough(_FEWEST_LOBSTERS)
    if lengths.width > (widest := settings.largest_linf / _FEWEST_CLASSES_TO_LINF):
        raise NotEstimable(
            say("The length classes are too wide to follow growth. Use classes under {width:.2g} mm.", width=widest)
        )
    rows = lengths.table.assign(sex=sexes_of(table), width=lengths.width)
    return rows[rows["count"] > 0]


def in_classes(rows: pd.DataFrame, settings: ModelSettings, found: Findings) -> tuple[Floats, pd.DataFrame, Floats]:
    """The lower edges of the model's classes; a row for each sample; and its shares in those classes."""
    edges = _edges(rows, settings)
    rows = rows.assign(place=(np.searchsorted(edges, rows["length_mid"]) - 1).clip(min=0))
    rows = rows.reindex(columns=[*_SAMPLE, "place", "count", "landings", "effective_size"])
    rows = rows.astype({"landings": float, "effective_size": float, "count": float})
    counts = rows.pivot_table("count", _SAMPLE, "place", "sum").reindex(columns=range(len(edges))).fillna(0)
    samples = rows.groupby(_SAMPLE).agg({"count": "sum", "landings": "max", "effective_size": "max"})
    shares = counts.div(counts.sum(axis="columns"), axis="index").to_numpy()
    return edges, samples[["count"]].assign(size=_sizes(samples, found)).reset_index(), shares


def _edges(rows: pd.DataFrame, settings: ModelSettings) -> Floats:
    """Recruits enter over the last year of growth before the smallest size that is caught."""
    counts, own_width = rows.groupby("length_mid")["count"].sum(), float(rows["width"].iloc[0])
    smallest, largest = counts.index[np.searchsorted(counts.cumsum() / counts.sum(), [0.005, 0.995])]
    year_before = min(each.linf - (each.linf - smallest) * math.exp(each.k) for each in settings.curves)
    lowest = float(np.clip(year_before, 0.2 * smallest, 0.9 * smallest))
    width = own_width * max(round(settings.largest_linf / _CLASSES_TO_LINF / own_width), 1)
    edges = np.arange((smallest - own_width / 2) % own_width, max(_TOP * settings.largest_linf, largest), width)
    return np.asarray(edges[edges + width > lowest])


def _sizes(samples: pd.DataFrame, found: Findings) -> "pd.Series[float]":
    """Lobsters of one landing are alike, so a sample never counts as the number measured."""
    stated = samples["effective_size"].fillna(_PER_LANDING * samples["landings"])
    if stated.isna().any():
        note = say("A sample with no “landings” or “effective_size” counts as {count} lobsters.", count=_UNSTATED_SIZE)
        found.notes.append(note)
    size = stated.fillna(_UNSTATED_SIZE).clip(upper=samples["count"])
    return 1 / (1 / size + 1 / _LARGEST_SIZE)
