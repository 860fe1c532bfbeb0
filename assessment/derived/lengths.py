"""Length frequencies raised to the catch."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from django.db.models import F, Sum

from assessment.derived.lots import samples_of
from assessment.derived.product import MEASURES, SEXES, Product, Work, warning
from assessment.inputs.boats import boats_of_vessels
from assessment.inputs.production import catch_by_year
from assessment.inputs.shares import NEGLIGIBLE
from assessment.methods.presenting.display import Field, Listing
from assessment.methods.presenting.drawing import ACCENT, GREEN, MUTED, ORANGE, Canvas, Chart
from assessment.methods.presenting.summarising import GEAR_KINDS, YEAR_FIELD, YES_NO
from assessment.methods.raising.effective_size import cautious_effective_size
from assessment.methods.raising.lengths import CLASS_MM, class_midpoints, raise_to_catch
from assessment.methods.raising.survey import STRATUM
from assessment.methods.result import Check, Record, Result, records_of
from sampling.language import say, year_spans
from sampling.models import Measure

#: This project's own thresholds for a year's samples.
_FEWEST_LOBSTERS, _FEWEST_LANDINGS, _FEWEST_MONTHS = 100, 5, 3
_MUCH_IN_OTHER_FORMS = 0.25


def build(work: Work) -> Result:
    chosen = catch_by_year(work.stock)
    years: list[Record] = []
    classes: list[Record] = []
    sizes: list[Record] = []
    boats = work.landings["vessel"].map(boats_of_vessels())
    for year, lobsters in work.lobsters_by_year():
        lobsters["length"] = work.converter().measure(lobsters, Measure.CEPHALOTHORAX)
        samples = samples_of(work, year, lobsters)
        strata, total_kg, raised_to, is_whole = _catch_to_raise_to(work, year, samples, chosen.get(year))
        raising = raise_to_catch(lobsters, samples, strata)
        stated_kg = strata["catch"].sum()
        lobsters["number"] = raising.factors * (total_kg / stated_kg if stated_kg else 0)
        unsampled = raising.unsampled_kg / stated_kg if stated_kg else 1
        numbers, raised = lobsters["number"].sum(), lobsters[lobsters["number"] > 0]
        months = {day.month for day in raised["date"]}
        is_thin = (
            len(raised) < _FEWEST_LOBSTERS
            or raised["landing"].nunique() < _FEWEST_LANDINGS
            or len(months) < _FEWEST_MONTHS
        )
        years.append(
            {
                "year": year,
                "measured": len(lobsters),
                "unconverted": int(lobsters["length"].isna().sum()),
                "unraised": int((lobsters["length"].notna() & (lobsters["number"] == 0)).sum()),
                "raised_to": raised_to,
                "tonnes": total_kg / 1000,
                "number": float(numbers),
                "mean_length": float((lobsters["length"] * lobsters["number"]).sum() / numbers) if numbers else None,
                "borrowed": raising.borrowed_kg / stated_kg if stated_kg else None,
                "unsampled": float(unsampled),
                "thin": int(is_whole and is_thin),
                "other_forms": _share_of_other_forms(work, year, samples.loc[raised["sample"].unique()]),
                "complete": int(is_whole and not is_thin and unsampled <= NEGLIGIBLE),
            }
        )
        lobsters["kind"] = lobsters["landing"].map(work.landings["kind"])
        lobsters["length_mid"] = class_midpoints(lobsters["length"])
        counted = lobsters.groupby(["kind", "sex", "length_mid"])["number"].agg(measured="size", number="sum")
        classes += records_of(counted.reset_index().assign(year=year))
        sizes += _sample_sizes(year, lobsters.assign(boat=lobsters["landing"].map(boats)))
    tables = {"by_year": years, "by_class": classes, "by_sample": sizes, "imported": _imported(work)}
    return Result(method="lengths", tables=tables, checks=list(_warnings(years)), settings={})


def _sample_sizes(year: int, lobsters: pd.DataFrame) -> Iterator[Record]:
    """For each gear and sex, of the raised lobsters. Where none of a gear was raised, of all that have a length."""
    for kind, of_gear in lobsters.dropna(subset="length").groupby("kind"):
        raised = of_gear[of_gear["number"] > 0]
        for sex, own in (raised if len(raised) else of_gear.assign(number=1)).groupby("sex"):
            yield {
                "year": year,
                "kind": str(kind),
                "sex": str(sex),
                "raised": int(len(raised) > 0),
                "measured": len(own),
                "landings": own["landing"].nunique(),
                "vessels": own["boat"].nunique(),
                "effective_size": round(cautious_effective_size(own), 1),
            }


def _share_of_other_forms(work: Work, year: int, samples: pd.DataFrame) -> float:
    """Of the weight landed, that in product forms which no sample was drawn from."""
    lines = work.lines[work.lines["is_own"] & (work.lines["year"] == year)]
    sampled = {form for forms in samples["forms"].dropna() for form in forms}
    return float(lines["kg"][~lines["form"].isin(sampled)].sum() / lines["kg"].sum()) if sampled else 0


def _catch_to_raise_to(
    work: Work, year: int, samples: pd.DataFrame, tonnes: float | None
) -> tuple[pd.DataFrame, float, str, bool]:
    """The strata that share the catch, its weight, where that comes from, and whether it is the whole year's."""
    survey = work.surveys.get(year)
    surveyed = next((row for row in work.results["catch"].tables["survey"] if row["year"] == year), None)
    if survey and surveyed and survey.total.value:
        strata, source, is_whole = survey.strata, "survey", bool(surveyed["complete"])
    else:
        landings = work.landings[work.landings["year"] == year]
        catch = landings["own"].fillna(samples.groupby("landing")["sample_kg"].sum())
        strata = landings.assign(catch=catch).groupby([*STRATUM, "kind"])["catch"].sum().reset_index()
        source, is_whole = "landings", False
    if tonnes is None:
        return strata, float(strata["catch"].sum()), source, is_whole
    return strata, 1000 * tonnes, "stock", True


