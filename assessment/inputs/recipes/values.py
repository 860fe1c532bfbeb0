"""Settings from the stock's life history and regulations. An analysis's own settings come first."""

import math
from statistics import fmean

import numpy as np
import pandas as pd
from django.utils import timezone

from assessment.inputs import life_history
from assessment.inputs.recipes.feed import Feed, Lacking, kind_of, measure_of
from assessment.methods.presenting.months import NAMES, month_spans, months_in
from assessment.methods.reading.columns import LENGTH_WORDS
from assessment.models import Fecundity, GrowthCurve, MaturityOgive, NaturalMortality, SpawningSeason
from sampling.language import Text, say
from sampling.models import Measure, Regulation

#: The cephalothorax lengths that Orellana Salazar (2020) asks a sample to reach under and over. For a smaller species
#: the second is this project's own share of the largest landed.
_REACH_MM, _REACH_SHARE = (25, 125), 0.85
#: Where a cohort analysis opens its last class, as a share of L∞. This project's own.
_OPEN_FROM = 0.75


def curves(feed: Feed, sexes: str) -> dict[str, GrowthCurve]:
    found = {sex: curve for sex in sexes if (curve := life_history.chosen(GrowthCurve, feed.stock, sex))}
    if len(found) < len(sexes):
        raise _lacking(say("Growth"))
    for curve in found.values():
        feed.credit_row(say("Growth"), curve)
    return found


def growth(feed: Feed) -> None:
    if feed.states("linf", "k") or feed.states("linf", "m_k"):
        return
    used = curves(feed, feed.sexes)
    if feed.states("linf") or feed.states("k"):
        feed.note(say("Only one of L∞ and K is from the settings, though the two are estimated together."))
    if len(set(used.values())) > 1:
        feed.note(say("Growth is the mean of the two sexes' curves. One analysis for each sex is sounder."))
    feed.give(
        linf=fmean(float(feed.lengths(Text.of("L∞"), each.linf_mm, each.measure, sex)) for sex, each in used.items()),
        k=fmean(each.k for each in used.values()),
        t0=fmean(each.t0 for each in used.values()),
    )
    widen(feed, "linf_uncertainty", max(each.uncertainty or 0 for each in used.values()))


def natural_mortality(feed: Feed) -> None:
    """The value is the first row's that has one. The range is over all the stock's own rows, or else the species'."""
    if feed.states("m") or feed.states("m_k") or (feed.states("m_range") and not feed.needs("m")):
        return
    values, figures = [], []
    for sex in feed.sexes:
        rows = life_history.ranked(NaturalMortality, feed.stock, sex)
        rows = [row for row in rows if row.stock_id == rows[0].stock_id]
        if not rows:
            if feed.needs("m") or feed.analysis.method_name == "length-indicators":
                raise _lacking(say("Natural mortality"))
            return
        values.append(next((row.value for row in rows if row.value), None) or fmean(rows[0].figures))
        values[-1] = _in_step_with_growth(feed, sex, rows, values[-1])
        figures += [values[-1], *(figure for row in rows for figure in row.figures)]
        for row in rows:
            feed.credit_row(say("Natural mortality"), row)
    feed.m = fmean(values), min(figures), max(figures)
    feed.give(m=feed.m[0], m_range=list(feed.m[1:]))


def _in_step_with_growth(feed: Feed, sex: str, rows: list[NaturalMortality], m: float) -> float:
    """Lengths tell only M/K, so an M that came from one curve's K must not be paired with another's."""
    ratio, curve = next((row.m_k for row in rows if row.value), None), life_history.chosen(GrowthCurve, feed.stock, sex)
    k: float | None = feed.analysis.settings.get("k") or (curve.k if curve else None)
    if not ratio or not k or math.isclose(ratio * k, m, rel_tol=0.1):
        return m
    feed.note(
        say(
            "The source's M of {m:.3g} is {ratio:g} times another K. With the K in use, that gives {own:.3g}, which is "
            "taken.",
            m=m,
            ratio=ratio,
            own=ratio * k,
        )
    )
    return round(ratio * k, 6)


def m_over_k(feed: Feed) -> None:
    if not feed.states("m_k"):
        if feed.m is None:
            raise _lacking(say("Natural mortality"))
        k = fmean(curve.k for curve in curves(feed, feed.sexes).values())
        feed.give(m_k=feed.m[0] / k, m_k_range=[m / k for m in feed.m[1:]])


def first_capture(feed: Feed) -> None:
    if feed.table is None and not any(map(feed.states, ("sl50", "capture_age", "recruitment_age"))):
        raise Lacking(say("It takes measured lobsters, or the size at first capture as the setting “sl50”."))


def open_class(feed: Feed) -> None:
    feed.give(open_from=_OPEN_FROM * (feed.analysis.settings.get("linf") or feed.inputs.settings["linf"]))


def maturity(feed: Feed) -> None:
    if feed.states("l50"):
        return
    ogive = life_history.chosen(MaturityOgive, feed.stock, year=feed.year) if "F" in feed.sexes else None
    if ogive is None or (feed.needs("l95") and not ogive.l90_mm):
        if feed.needs("l50"):
            raise Lacking(say("It takes females, and a maturity ogive with L50 and L90. Enter one under Life history."))
        return
    feed.credit_row(say("Maturity"), ogive)
    l50, l90 = feed.lengths(Text.of("L50"), [ogive.l50_mm, ogive.l90_mm or ogive.l50_mm], ogive.measure, "F").tolist()
    feed.give(l50=l50, l95=l50 + (l90 - l50) * math.log(19, 9) if ogive.l90_mm else None)
    widen(feed, "l50_uncertainty", ogive.uncertainty or 0)


