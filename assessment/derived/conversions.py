"""Which measures the stock's lobsters have, which can be converted, and which cannot."""

from collections import Counter
from itertools import combinations

import numpy as np

from assessment.derived.product import MEASURES, SEXES, Product, Work, warning
from assessment.methods.presenting.display import Field, Listing
from assessment.methods.presenting.drawing import ACCENT, ORANGE, RULE, Canvas, Chart
from assessment.methods.result import Record, Result
from sampling.language import say
from sampling.models import Measure

_STATES = {"measured": say("Measured"), "converted": say("Converted"), "unconverted": say("No conversion")}


def build(work: Work) -> Result:
    counts: Counter[tuple[str, str, str]] = Counter()
    pairs: Counter[tuple[str, str]] = Counter()
    for _, lobsters in work.lobsters_by_year():
        for measure in Measure.values:
            is_known = work.converter().measure(lobsters, measure).notna()
            states = np.select([lobsters[measure].notna(), is_known], ["measured", "converted"], "unconverted")
            counts.update(
                (measure, sex, state) for sex, state in zip(lobsters["sex"].tolist(), states.tolist(), strict=True)
            )
        for pair in combinations(Measure.values, 2):
            pairs[pair] += len(lobsters.dropna(subset=list(pair)))
    coverage: list[Record] = [
        {"measure": measure, "sex": sex, **{state: counts[measure, sex, state] for state in _STATES}}
        for measure in Measure.values
        for sex in "FMU"
        if any(counts[measure, sex, state] for state in _STATES)
    ]
    checks = []
    if lacking := int(work.lines["kg"].isna().sum() + work.declarations["kg"].isna().sum()):
        message = say(
            "Catch lines and declarations with no conversion between tail and whole weight: {count:,}.", count=lacking
        )
        checks.append(warning("weights", say("No conversion"), message))
    return Result(
        method="conversions",
        tables={
            "coverage": coverage,
            "equations": _equations(work),
            "pairs": [
                {"given": given, "gives": gives, "lobsters": count} for (given, gives), count in pairs.items() if count
            ],
        },
        checks=checks,
        settings={},
    )


def _equations(work: Work) -> list[Record]:
    return [
        {
            "given": row.given,
            "gives": row.gives,
            "sex": row.sex,
            "equation_pt": row.equation.pt,
            "equation_en": row.equation.en,
            "source": row.source,
            "period": "–".join(day.isoformat() if day else "…" for day in (row.valid_from, row.valid_to))
            if row.valid_from or row.valid_to
            else "",
        }
        for row in work.conversions(work.stock.species_id)
    ]


def _draw(canvas: Canvas, result: Result) -> None:
    axes = canvas.figure.subplots()
    counts = result.frame("coverage").groupby("measure", sort=False)[list(_STATES)].sum()[::-1]
    names = [canvas.word(MEASURES[measure]).partition(" (")[0] for measure in counts.index]
    canvas.number_axes(axes)
    for state, colour in zip(_STATES, (ACCENT, RULE, ORANGE), strict=True):
        start = counts.cumsum(axis="columns")[state] - counts[state]
        axes.barh(range(len(names)), counts[state], left=start, color=colour, label=canvas.word(_STATES[state]))
    axes.set_yticks(range(len(names)), names)
    axes.locator_params(axis="x", nbins=3)
    axes.set_title(canvas.word(say("Lobsters")))
    canvas.legend(axes)


_SEX = Field("sex", say("Sex"), words=SEXES)
_GIVEN, _GIVES = Field("given", say("From (x)"), words=MEASURES), Field("gives", say("To (y)"), words=MEASURES)

PRODUCT = Product(
    name="conversions",
    title=say("Conversions"),
    summary=say(
        "Records keep what was measured. Equations turn one measure into another when it is needed, also backwards "
        "and in chains; where several apply, the first one listed is used."
    ),
    if_empty=say("No equation applies to this species. Enter one, or fit one from lobsters measured both ways."),
    build=build,
    tables={
        "equations": Listing(
            say("Equations in use"),
            (
                _GIVEN,
                _GIVES,
                _SEX,
                Field("equation", say("Equation"), is_bilingual=True),
                Field("period", say("Period")),
                Field("source", say("Source")),
            ),
        ),
        "coverage": Listing(
            say("Lobsters by measure"),
            (
                Field("measure", say("Measure"), words=MEASURES),
                _SEX,
                *(Field(name, label, ",") for name, label in _STATES.items()),
            ),
        ),
        "pairs": Listing(
            say("Lobsters measured both ways"),
            (_GIVEN, _GIVES, Field("lobsters", say("Lobsters"), ",")),
            is_folded=True,
        ),
    },
    charts={
        "coverage": Chart(
            say("What is known of each lobster"),
            say(
                "A lobster with no conversion to a measure is counted here, and left out wherever that measure is "
                "needed."
            ),
            _draw,
        )
    },
)