def _imported(work: Work) -> list[Record]:
    rows = work.length_counts().order_by("series", "year", "measure")
    sums = rows.values("series", "year", "measure").annotate(
        measured=Sum("count"), mm=Sum(F("count") * F("length_mid_mm"))
    )
    return [row | {"mean_length": row["mm"] / row["measured"] if row["measured"] else None} for row in sums]


def _warnings(years: list[Record]) -> Iterator[Check]:
    def total(name: str) -> int:
        return sum(int(row[name] or 0) for row in years)

    if count := total("unconverted"):
        message = say(
            "Lobsters whose length no equation turns into cephalothorax length: {count:,}. The others stand for "
            "them. Fit or enter one under Conversions.",
            count=count,
        )
        yield warning("unconverted", say("No conversion"), message)
    if count := total("unraised"):
        message = say(
            "Lobsters that are counted as measured, but not raised: {count:,}. Their sample has no weight and no "
            "equation gives one, or its gear is outside the survey.",
            count=count,
        )
        yield warning("unraised", say("Not raised"), message)
    if thin := year_spans(int(row["year"] or 0) for row in years if row["thin"]):
        message = say(
            "The samples of {years} are too few to stand for a year. It takes {lobsters} lobsters, from {landings} "
            "landings in {months} months.",
            years=thin,
            lobsters=_FEWEST_LOBSTERS,
            landings=_FEWEST_LANDINGS,
            months=_FEWEST_MONTHS,
        )
        yield warning("thin", say("Few samples"), message)
    if partial := year_spans(
        int(row["year"] or 0) for row in years if float(row["other_forms"] or 0) > _MUCH_IN_OTHER_FORMS
    ):
        message = say(
            "Much of the catch of {years} was landed in a product form that was never sampled, and whose sizes may "
            "differ.",
            years=partial,
        )
        yield warning("forms", say("Form not sampled"), message)
    if short := year_spans(int(row["year"] or 0) for row in years if float(row["unsampled"] or 0) > NEGLIGIBLE):
        message = say(
            "Part of the catch of {years} has no sample of its kind of gear, so the numbers fall short.", years=short
        )
        yield warning("unsampled", say("Gear not sampled"), message)


