"""The methods' tables from the catch at age."""

import math

import pandas as pd

from assessment.inputs import life_history, production
from assessment.inputs.recipes import values
from assessment.inputs.recipes.feed import Feed, Lacking, kind_of
from assessment.methods.mortality.ages import fullest_age
from assessment.methods.raising.ages import AGE_ROUTES, OLDEST
from assessment.models import MaturityOgive
from sampling.language import Text, say

#: Mortality is measured from this age at the earliest, as in Fonteles-Filho (1979).
_FIRST_AGE = 3


def known_ages(feed: Feed) -> pd.DataFrame:
    raise Lacking(say("Landings give no ages. Supply a table of animals of known age, such as reared ones."))


def catch_at_age(feed: Feed) -> pd.DataFrame:
    return _for_mortality(feed, numbers_at_age(feed))


def abundance_at_age(feed: Feed) -> pd.DataFrame:
    return _for_mortality(feed, _per_effort(feed, numbers_at_age(feed)))


def spawners_and_recruits(feed: Feed) -> pd.DataFrame:
    """The recruits are the fullest age, that many years later."""
    rows = _per_effort(feed, numbers_at_age(feed))
    mature_at = age_at_maturity(feed)
    age = int(fullest_age(_single_ages(rows)))
    spawners = (rows["number"] * (rows["age"] + 1 - mature_at).clip(0, 1)).groupby(rows["year"]).sum()
    recruits = rows[rows["age"] == age].set_index(rows["year"][rows["age"] == age] - age)["number"]
    pairs = pd.DataFrame({"spawners": spawners, "recruits": recruits}).query("spawners > 0 and recruits > 0")
    if pairs.empty:
        raise Lacking(say("No year's spawners can be paired with recruits {age} years later. Add years.", age=age))
    feed.note(
        say(
            "The spawners are the lobsters older than {mature:.1f} years, and the recruits those of age {age}, that "
            "many years later. Both are in thousands.",
            mature=mature_at,
            age=age,
        )
    )
    return (pairs / 1000).round(6).rename_axis("year").reset_index()


def numbers_at_age(feed: Feed) -> pd.DataFrame:
    """The whole years of the one route that has most."""
    years = feed.narrowed(feed.derived("ages", "by_year"))
    if years.empty or (years := years[(years["complete"] == 1) & (years["number"] > 0)]).empty:
        raise Lacking(say("The stock has no whole year of catch at age. See Catch at age for why."))
    _, own = max(years.groupby(["route", "series"], sort=False), key=lambda group: len(group[1]))
    route, series = own[["route", "series"]].iloc[0]
    feed.credit(
        say("Catch at age"), AGE_ROUTES[route], series or say("The stock's derived data"), own, kind="catch-at-age"
    )
    return feed.derived("ages", "by_age").merge(own[["route", "series", "year"]])


def without_oldest(feed: Feed, rows: pd.DataFrame) -> pd.DataFrame:
    """Of `numbers_at_age`."""
    if len(single := _single_ages(rows)) < len(rows):
        feed.note(say("Age {oldest} holds every older lobster, and is left out.", oldest=OLDEST))
    return single


def age_at_maturity(feed: Feed) -> float:
    curve, ogive = values.curves(feed, "F")["F"], life_history.chosen(MaturityOgive, feed.stock, year=feed.year)
    l50 = feed.lengths(Text.of("L50"), ogive.l50_mm, ogive.measure, "F", kind_of(curve.measure)) if ogive else math.inf
    if not ogive or l50 >= curve.linf_mm:
        raise Lacking(
            say("It takes a maturity ogive whose L50 is below the females' L∞. Enter one under Life history.")
        )
    feed.credit_row(say("Maturity"), ogive)
    return float(curve.t0 - math.log1p(-float(l50) / curve.linf_mm) / curve.k)


def series_of(feed: Feed) -> dict[str, pd.DataFrame]:
    """The production model's `catch` and `index`, credited."""
    series = production.build(feed.analysis)
    if series.problems or not all(series.tables.values()):
        raise Lacking(Text.joined([say("It takes the stock's catch and an abundance index."), *series.problems]))
    feed.inputs.simulated |= series.simulated
    feed.inputs.sources += [source for source in series.sources if source not in feed.inputs.sources]
    return series.frames()


def yearly_effort(feed: Feed, years: "pd.Series[int] | None" = None) -> pd.DataFrame:
    """The catch over the abundance index that covers most of the years."""
    tables = series_of(feed)
    known = feed.narrowed(tables["index"].merge(tables["catch"]).query("catch > 0 and value > 0"))
    if (known := known if years is None else known[known["year"].isin(years)]).empty:
        raise Lacking(say("No year that the analysis takes has both a catch and an abundance index."))
    _, own = max(known.groupby("series"), key=lambda group: len(group[1]))
    return own.assign(effort=[float(f"{each:.9g}") for each in own["catch"] / own["value"]])


def _per_effort(feed: Feed, rows: pd.DataFrame) -> pd.DataFrame:
    own = yearly_effort(feed, rows["year"]).set_index("year")
    name, effort = own["series"].iloc[0], own["effort"]
    feed.note(say("The numbers are scaled to the mean effort, which is the catch over the index “{name}”.", name=name))
    return rows.assign(number=rows["number"] / rows["year"].map(effort / effort.mean())).dropna(subset="number")


def _for_mortality(feed: Feed, rows: pd.DataFrame) -> pd.DataFrame:
    rows = without_oldest(feed, rows)[["year", "age", "number"]].round(3)
    feed.give(full_selection_age=max(int(fullest_age(rows)), _FIRST_AGE))
    return rows


def _single_ages(rows: pd.DataFrame) -> pd.DataFrame:
    """The last of the sliced ages is many. Imported ages are taken as they are."""
    single = rows[(rows["route"] == "imported") | (rows["age"] < OLDEST)]
    if single.empty:
        raise Lacking(say("Every lobster comes out of age {oldest} or older. Check the growth curve.", oldest=OLDEST))
    return single
