"""Catch at age by two routes: port samples, and the grades of exported tails."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from django.db.models import Q, Value
from django.db.models.functions import Coalesce, NullIf

from assessment.derived.product import MEASURES, SEXES, Product, Work, warning
from assessment.derived.trade import export_rows
from assessment.inputs import life_history
from assessment.inputs.records import frame_of, mid_year
from assessment.inputs.shares import NEGLIGIBLE
from assessment.methods.presenting.display import Field, Listing
from assessment.methods.presenting.drawing import ACCENT, GREEN, ORANGE, Canvas, Chart
from assessment.methods.presenting.summarising import YEAR_FIELD, YES_NO
from assessment.methods.raising.ages import AGE_ROUTES, KEY_CLASS_MM, OLDEST, Growth, numbers_at_length, slice_ages
from assessment.methods.raising.lengths import CLASS_MM, class_midpoints
from assessment.methods.result import Check, Floats, Record, Result, records_of
from assessment.models import GrowthCurve
from sampling.language import Text, say, year_spans
from sampling.models import CatchAtAge, GradeLength, GradeWeight, Measure, ProductForm


class _Ageing:
    """Gathers the years of every route, and what could not be aged."""

    def __init__(self, work: Work) -> None:
        self.work = work
        self.years: list[Record] = []
        self.ages: list[Record] = []
        self.checks: dict[Text, Check] = {}
        self.curves = {sex: curve for sex in "MF" if (curve := life_history.chosen(GrowthCurve, work.stock, sex))}

    def warn(self, title: Text, message: Text) -> None:
        self.checks[message] = warning("ages", title, message)

    def add(self, route: str, year: int, classes: pd.DataFrame, width: float, *, is_whole: bool) -> None:
        """`classes` has `sex`, `measure`, `length_mid` and `number`."""
        at_age = np.zeros(OLDEST + 1)
        for (sex, measure), rows in classes.groupby(["sex", "measure"]):
            numbers = rows.groupby("length_mid")["number"].sum()
            males = self._male_shares(numbers.index, width, str(measure), year) if sex == "U" else float(sex == "M")
            for each, share in (("M", males), ("F", 1 - males)):
                if np.any(share):
                    at_age += self._slice(numbers * share, width, each, str(measure), year)
        unaged = max(classes["number"].sum() - at_age.sum(), 0)
        self.add_ages(
            route, year, pd.Series(at_age)[at_age > 0], is_whole=is_whole and unaged < 1, unaged=round(unaged)
        )

    def add_ages(
        self, route: str, year: int, numbers: "pd.Series[float]", *, is_whole: bool, unaged: int = 0, series: str = ""
    ) -> None:
        total, place = float(numbers.sum()), {"route": route, "series": series, "year": year}
        mean_age = float(numbers.to_numpy() @ numbers.index.to_numpy() / total) if total else None
        self.years.append({**place, "number": total, "mean_age": mean_age, "unaged": unaged, "complete": int(is_whole)})  # type: ignore[dict-item]
        self.ages += [{**place, "age": int(str(age)), "number": float(number)} for age, number in numbers.items()]  # type: ignore[dict-item]

    def _male_shares(self, midpoints: "pd.Index[float]", width: float, measure: str, year: int) -> Floats:
        """As in the port samples of each class. With none: half, or all where the females' curve does not reach."""
        usual = np.full(len(midpoints), 0.5)
        curve = self.curves.get("F")
        if curve and (convert := self.work.converter().function(curve.measure, measure, "F", mid_year(year))):
            usual[midpoints > convert(np.array([curve.linf_mm]))[0]] = 1
        sampled = self.work.results["lengths"].frame("by_class")
        if sampled.empty or measure != Measure.CEPHALOTHORAX:
            return usual
        counts = sampled.groupby([class_midpoints(sampled["length_mid"], width), "sex"])["measured"].sum().unstack()
        males, females = counts.reindex(index=midpoints, columns=["M", "F"]).fillna(0).to_numpy().T
        shares: Floats = (males + 2 * usual) / (males + females + 2)
        return shares

    def _slice(self, numbers: "pd.Series[float]", width: float, sex: str, measure: str, year: int) -> Floats:
        curve = self.curves.get(sex)
        convert = curve and self.work.converter().function(curve.measure, measure, sex, mid_year(year))
        if curve and convert:
            return slice_ages(numbers, width, Growth(curve.linf_mm, curve.k, curve.t0), convert)
        message = say(
            "No growth curve, or no conversion from its length, applies to: {sex}, {measure}. Those lobsters are "
            "not aged.",
            sex=SEXES[sex],
            measure=MEASURES[measure],
        )
        self.warn(say("Not aged"), message)
        return np.zeros(OLDEST + 1)


