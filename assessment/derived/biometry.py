"""The measured lobsters, counted so that the biological analyses need not read them one by one. It has no page."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd
from django.db.models import Value
from django.db.models.functions import Coalesce

from assessment.derived.product import Work
from assessment.inputs.records import frame_of, mid_year
from assessment.methods.result import Result, records_of
from sampling.models import GearKind, Measure, Specimen, TagEvent

_GROUP = ["year", "month", "kind", "sex"]


def build(work: Work) -> Result:
    """Lengths are of the cephalothorax in mm, and weights in g of the stock's basis.

    `lengths` has classes of 1 mm by their lower limit, and `females` has lengths to the nearest mm.
    """
    parts: dict[str, list[pd.DataFrame]] = defaultdict(list)
    recaptures = []
    weight = work.stock.weight_measure
    for year, lobsters in work.lobsters_by_year("reproductive_state", "moulted", "tag"):
        lobsters = lobsters.assign(
            year=year,
            month=lobsters["landing"].map(work.landings["month"]),
            kind=lobsters["landing"].map(work.landings["kind"]),
            length=work.converter().measure(lobsters, Measure.CEPHALOTHORAX),
            weight=work.converter().measure(lobsters, weight),
            moulted=lobsters["moulted"].astype(float),
        )
        parts["months"].append(_months(lobsters))
        parts["lengths"].append(_counted(lobsters.assign(lower=np.floor(lobsters["length"])), [*_GROUP, "lower"]))
        examined = lobsters[lobsters["reproductive_state"] != Specimen.State.NOT_EXAMINED]
        examined = examined.assign(
            length=np.floor(examined["length"] + 0.5).fillna(0), state=examined["reproductive_state"]
        )
        parts["females"].append(_counted(examined, [*_GROUP, "length", "state"]))
        recaptures.append(lobsters.loc[lobsters["tag"] != "", ["tag", "date", "sex", Measure.CEPHALOTHORAX.value]])
    parts["imported"] = list(_imported(work, {int(each["year"].iloc[0]) for each in parts["lengths"] if len(each)}))
    parts["tags"] = [_tags(work, recaptures)]
    tables = {name: [row for frame in frames for row in records_of(frame)] for name, frames in parts.items()}
    return Result(method="biometry", tables=tables, settings={})


def _counted(lobsters: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    return lobsters.groupby(keys).size().rename("count").reset_index()


def _months(lobsters: pd.DataFrame) -> pd.DataFrame:
    sums = lobsters.groupby(_GROUP).agg(
        count=("sex", "size"),
        with_length=("length", "count"),
        as_measured=(Measure.CEPHALOTHORAX.value, "count"),
        weighed=("weight", "count"),
        grams=("weight", "sum"),
        examined=("moulted", "count"),
        moulted=("moulted", "sum"),
    )
    return sums.round(3).reset_index()


def _imported(work: Work, sampled_years: set[int]) -> Iterator[pd.DataFrame]:
    """Length frequencies of the years with no lobsters of their own, each class spread evenly over 1 mm ones."""
    rows = work.length_counts().filter(measure__in=Measure.lengths())
    rows = rows.exclude(year__in=sampled_years).annotate(kind=Coalesce("gear__kind", Value(GearKind.OTHER.value)))
    counts = frame_of(rows, *_GROUP, "series", "measure", "count", mid="length_mid_mm").fillna({"month": 0})
    for (_, measure, _), series in counts.groupby(["series", "measure", "year"]):
        width = np.diff(np.unique(series["mid"])).min() if series["mid"].nunique() > 1 else np.nan
        for keys, own in series.groupby(_GROUP):
            group = dict(zip(_GROUP, keys, strict=True))
            convert = work.converter().function(
                str(measure), Measure.CEPHALOTHORAX, str(group["sex"]), mid_year(int(own["year"].iloc[0]))
            )
            low, high = (
                convert(own["mid"].to_numpy(float) + side * width / 2) if convert else np.array([np.nan])
                for side in (-1, 1)
            )
            if not np.isfinite([low, high]).all():
                yield pd.DataFrame([group | {"lower": None, "count": own["count"].sum()}])
                continue
            edges = np.arange(np.floor(low.min()), np.ceil(high.max()) + 1)
            below = ((edges[:, None] - low) / (high - low)).clip(0, 1) @ own["count"].to_numpy(float)
            yield pd.DataFrame(group | {"lower": edges[:-1], "count": np.diff(below).round(9)})


def _tags(work: Work, landed: list[pd.DataFrame]) -> pd.DataFrame:
    """Each release with the last recapture of its tag, as a tag record or a measured lobster, if the sexes agree."""
    length, rows = Measure.CEPHALOTHORAX.value, work.records(TagEvent).filter(work.is_of_the_stock())
    events = pd.concat([frame_of(rows, "tag", "sex", "event", length, date="happened_on"), *landed])
    events = events.assign(date=pd.to_datetime(events["date"]), is_release=events["event"] == TagEvent.Event.RELEASE)
    events = events.sort_values(["date", "is_release"], kind="stable").reset_index(drop=True)
    events["turn"] = events.groupby("tag")["is_release"].cumsum()
    known = events.dropna(subset=length)
    last = known[~known["is_release"]].drop_duplicates(["tag", "turn"], keep="last")
    pairs = known[known["is_release"]].merge(last, on=["tag", "turn"], suffixes=("", "_back"))
    pairs = pairs[(pairs["sex"] == pairs["sex_back"]) | (pairs[["sex", "sex_back"]] == "U").any(axis="columns")]
    return pd.DataFrame(
        {
            "tag": pairs["tag"],
            "year": pairs["date"].dt.year,
            "sex": pairs["sex"].mask(pairs["sex"] == "U", pairs["sex_back"]),
            "length_release": pairs[length],
            "length_recapture": pairs[f"{length}_back"],
            "years_at_large": ((pairs["date_back"] - pairs["date"]).dt.days / 365.25).round(6),
        }
    )
