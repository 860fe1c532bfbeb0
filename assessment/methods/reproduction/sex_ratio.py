"""Tests the sex ratio against one to one, by chi-square without a correction for continuity."""

import pandas as pd

from assessment.methods.findings import Estimates, Findings, as_fit, columns_of
from assessment.methods.method import Method, Tables
from assessment.methods.numerics.intervals import SIGNIFICANT, chi_square_p, share_of
from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Field, Listing, Quantity
from assessment.methods.presenting.drawing import ACCENT, ORANGE, Canvas, Chart
from assessment.methods.presenting.summarising import FONTELES, INDEPENDENT, REPRODUCTION, YEAR_FIELD, Presentation
from assessment.methods.reading import columns
from assessment.methods.result import Estimate, NotEstimable, Result
from assessment.methods.settings import Settings
from sampling.language import Text, say
from sampling.tables import Layout

NAME = "sex-ratio"
_COUNTS = (
    columns.number("males", "male, machos, macho, m", whole=True),
    columns.number("females", "female, fêmeas, fêmea, f", whole=True),
)
#: Chi-square needs five animals expected of each sex. The other is this project's own threshold.
_FEWEST, _ENOUGH = 10, 100


def _fit(tables: Tables, settings: Settings, found: Findings) -> None:
    table = tables["sexes"]
    found.estimates = _estimates(table)
    found.table("totals", [table[["males", "females"]].sum().to_dict()])
    found.by_year(table, lambda rows: {**rows[["males", "females"]].sum(), **columns_of(_estimates(rows))})
    totals, share = table["males"] + table["females"], found.estimates["share_female"].value
    if (is_tested := totals >= _FEWEST).sum() > 1 and 0 < share < 1:
        statistic = ((table["females"] - share * totals) ** 2 / (totals * share * (1 - share)))[is_tested].sum()
        found.estimates["years_p"] = Estimate(value=chi_square_p(statistic, is_tested.sum() - 1))
    sizes = totals.groupby(table["year"]).min().to_dict() if "year" in table else {None: totals.min()}
    found.check_animals(sizes, _ENOUGH)


def _estimates(rows: pd.DataFrame) -> Estimates:
    males, females = (float(rows[name].sum()) for name in ("males", "females"))
    if males + females < _FEWEST:
        raise NotEstimable(say("Too few animals were sexed. It takes {count}.", count=_FEWEST))
    statistic = (males - females) ** 2 / (males + females)
    return {
        "share_female": share_of(females, males + females),
        "chi_square": Estimate(value=statistic),
        "p": Estimate(value=chi_square_p(statistic, 1)),
    }


def _read(result: Result, unit: Text) -> Text:
    estimates = result.estimates
    parts = [say("{share:.0%} of the animals are female.", share=estimates["share_female"].value)]
    is_uneven = estimates["p"].value < SIGNIFICANT
    parts.append(
        say("That differs from half by more than chance.")
        if is_uneven
        else say("Chance could explain the difference from half.")
    )
    if "years_p" in estimates and estimates["years_p"].value < SIGNIFICANT:
        parts.append(say("The share differs among the years."))
    return Text.joined(parts)


def _draw(canvas: Canvas, result: Result) -> None:
    axes, totals = plots.axes_of(canvas, say("Lobsters")), result.frame("totals").iloc[0]
    axes.bar([0, 1], totals[["males", "females"]], 0.6, color=[ACCENT, ORANGE])
    axes.set_xticks([0, 1], [canvas.word(say("Males")), canvas.word(say("Females"))])


QUANTITIES = {
    "share_female": Quantity(say("Share of females"), ".1%"),
    "chi_square": Quantity(Text.of("χ²"), ",.2f"),
    "p": Quantity(Text.of("p"), "p"),
    "years_p": Quantity(say("Test among the years, p"), "p"),
}
_BY_YEAR = Listing(
    say("By year"),
    (
        YEAR_FIELD,
        Field("males", say("Males"), ",.0f"),
        Field("females", say("Females"), ",.0f"),
        *(
            QUANTITIES[name].field(name, has_interval=name == "share_female")
            for name in ("share_female", "chi_square", "p")
        ),
    ),
)

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Sex ratio"),
    topic=REPRODUCTION,
    inputs={"sexes": Layout((columns.OPTIONAL_YEAR, *_COUNTS), ("year",))},
    settings=Settings,
    reads=("lengths",),
    selectors=("gear_kind", "years", "months"),
    fit=as_fit(NAME, _fit),
    quantities=QUANTITIES,
    summarise=Presentation(_read, QUANTITIES, tuple(QUANTITIES), {"by_year": _BY_YEAR}, grave=()),
    charts={
        "years": plots.trend_chart(
            "share_female",
            QUANTITIES["share_female"],
            say("Females by year"),
            say("The share of the sexed animals, with 95% intervals."),
            lambda result: {say("One to one"): 0.5},
        ),
        "totals": Chart(say("Males and females"), say("All the years together."), _draw),
    },
    assumptions=(
        say("The ratio is that of the catch. The gear may take one sex more readily than the other."),
        INDEPENDENT,
    ),
    citations=(FONTELES,),
)
