"""A stock's catch by gear, indices, lengths, tags and life history, as the size-structured model's input."""

import math
from collections.abc import Callable, Collection

import pandas as pd

from assessment.inputs import life_history, production, size_samples
from assessment.inputs.recipes import samples, values
from assessment.inputs.recipes.feed import Feed, Lacking, measure_of
from assessment.methods.presenting.months import NAMES
from assessment.methods.presenting.summarising import GEAR_KINDS
from assessment.methods.result import Z_95, records_of
from assessment.models import Analysis, GrowthCurve, MaturityOgive
from assessment.models.inputs import Inputs
from sampling.language import Text, say

_SEXES = {"male": "M", "female": "F"}


def build(analysis: Analysis) -> Inputs:
    """It names all that the stock lacks, and not only the first thing."""
    feed = Feed(analysis)
    feed.inputs = production.build(analysis)
    feed.year = max(_catch_years(feed), default=feed.year)
    steps: tuple[Callable[[Feed], object], ...] = (
        _lengths_and_gears,
        _tags,
        _growth,
        _natural_mortality,
        _maturity,
        _weights,
        _regulations,
        Feed.finish,
    )
    for step in steps:
        try:
            step(feed)
        except Lacking as lacking:
            if lacking.reason not in feed.inputs.problems:
                feed.inputs.problems.append(lacking.reason)
    feed.inputs.result_unit = None  # Its results are weights.
    return feed.inputs


def _catch_years(feed: Feed) -> set[int]:
    return {int(row["year"] or 0) for row in feed.inputs.tables["catch"]}


def _lengths_and_gears(feed: Feed) -> None:
    """A gear is modelled apart only if it has both lengths and a share of the catch."""
    years = _catch_years(feed)
    lengths, surveyed = size_samples.gather(feed, years), _surveyed(feed, years)
    fished = list(surveyed.sum().sort_values(ascending=False).index)
    gears = [gear for gear in fished if gear in set(lengths["kind"])] or [_most_sampled(lengths)]
    main = GEAR_KINDS.get(gears[0])
    if unmeasured := [gear for gear in fished if gear not in gears]:
        note = say(
            "No lengths are of {gears}, whose catch is taken to have the sizes of the rest.", gears=_named(unmeasured)
        )
        feed.note(note)
    if unfished := set(lengths["kind"]) - {"", *gears}:
        note = say(
            "The lengths of {gears} were left out, since no whole year of the port survey gives their share of the "
            "catch.",
            gears=_named(unfished),
        )
        feed.note(note)
    if main and (lengths["kind"] == "").any():
        feed.note(say("Imported lengths that name no gear are taken as those of the main one ({gear}).", gear=main))
    lengths = lengths.assign(kind=lengths["kind"].replace("", gears[0]))
    table = size_samples.table(feed, lengths[lengths["kind"].isin(gears)])
    feed.inputs.tables["lengths"] = records_of(table if main else table.drop(columns="gear"))
    if len(gears) > 1:
        _split_catch(feed, surveyed[gears])
        _index_gears(feed, gears)


def _named(gears: Collection[str]) -> list[Text]:
    return [name for gear, name in GEAR_KINDS.items() if gear in gears]


def _most_sampled(lengths: pd.DataFrame) -> str:
    """By years, and then by landings. Counts will not do, since some are raised. Empty if no gear is known."""
    each_sample = lengths[lengths["kind"] != ""].drop_duplicates(["year", "kind", "sex"])
    effort = each_sample.groupby("kind").agg(years=("year", "nunique"), landings=("landings", "sum"))
    return str(effort.sort_values(["years", "landings"]).index[-1]) if len(effort) else ""


def _surveyed(feed: Feed, years: Collection[int]) -> pd.DataFrame:
    """The port survey's tonnes in its whole years, with a column for each kind of gear."""
    survey, strata = (feed.derived("catch", name) for name in ("survey", "strata"))
    if strata.empty:
        return pd.DataFrame()
    whole = survey["year"][(survey["complete"] == 1) & survey["year"].isin(years)]
    strata = strata[strata["year"].isin(whole) & (strata["tonnes"].astype(float) > 0)]
    return strata.groupby(["year", "kind"])["tonnes"].sum().unstack(fill_value=0)


