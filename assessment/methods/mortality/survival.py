"""Z from how the abundance of the same year classes falls from one year to the next."""

import numpy as np

from assessment.methods.findings import Findings, as_fit, columns_of
from assessment.methods.method import Method, Tables
from assessment.methods.mortality import ages, rates
from assessment.methods.numerics.intervals import mean_of
from assessment.methods.presenting.summarising import FONTELES, MORTALITY, Presentation
from assessment.methods.reading import columns
from assessment.methods.result import Estimate, NotEstimable
from sampling.language import say, year_spans

NAME = "cohort-survival"


def _fit(tables: Tables, settings: ages.AgeSettings, found: Findings) -> None:
    table = tables["ages"]
    first, last = ages.ages_used(table, settings, found)
    used = table[table["age"].between(first, last)].round({"age": 6})
    later = used.assign(year=used["year"] - 1, age=(used["age"] - 1).round(6))
    sums = used.merge(later, on=["year", "age"], suffixes=("", "_later")).groupby("year").sum()
    sums = sums[(sums["number"] > 0) & (sums["number_later"] > 0)]
    zs = dict(zip(sums.index.tolist(), np.log(sums["number"] / sums["number_later"]).tolist(), strict=True))
    if not zs:
        raise NotEstimable(say("No year class was seen in two years running. Sample the ages in consecutive years."))
    z = mean_of(np.array(list(zs.values())))
    if z.value <= 0:
        raise NotEstimable(
            say("The year classes do not dwindle. Give numbers per unit of effort, from the first fully exposed age.")
        )
    rates.report(z, settings.m, found)
    found.table(
        "by_year",
        ({"year": year, **columns_of(rates.rates(Estimate(value=own), settings.m))} for year, own in zs.items()),
    )
    found.notes.append(
        say(
            "A year's Z runs from it to the next, over the year classes that both list. The overall Z is the mean of "
            "the years."
        )
    )
    rising = [year for year, own in zs.items() if own <= 0]
    found.check(
        "dwindling",
        say("Decline of the year classes"),
        not rising,
        len(rising),
        say("They become fewer every year."),
        say("They became more after {years}, so catchability or the grounds fished changed.", years=year_spans(rising)),
    )


METHOD = Method(
    name=NAME,
    version=1,
    title=say("Survival of year classes"),
    topic=MORTALITY,
    inputs=ages.inputs(columns.YEAR),
    settings=ages.AgeSettings,
    reads=("ages", "catch", "index", "life-history"),
    comparable=("z",),
    selectors=("years",),
    fit=as_fit(NAME, _fit),
    quantities=rates.QUANTITIES,
    summarise=Presentation(
        rates.read,
        rates.QUANTITIES,
        tuple(rates.QUANTITIES),
        {"by_year": rates.by_year(has_interval=False)},
        grave=("past_peak", "precision", "above_m"),
    ),
    charts={"years": rates.TREND},
    assumptions=(
        say("The numbers are per unit of effort, and a unit catches the same share of the stock every year."),
        rates.FULLY_EXPOSED,
        rates.SLICED,
    ),
    citations=(FONTELES,),
)
