"""The methods' tables from the measured lobsters."""

import numpy as np
import pandas as pd

from assessment.inputs.recipes import values
from assessment.inputs.recipes.feed import Feed, Lacking
from assessment.methods.lengths.frequency import FEWEST_ANIMALS
from assessment.methods.presenting.months import month_spans
from assessment.methods.presenting.summarising import GEAR_KINDS
from assessment.methods.raising.lengths import CLASS_MM
from sampling.language import say, year_spans
from sampling.models import Specimen
from sampling.models.series import this_year

RECORDS = say("Accepted records of port sampling")
_FINE_MM = 2
_BREEDING = [state.value for state in (Specimen.State.OVIGEROUS, Specimen.State.SPERMATOPHORE, Specimen.State.REMAINS)]


def lengths(feed: Feed) -> pd.DataFrame:
    return _summed(_one_gear(feed, _classes(feed)), "year", "length_mid")


def fine_lengths(feed: Feed) -> pd.DataFrame:
    """LBSPR's selection lags by half a class, so wide classes would inflate the spawning potential."""
    return _summed(_one_gear(feed, _classes(feed, _FINE_MM)), "year", "length_mid")


def lengths_by_gear(feed: Feed) -> pd.DataFrame:
    return _summed(_classes(feed).rename(columns={"kind": "gear"}), "year", "gear", "length_mid")


def monthly_lengths(feed: Feed) -> pd.DataFrame:
    """Each month is one sample, dated at its middle."""
    rows = _one_gear(feed, _classes(feed)).query("month > 0")
    rows = rows[rows.groupby(["year", "month"])["count"].transform("sum") >= FEWEST_ANIMALS]
    if rows.empty:
        raise Lacking(say("No month has {count} measured lobsters. Measure more each month.", count=FEWEST_ANIMALS))
    feed.note(say("Each month with {count} lobsters or more is one sample.", count=FEWEST_ANIMALS))
    days = [f"{year}-{month:02.0f}-15" for year, month in zip(rows["year"], rows["month"], strict=True)]
    return _summed(rows.assign(date=days), "date", "length_mid")


def catch_at_length(feed: Feed) -> pd.DataFrame:
    rows = _raised(feed, whole_years_only=True)
    if rows is None:
        raise Lacking(say("No year's lengths are raised to a whole year's catch. See Length frequencies for why."))
    feed.require_cephalothorax()
    feed.credit(say("Catch by length"), say("Length frequencies"), RECORDS, rows, kind="catch-by-length")
    return rows


def latest_catch(feed: Feed) -> pd.DataFrame | None:
    """Of the latest whole year, or else the latest; or else the latest lobsters measured, as they are."""
    rows = _raised(feed, whole_years_only=True)
    rows = _raised(feed, whole_years_only=False) if rows is None else rows
    if rows is None and feed.kind == "cephalothorax" and _has_lengths(feed):
        feed.note(say("The stock has no raised lengths, so the measured lobsters stand for the catch."))
        return lengths(feed)
    if rows is None:
        feed.note(say("The stock has no lengths, so the current fishing is only what the settings state."))
        return None
    feed.require_cephalothorax()
    latest: pd.DataFrame = rows[rows["year"] == rows["year"].max()]
    feed.credit(say("Catch by length"), say("Length frequencies"), RECORDS, latest, kind="catch-by-length")
    return latest


def maturity(feed: Feed) -> pd.DataFrame:
    """With no months chosen, those of the spawning season, if it is known."""
    stated = feed.analysis.month_numbers or feed.analysis.settings.get("months")
    rows = _females(feed, stated or values.spawning_months(feed))
    return _summed(rows.assign(mature=rows["state"].isin(_BREEDING).astype(int)), "year", "month", "length", "mature")


def ovigerous(feed: Feed) -> pd.DataFrame:
    rows = _females(feed, None).rename(columns={"length": "length_mid"})
    if not (is_berried := rows["state"] == Specimen.State.OVIGEROUS).any():
        raise Lacking(say("No female with eggs has been measured."))
    feed.note(say("The eggs are those of the females measured, and are not raised to the catch."))
    return _summed(rows[is_berried], "year", "length_mid")


def states(feed: Feed) -> pd.DataFrame:
    counts = _chosen(feed, "females").pivot_table("count", "month", "state", aggfunc="sum")
    counts = counts.reindex(columns=[*_BREEDING, Specimen.State.NO_SIGNS.value])
    moults = feed.narrowed(feed.derived("biometry", "months")).groupby("month")[["moulted", "examined"]].sum()
    return counts.join(moults, how="outer").fillna(0).reset_index()


def sexes(feed: Feed) -> pd.DataFrame:
    counts = _chosen(feed, "months").pivot_table("count", "year", "sex", aggfunc="sum").reindex(columns=["M", "F"])
    return counts.fillna(0).set_axis(["males", "females"], axis="columns").reset_index()


