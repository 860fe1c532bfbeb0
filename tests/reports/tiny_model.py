"""A second model that gives advice, and shares no key with the production model. It is no science to rely on.

It takes the mean catch for the MSY, and the index over its own mean for B/Bmsy.
"""

from typing import Annotated

import numpy as np

from assessment.methods import rules
from assessment.methods.advice import Advice, Contents, Status
from assessment.methods.assessing.series import INPUTS
from assessment.methods.findings import as_fit
from assessment.methods.method import Method
from assessment.methods.presenting import advising, plots, units
from assessment.methods.presenting.display import Field, Listing, Summary
from assessment.methods.presenting.drawing import Chart
from assessment.methods.result import Estimate
from assessment.methods.settings import Label
from sampling.language import Text

_LEVELS = Listing(Text.of("Levels"), (Field("when", Text.of("Year")), Field("level", Text.of("Level"), ".2f")))


class TinySettings(rules.RuleSettings):
    spread: Annotated[float, Label(Text.of("Spread"), Text.of("Of the draws, in logs."))] = 0.2


def _fit(tables, settings, found):
    catch = tables["catch"].set_index("year")["catch"]
    index = tables["index"].groupby("year")["value"].mean().reindex(catch.index).ffill().bfill()
    level = index / index.mean()
    msy, size = np.exp(settings.spread * np.random.default_rng(0).normal(size=(2, 2000)))
    msy, size = catch.mean() * msy, level.iloc[-1] * size
    draws = rules.StockDraws(msy=msy, share_of_msy=np.minimum(size, 1), next_b_bmsy=size, next_catch_at_fmsy=msy * size)
    found.estimates = {
        "quota": Estimate(value=rules.limits(draws, settings).proposed),
        "yield": Estimate.from_draws(msy),
        "low": Estimate(value=np.mean(size < 1)),
    }
    found.table("levels", ({"when": year, "landed": catch[year], "level": level[year]} for year in catch.index))
    found.table("private", tables["index"])


def _advice(result):
    rows, msy, low = result.tables["levels"], result.estimates["yield"], result.estimates["low"].value
    return Advice(
        limit=result.estimates["quota"].value,
        rule=rules.RULES[result.settings["rule"]],
        catches={row["when"]: row["landed"] for row in rows},
        index_years=frozenset(row["year"] for row in result.tables["private"]),
        msy=msy,
        status=Status(
            b_bmsy={row["when"]: Estimate(value=row["level"]) for row in rows},
            f_fmsy={row["when"]: Estimate(value=row["landed"] / msy.value / row["level"]) for row in rows},
            p_green=0,
            p_yellow=0,
            p_orange=1 - low,
            p_red=low,
        ),
        contents=Contents(steps=("levels",), status_figures=("levels",), open_data=("levels",)),
    )


def _summarise(result, unit):
    advice = _advice(result)
    tables = {"levels": _LEVELS.table(result.tables["levels"])}
    return Summary(reading=advising.reading(advice), facts=advising.facts(advice, unit), tables=tables)


def _draw(canvas, result):
    rows = result.frame("levels")
    axes = plots.axes_of(canvas, Text.of("Level"))
    axes.plot(rows["when"], rows["level"])
    canvas.year_axes(axes)


METHOD = Method(
    name="tiny",
    version=1,
    title=Text.of("Tiny model"),
    inputs=INPUTS,
    unit=units.of_catch,
    settings=TinySettings,
    reads=("catch", "index"),
    fit=as_fit("tiny", _fit),
    summarise=_summarise,
    charts={"levels": Chart(Text.of("Level"), Text.of("The index over its mean."), _draw)},
    advice=_advice,
    assumptions=(Text.of("The mean catch is the MSY."),),
    citations=(),
)