def _draw(canvas: Canvas, result: Result) -> None:
    axes, rows = canvas.figure.subplots(), result.frame("by_class")
    whole = [row["year"] for row in result.tables["by_year"] if row["complete"]]
    year = whole[-1] if whole else rows["year"].max()
    rows = rows[rows["year"] == year]
    is_raised = rows["number"].any()
    for kind, colour in zip(GEAR_KINDS, (ACCENT, ORANGE, GREEN, MUTED), strict=True):
        numbers = rows[rows["kind"] == kind].groupby("length_mid")["number" if is_raised else "measured"].sum()
        if len(numbers):
            edges = np.arange(numbers.index.min() - CLASS_MM / 2, numbers.index.max() + CLASS_MM, CLASS_MM)
            heights = numbers.reindex(edges[:-1] + CLASS_MM / 2, fill_value=0) / (1000 if is_raised else 1)
            axes.stairs(heights, edges, color=colour, linewidth=1.8, label=canvas.word(GEAR_KINDS[kind]))
    title = (
        say("Thousands of lobsters, {year}", year=year) if is_raised else say("Lobsters measured, {year}", year=year)
    )
    axes.set(title=canvas.word(title), xlabel=canvas.word(say("Cephalothorax (mm)")))
    canvas.number_axes(axes)
    axes.grid(axis="y")
    canvas.legend(axes)


def _draw_means(canvas: Canvas, result: Result) -> None:
    axes, rows = canvas.figure.subplots(), result.frame("by_year")
    axes.plot(rows["year"], rows["mean_length"].astype(float), "o-", color=ACCENT)
    axes.set_title(canvas.word(say("Cephalothorax (mm)")))
    canvas.year_axes(axes)
    canvas.leave_headroom(axes)


_MEASURED = Field("measured", say("Measured"), ",.0f")
_NUMBER, _MEAN = Field("number", say("Number caught"), ",.0f"), Field("mean_length", say("Mean length (mm)"), ".1f")
_GEAR = Field("kind", say("Gear"), words=GEAR_KINDS)
_SEX = Field("sex", say("Sex"), words=SEXES)
_RAISED_TO = {"stock": say("chosen catch"), "survey": say("port survey"), "landings": say("landings seen")}

PRODUCT = Product(
    name="lengths",
    title=say("Length frequencies"),
    summary=say(
        "Each sample is raised to its landing by weight, each landing to its port, month and gear, and the year to "
        "the catch chosen for the stock. Classes are 5 mm of cephalothorax length."
    ),
    if_empty=say("Nothing to show yet. It takes accepted landings with measured lobsters of this species."),
    build=build,
    tables={
        "by_year": Listing(
            say("Lobsters by year"),
            (
                YEAR_FIELD,
                _MEASURED,
                Field("unconverted", say("No conversion"), ","),
                Field("unraised", say("Not raised"), ","),
                Field("raised_to", say("Raised to"), words=_RAISED_TO),
                Field("tonnes", say("Catch (t)"), "amount"),
                _NUMBER,
                _MEAN,
                Field("borrowed", say("Catch that borrowed"), ".0%"),
                Field("complete", say("Whole year"), words=YES_NO),
            ),
        ),
        "by_class": Listing(
            say("Lobsters by year, gear, sex and length"),
            (
                YEAR_FIELD,
                _GEAR,
                _SEX,
                Field("length_mid", say("Class midpoint (mm)"), ".1f"),
                _MEASURED,
                _NUMBER,
            ),
            is_folded=True,
        ),
        "by_sample": Listing(
            say("Effective size of the samples"),
            (
                YEAR_FIELD,
                _GEAR,
                _SEX,
                _MEASURED,
                Field("landings", say("Landings"), ","),
                Field("vessels", say("Vessels"), ","),
                Field("effective_size", say("Effective size"), ",.0f"),
            ),
            note=say(
                "Lobsters of one landing are alike. The effective size is how many, drawn one by one from the whole "
                "catch, would tell the mean length as well."
            ),
            is_folded=True,
        ),
        "imported": Listing(
            say("Imported length frequencies"),
            (
                Field("series", say("Series")),
                YEAR_FIELD,
                Field("measure", say("Kind of length"), words=MEASURES),
                _MEASURED,
                _MEAN,
            ),
            note=say("They carry no weights, so they are kept as they came and not raised."),
        ),
    },
    charts={
        "by_class": Chart(
            say("Catch by length"), say("The latest whole year, or else the latest, for each kind of gear."), _draw
        ),
        "by_year": Chart(
            say("Mean length of the catch"),
            say("A falling mean can show heavier fishing, or strong recruitment."),
            _draw_means,
        ),
    },
)