def build(work: Work) -> Result:
    ageing = _Ageing(work)
    _from_samples(ageing)
    _from_grades(ageing)
    curves = [
        {"sex": sex, "measure": each.measure, "linf": each.linf_mm, "k": each.k, "t0": each.t0, "source": each.source}
        for sex, each in ageing.curves.items()
        if ageing.years
    ]
    imported = frame_of(
        work.tallies(CatchAtAge).filter(species=work.stock.species_id), "series", "year", "age", "number"
    )
    for (series, year), rows in imported.groupby(["series", "year"]):
        ageing.add_ages(
            "imported", int(str(year)), rows.groupby("age")["number"].sum(), is_whole=True, series=str(series)
        )
    return Result(
        method="ages",
        tables={"by_year": ageing.years, "by_age": ageing.ages, "curves": records_of(pd.DataFrame(curves))},
        checks=list(ageing.checks.values()),
        notes=list(_notes(ageing)),
        settings={},
    )


def _from_samples(ageing: _Ageing) -> None:
    lengths = ageing.work.results["lengths"]
    for row in lengths.tables["by_year"]:
        if row["raised_to"] != "landings" and row["number"]:
            classes = (
                lengths.frame("by_class").query(f"year == {row['year']}").assign(measure=Measure.CEPHALOTHORAX.value)
            )
            ageing.add("samples", int(row["year"] or 0), classes, CLASS_MM, is_whole=bool(row["complete"]))


def _from_grades(ageing: _Ageing) -> None:
    work, species = ageing.work, ageing.work.stock.species_id
    rows = work.tallies(GradeWeight).filter(Q(species=species) | Q(species=None), weight_kg__gt=0)
    rows = rows.annotate(place=Coalesce(NullIf("state", Value("")), "processor__state", Value("")))
    packed = frame_of(rows, "year", "month", "species", "grade", "weight_kg", state="place").astype({"month": float})
    packed["year"] -= packed["month"] < work.stock.export_year_start
    keys = frame_of(
        work.tallies(GradeLength).filter(species=species), "grade", "measure", "count", length="length_mid_mm"
    )
    catches = {row["year"]: row for row in work.results["catch"].tables["exports"] if row["tonnes"]}
    exported = export_rows(work).groupby(["year", "state"])["kg"].sum()
    if unraised := year_spans(set(packed["year"]) - set(catches)):
        ageing.warn(
            say("Not raised"), say("The grades of {years} have no catch from exports to be raised to.", years=unraised)
        )
    for year in sorted(set(packed["year"]) & set(catches)):
        tails_kg = 1000 * float(catches[year]["tonnes"] or 0) / work.factor(ProductForm.TAIL, mid_year(year))
        if np.isnan(tails_kg):
            ageing.warn(
                say("No conversion"), say("No conversion between tail and whole weight applies to {years}.", years=year)
            )
            continue
        by_grade = tails_kg * _grade_shares(packed[packed["year"] == year], exported[year], work.stock.stand_ins)
        classes, keyless = numbers_at_length(by_grade, keys.astype({"count": float, "length": float}))
        if len(keyless):
            message = say(
                "Grades with no length key: {grades}. They hold {share:.1%} of the weight of {year}, which is not "
                "aged.",
                grades=list(keyless.index),
                share=keyless.sum() / tails_kg,
                year=year,
            )
            ageing.warn(say("Not aged"), message)
        is_whole = bool(catches[year]["complete"]) and keyless.sum() <= NEGLIGIBLE * tails_kg
        ageing.add("grades", int(year), classes.assign(sex="U"), KEY_CLASS_MM, is_whole=is_whole)