def _split_catch(feed: Feed, surveyed: pd.DataFrame) -> None:
    """The stock's own catch, by the survey's shares. Other years keep their total, with no gear."""
    shares = surveyed.div(surveyed.sum(axis="columns"), axis="index").dropna()
    shares = shares.melt(var_name="gear", value_name="share", ignore_index=False).reset_index()
    catch = pd.DataFrame(feed.inputs.tables["catch"]).merge(shares, how="left")
    catch["catch"] = (catch["catch"] * catch["share"].fillna(1)).round(6)
    feed.inputs.tables["catch"] = records_of(catch[["year", "gear", "catch"]])
    feed.credit(say("Catch by gear"), say("Port survey"), samples.RECORDS, shares, kind="catch-by-gear")


def _index_gears(feed: Feed, gears: list[str]) -> None:
    """Only an index that was made from landings is known to be of a gear."""
    names = {row["series"] for row in feed.inputs.tables["index"]}
    known = {}
    for link in feed.stock.index_links.select_related("series").order_by("series__name"):
        _, _, maker = link.series.derivation.partition("/cpue/")
        if maker and link.series.name in names:
            known[link.series.name] = Analysis.objects.filter(pk=maker).values_list("gear_kind", flat=True).first()
    feed.give(index_gears=[{"series": name, "gear": gear} for name, gear in known.items() if gear in gears] or None)


def _tags(feed: Feed) -> None:
    if len(feed.derived("biometry", "tags")):
        feed.inputs.tables["tags"] = records_of(samples.tags(feed))


def _growth(feed: Feed) -> None:
    if feed.states("growth"):
        return
    curves = {name: _curve(feed, sex) for name, sex in _SEXES.items()}
    growth = {}
    for name, curve in curves.items():
        feed.credit_row(say("Growth"), curve)
        linf = feed.lengths(Text.of("L∞"), curve.linf_mm, curve.measure, _SEXES[name])
        growth[name] = {"linf": float(linf), "k": curve.k}
    feed.give(growth=growth)
    values.widen(feed, "linf_uncertainty", max(curve.uncertainty or 0 for curve in curves.values()))


def _curve(feed: Feed, sex: str) -> GrowthCurve:
    """A curve that was fitted to the stock's own lengths would make those count twice."""
    for curve in life_history.ranked(GrowthCurve, feed.stock, sex):
        if not (curve.run and "lengths" in curve.run.analysis.reads):
            return curve
        feed.note(say("A growth curve that was fitted to length frequencies is not used, since this model fits them."))
    raise Lacking(
        say(
            "It takes a growth curve for each sex, from tags, ages or a published study. Enter them under Life history."
        )
    )


def _natural_mortality(feed: Feed) -> None:
    """The range of the sources is taken as a 95% interval."""
    values.natural_mortality(feed)
    if feed.m:
        _, lowest, highest = feed.m
        values.widen(feed, "m_uncertainty", min(math.log(highest / lowest) / (2 * Z_95), 1))


def _maturity(feed: Feed) -> None:
    ogive = life_history.chosen(MaturityOgive, feed.stock, year=feed.year)
    if not (feed.states("l50") or (ogive and ogive.l90_mm)):
        raise Lacking(say("It takes a maturity ogive with both L50 and L90. Enter one under Life history."))
    values.maturity(feed)


def _weights(feed: Feed) -> None:
    """For each sex, the power law through the conversions' weights at half of L∞ and at L∞."""
    growth = feed.analysis.settings.get("growth") or feed.inputs.settings.get("growth")
    if feed.states("weight") or not growth:
        return
    laws = {}
    for name, sex in _SEXES.items():
        linf = growth[name]["linf"]
        grams = feed.convert([linf / 2, linf], measure_of(feed.kind), feed.stock.weight_measure, sex)
        if grams is None or grams[0] <= 0:
            raise Lacking(say("No equation gives weight from length. Fit or enter one under Conversions."))
        exponent = math.log2(grams[1] / grams[0])
        laws[name] = {"a": float(grams[1] / linf**exponent), "b": exponent}
    feed.give(weight=laws["female"], male_weight=laws["male"])


def _regulations(feed: Feed) -> None:
    """The season is that of the last year of catch. Today's minimum size says nothing of a historical stock."""
    if (months := feed.records.open_months(feed.year)) and months != set(NAMES):
        feed.give(open_months=sorted(months))
    if not feed.stock.historical:
        values.minimum_size(feed)