def mean_weights(feed: Feed) -> pd.DataFrame:
    rows = _one_gear(feed, _chosen(feed, "months"))
    sums = rows.assign(period=(rows["month"] + 2) // 3).groupby(["year", "period"])[["grams", "weighed"]].sum()
    sums = sums[sums["weighed"] >= FEWEST_ANIMALS]
    if sums.empty:
        raise Lacking(
            say(
                "No quarter has {count} lobsters of known weight. Weigh more, or enter a conversion.",
                count=FEWEST_ANIMALS,
            )
        )
    feed.inputs.result_unit = say("g")
    feed.note(
        say(
            "The periods are quarters, and the value is the lobsters' mean weight ({basis}).",
            basis=feed.inputs.weight_basis.text,
        )
    )
    return (sums["grams"] / sums["weighed"]).round(3).rename("value").reset_index()


def tags(feed: Feed) -> pd.DataFrame:
    feed.require_cephalothorax()
    rows = feed.narrowed(feed.derived("biometry", "tags"))
    if rows.empty:
        raise Lacking(say("No tagged lobster was measured at both release and recapture. Record both."))
    feed.credit(say("Tags"), say("Releases with a recapture"), RECORDS, rows, kind="tags")
    return rows.drop(columns="year")


def credit_imported(feed: Feed, rows: pd.DataFrame) -> None:
    name = say("Imported length frequencies")
    feed.credit(say("Measured lobsters"), name, say("Imported files"), rows, kind="length-counts")
    feed.note(say("The lengths of {years} are imported frequencies.", years=year_spans(rows["year"])))


def _chosen(feed: Feed, table: str, months: list[int] | None = None) -> pd.DataFrame:
    rows = feed.narrowed(feed.derived("biometry", table), months)
    if months or feed.analysis.months:
        feed.note(
            say("Only these months were taken: {months}.", months=month_spans(months or feed.analysis.month_numbers))
        )
    if rows.empty and table == "females":
        raise Lacking(say("No accepted landing of this gear and period has a female whose state was examined."))
    if rows.empty:
        raise Lacking(say("No accepted landing of this gear and period has measured lobsters of this species and sex."))
    feed.credit(say("Measured lobsters"), say("Landings"), RECORDS, rows, kind="lobsters")
    if rows["year"].max() == this_year():
        feed.note(say("{year} is still under way.", year=this_year()))
    return rows


def _females(feed: Feed, months: list[int] | None) -> pd.DataFrame:
    feed.require_cephalothorax()
    rows = _chosen(feed, "females", months).query("length > 0")
    _note_conversions(feed, months)
    if rows.empty:
        raise Lacking(say("No examined female has a cephalothorax length, or a length that converts to it."))
    return rows


def _classes(feed: Feed, usual_width: float = CLASS_MM) -> pd.DataFrame:
    """Measured lobsters, and imported frequencies for the years that have none."""
    feed.require_cephalothorax()
    imported = feed.narrowed(feed.derived("biometry", "imported"))
    if len(imported) and (lost := imported["count"][imported["lower"].isna()].sum()):
        feed.note(
            say(
                "Imported lobsters left out for lack of a conversion to cephalothorax length: {count:,.0f}.",
                count=float(lost),
            )
        )
    parts = [imported.dropna().query("count > 0").astype({"lower": float})] if len(imported) else []
    if parts := [each for each in parts if len(each)]:
        credit_imported(feed, parts[0])
    _note_conversions(feed, None)
    if not parts or len(feed.narrowed(feed.derived("biometry", "lengths"))):
        parts.append(_chosen(feed, "lengths"))
    width = feed.analysis.settings.get("class_width") or usual_width
    if width % 1:
        raise Lacking(say("The records can be grouped only in classes of whole millimetres. Change “class_width”."))
    feed.give(class_width=width)
    rows = pd.concat(parts, ignore_index=True)
    return rows.assign(length_mid=(np.floor(rows["lower"] / width) + 0.5) * width)


def _has_lengths(feed: Feed) -> bool:
    return any(len(feed.narrowed(feed.derived("biometry", name)).dropna()) for name in ("lengths", "imported"))


def _note_conversions(feed: Feed, months: list[int] | None) -> None:
    rows = feed.narrowed(feed.derived("biometry", "months"), months)
    if "sex" not in feed.analysis.method.selectors and len(rows):
        rows = rows[rows["sex"] == "F"]
    total, known, direct = (
        int(rows[name].sum()) if len(rows) else 0 for name in ("count", "with_length", "as_measured")
    )
    if known > direct:
        feed.note(
            say(
                "Lobsters whose cephalothorax length was converted from another length: {count:,}.",
                count=known - direct,
            )
        )
    if total > known:
        feed.note(
            say("Lobsters left out for lack of a conversion to cephalothorax length: {count:,}.", count=total - known)
        )


def _one_gear(feed: Feed, rows: pd.DataFrame) -> pd.DataFrame:
    counts = rows.groupby("kind")["count"].sum()
    if len(counts) > 1:
        feed.inputs.gear_taken = str(counts.idxmax())
        feed.note(
            say(
                "Gears take different sizes, so only the most sampled is used ({gear}). An analysis can name its own.",
                gear=GEAR_KINDS[feed.inputs.gear_taken],
            )
        )
    return rows[rows["kind"] == counts.idxmax()]


def _raised(feed: Feed, *, whole_years_only: bool) -> pd.DataFrame | None:
    years, rows = (feed.derived("lengths", name) for name in ("by_year", "by_class"))
    if rows.empty:
        return None
    rows = rows[rows["year"].isin(years["year"][years["complete"] >= whole_years_only]) & (rows["number"] > 0)]
    own = feed.narrowed(rows)
    if feed.analysis.sex and len(own) and (rows["sex"] == "U").any():
        feed.note(say("Lobsters of unknown sex are left out."))
    return _summed(own.assign(count=own["number"]), "year", "length_mid") if len(own) else None


def _summed(rows: pd.DataFrame, *keys: str) -> pd.DataFrame:
    return rows.groupby(list(keys))["count"].sum().round(3).reset_index()