def _grade_shares(packed: pd.DataFrame, exported: "pd.Series[float]", stand_ins: dict[str, str]) -> "pd.Series[float]":
    """Each state's exports take its own grades; else its stand-in's, else those of every state together."""
    # Where a state has both the species' own grades and those of mixed packs, the heavier of the two stand.
    packed = packed.assign(is_mixed=packed["species"].isna())
    weights = packed.groupby(["state", "is_mixed"])["weight_kg"].transform("sum")
    packed = packed[weights == weights.groupby(packed["state"]).transform("max")]
    table = packed.groupby(["grade", "state"])["weight_kg"].sum().unstack(fill_value=0)
    shares = pd.Series(0.0, index=table.index)
    for state, kg in exported.items():
        choices = (state, stand_ins.get(str(state)), stand_ins.get("*"))
        weights = next((table[each] for each in choices if each in table), table.sum(axis="columns"))
        shares += kg / exported.sum() * weights / weights.sum()
    return shares[shares > 0]


def _notes(ageing: _Ageing) -> Iterator[Text]:
    routes = {row["route"] for row in ageing.years}
    if routes - {"imported"}:
        yield say(
            "Age {oldest} also holds every older lobster. Lobsters of unknown sex are shared between the sexes as "
            "in the port samples of their length, or else equally.",
            oldest=OLDEST,
        )
    if "grades" in routes:
        yield say(
            "The route by grades takes lobsters exported whole to be of the same sizes as the tails, and misses the "
            "undersized catch."
        )


def _draw(canvas: Canvas, result: Result) -> None:
    axes, rows, years = canvas.figure.subplots(), result.frame("by_age"), result.frame("by_year")
    years = years[years["year"].isin(rows["year"])]
    year = max(set(years["year"]), key=lambda year: (years["complete"][years["year"] == year].sum(), year))
    groups = list(rows[rows["year"] == year].groupby(["route", "series"], sort=False))
    for at, ((route, series), own) in enumerate(groups):
        width, colour = 0.8 / len(groups), dict(zip(AGE_ROUTES, (ACCENT, ORANGE, GREEN), strict=True))[str(route)]
        label = str(series) or canvas.word(AGE_ROUTES[str(route)])
        axes.bar(
            own["age"] - 0.4 + (at + 0.5) * width,
            own["number"] / 1000,
            width,
            color=colour,
            edgecolor="white",
            label=label,
        )
    axes.set(
        title=canvas.word(say("Thousands of lobsters, {year}", year=int(year))), xlabel=canvas.word(say("Age (years)"))
    )
    canvas.year_axes(axes, ticks=11)
    canvas.legend(axes)


_PLACE = (Field("route", say("Route"), words=AGE_ROUTES), Field("series", say("Series")), YEAR_FIELD)
_NUMBER = Field("number", say("Number caught"), ",.0f")

PRODUCT = Product(
    name="ages",
    title=say("Catch at age"),
    summary=say(
        "Numbers at length, from port samples or from the grades of exported tails, are sliced into ages by the "
        "growth curve. Slicing blurs year classes, and the ages are only as good as the curve."
    ),
    if_empty=say(
        "Nothing to show yet. It takes measured lobsters with a total catch, or exports with grades and their "
        "length keys."
    ),
    build=build,
    tables={
        "by_year": Listing(
            say("Lobsters by route and year"),
            (
                *_PLACE,
                _NUMBER,
                Field("mean_age", say("Mean age (years)"), ".2f"),
                Field("unaged", say("Not aged"), ","),
                Field("complete", say("Whole year"), words=YES_NO),
            ),
        ),
        "by_age": Listing(
            say("Lobsters by route, year and age"), (*_PLACE, Field("age", say("Age")), _NUMBER), is_folded=True
        ),
        "curves": Listing(
            say("Growth curves used"),
            (
                Field("sex", say("Sex"), words=SEXES),
                Field("measure", say("Kind of length"), words=MEASURES),
                Field("linf", Text.of("L∞ (mm)"), "g"),
                Field("k", say("K (per year)"), "g"),
                Field("t0", say("t0 (years)"), "g"),
                Field("source", say("Source")),
            ),
        ),
    },
    charts={"by_age": Chart(say("Catch by age"), say("The latest year that most routes cover in whole."), _draw)},
)