def weight(feed: Feed) -> None:
    """The power law through the conversions' weights at half of L∞ and at L∞."""
    linf = feed.analysis.settings.get("linf") or feed.inputs.settings["linf"]
    if feed.states("winf"):
        return
    grams = [
        feed.convert([linf / 2, linf], measure_of(feed.kind), feed.stock.weight_measure, sex) for sex in feed.sexes
    ]
    if not all(each is not None and each[0] > 0 for each in grams):
        raise Lacking(say("No equation gives weight from length. Fit or enter one under Conversions."))
    half, whole = np.mean(np.array(grams), axis=0).tolist()
    feed.give(winf=whole, weight_exponent=math.log2(whole / half), weight_unit="g")
    feed.note(say("Weights are in grams ({basis}), by the stock's conversions.", basis=feed.inputs.weight_basis.text))


def fecundity(feed: Feed) -> None:
    """The equation stays in its own kind of length, and the table is converted to that."""
    if feed.states("a", "b"):
        return
    if not (row := life_history.chosen(Fecundity, feed.stock)):
        raise _lacking(say("Fecundity"))
    if feed.states("a") or feed.states("b") or feed.analysis.settings.get("form", row.form) != row.form:
        raise Lacking(say("An equation of your own takes “a” and “b” together."))
    if feed.states("minimum_size") and kind_of(row.measure) != feed.kind:
        raise Lacking(
            say(
                "“minimum_size” is in {given}, but the fecundity is in {needed}. Leave it out, or give “a” and “b”.",
                given=LENGTH_WORDS[feed.kind],
                needed=LENGTH_WORDS[kind_of(row.measure)],
            )
        )
    assert feed.table is not None
    lengths = feed.lengths(say("The table"), feed.table["length_mid"], measure_of(feed.kind), "F", kind_of(row.measure))
    feed.table, feed.kind = feed.table.assign(length_mid=lengths.round(4)), kind_of(row.measure)
    feed.credit_row(say("Fecundity"), row)
    feed.give(form=row.form, a=row.a, b=row.b)


def spawning_months(feed: Feed) -> list[int] | None:
    if feed.states("spawning_months"):
        return list(feed.analysis.settings["spawning_months"])
    if not (season := life_history.chosen(SpawningSeason, feed.stock)):
        return None
    feed.credit_row(say("Spawning months"), season)
    feed.give(spawning_months=months_in(season.months))
    return months_in(season.months)


def minimum_size(feed: Feed) -> None:
    rules = Regulation.objects.filter(kind=Regulation.Kind.MINIMUM_CEPHALOTHORAX)
    rules = rules.filter(species=feed.stock.species_id) | rules.filter(species=None)
    in_force = [rule for rule in rules if rule.is_in_force(timezone.localdate())]
    if in_force and not feed.states("minimum_size"):
        rule = max(in_force, key=lambda rule: rule.value or 0)
        sexes = feed.sexes if "sex" in feed.analysis.method.selectors else "F"
        sizes = [feed.convert(rule.value, Measure.CEPHALOTHORAX, measure_of(feed.kind), sex) for sex in sexes]
        if rule.value and all(size is not None for size in sizes):
            feed.give(minimum_size=float(np.mean(np.array(sizes))))
            feed.credit(say("Minimum size in force today"), say("{length:g} mm CL", length=rule.value), rule.source)


def closed_months(feed: Feed) -> None:
    closed = sorted(set(NAMES) - feed.records.open_months(timezone.localdate().year))
    if closed and not feed.states("closed_months"):
        feed.give(closed_months=closed)
        feed.note(say("The closed season is the one in force this year: {months}.", months=month_spans(closed)))


def reach(feed: Feed) -> None:
    if feed.kind == "cephalothorax":
        largest = feed.stock.species.largest_cephalothorax_mm or math.inf
        feed.give(reach=[_REACH_MM[0], round(min(_REACH_MM[1], _REACH_SHARE * largest))])


def largest_seen(feed: Feed) -> None:
    """In the stock's own samples; or else the largest of the species, which is a male."""
    rows = feed.narrowed(feed.derived("biometry", "lengths"))
    largest = float(rows["lower"].max()) if len(rows) else None
    largest = largest or (feed.stock.species.largest_cephalothorax_mm if "M" in feed.sexes else None)
    if (
        largest
        and (own := feed.convert(largest, Measure.CEPHALOTHORAX, measure_of(feed.kind), feed.sexes[0])) is not None
    ):
        feed.give(max_length=float(own))


def studies(feed: Feed) -> pd.DataFrame:
    """The species' curves of the sex that are in use, whether or not the stock takes them."""
    rows = []
    for curve in life_history.rows_of(GrowthCurve, feed.stock):
        if curve.active and not curve.stock_id and (sexes := [sex for sex in feed.sexes if curve.sex in ("", sex)]):
            linf = fmean(float(feed.lengths(Text.of("L∞"), curve.linf_mm, curve.measure, sex)) for sex in sexes)
            rows.append({"study": curve.source, "linf": round(linf, 4), "k": curve.k})
            feed.credit_row(say("Growth"), curve)
    if not rows:
        raise _lacking(say("Growth"))
    feed.note(say("The studies are the species' growth curves. Add others under Life history."))
    return pd.DataFrame(rows).drop_duplicates().groupby("study", sort=False).mean().reset_index()


def widen(feed: Feed, name: str, uncertainty: float) -> None:
    """A row may make a method's usual uncertainty larger, never smaller."""
    field = feed.analysis.method.settings.model_fields.get(name)
    if field and uncertainty > field.default:
        feed.give(**{name: round(uncertainty, 3)})


def _lacking(name: Text) -> Lacking:
    return Lacking(say("{name}: the stock has no value in use. Enter one under Life history.", name=name))
