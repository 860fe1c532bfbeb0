"""The mean of published growth curves."""

from typing import Annotated

import numpy as np

from assessment.methods.findings import Findings, as_fit
from assessment.methods.growth import common
from assessment.methods.method import Method, Tables
from assessment.methods.numerics.intervals import mean_of
from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Field, Listing
from assessment.methods.presenting.drawing import ACCENT, RED, Canvas, Chart
from assessment.methods.presenting.summarising import GROWTH, THESIS, YES_NO, Presentation
from assessment.methods.reading import columns
from assessment.methods.reading.selection import SelectionSettings, select
from assessment.methods.result import NotEstimable, Result
from assessment.methods.settings import Label, Positive
from sampling.language import say
from sampling.tables import Column, Kind, Layout

NAME = "growth-review"
INPUTS = {
    "studies": Layout(
        (
            Column("study", Kind.TEXT, ("estudo", "autor", "author", "fonte", "source", "referência", "reference")),
            columns.length("linf", "L∞, Loo, L infinity, L infinito, asymptotic length, comprimento assintótico"),
            columns.number("k", "growth coefficient, coeficiente de crescimento", above=0, at_most=50),
            columns.SEX,
            columns.MEASURE,
        )
    )
}
#: Curves of one species that differ by more than this factor in L∞ are likely of different kinds of length.
_WIDEST = 2


class ReviewSettings(SelectionSettings):
    max_length: Annotated[
        Positive | None, Label(say("Largest animal seen"), say("In mm. Studies whose L∞ is below it are named."))
    ] = None


def _fit(tables: Tables, settings: ReviewSettings, found: Findings) -> None:
    studies = select("studies", tables["studies"], settings, found)
    if len(studies) < 2:
        raise NotEstimable(say("A review takes at least two studies. Add another."))
    linfs, ks = studies[["linf", "k"]].to_numpy(float).T
    values = {"linf": linfs, "k": ks, "phi_prime": common.phi_prime(linfs, ks)}
    found.estimates = {name: mean_of(own) for name, own in values.items()}
    found.estimates |= {name: found.estimates[name].not_negative() for name in ("linf", "k")}
    rows = studies[["study"]].assign(**values)
    found.check(
        "agreement",
        say("Comparability"),
        linfs.max() <= _WIDEST * linfs.min(),
        linfs.max() / linfs.min(),
        say("Their L∞ are within a factor of two."),
        say("Their L∞ differ more than twofold. Check that all are in the same unit and kind of length."),
    )
    common.check_precision(found, say("The studies are too few or too far apart to settle a curve. Add others."))
    if largest := settings.max_length:
        rows["below_max_length"] = (linfs < largest).astype(int)
        found.check(
            "max_length",
            say("L∞ against the largest animal"),
            linfs.min() >= largest,
            (linfs < largest).sum(),
            say("No study's L∞ is below the largest animal seen, {largest:four}.", largest=largest),
            say(
                "L∞ is below the largest animal seen, {largest:four}, in: {studies}. They are in the mean all the "
                "same.",
                largest=largest,
                studies=studies["study"][linfs < largest].tolist()[:20],
            ),
        )
    found.table("studies", rows)


def _draw(canvas: Canvas, result: Result) -> None:
    axes = plots.axes_of(canvas, common.QUANTITIES["k"].label, common.QUANTITIES["linf"].label, unit_on="x")
    studies, linf, k = result.frame("studies"), result.estimates["linf"], result.estimates["k"]
    plots.dots(axes, studies["linf"], studies["k"], label=canvas.word(say("Studies")))
    x, y = (np.abs(np.array([[each.lower], [each.upper]]) - each.value) for each in (linf, k))
    axes.errorbar(linf.value, k.value, y, x, "s", color=ACCENT, elinewidth=1, label=canvas.word(say("Mean")))
    if largest := result.settings["max_length"]:
        axes.axvline(largest, color=RED, linestyle="--", label=canvas.word(say("Largest seen")))
    canvas.legend(axes)


_STUDIES = Listing(
    say("Studies"),
    (
        Field("study", say("Study")),
        *(common.QUANTITIES[name].field(name, has_interval=False) for name in ("linf", "k", "phi_prime")),
        Field("below_max_length", say("Below the largest animal"), words=YES_NO),
    ),
)

METHOD = Method(
    name=NAME,
    version=1,
    title=say("Review of growth studies"),
    topic=GROWTH,
    inputs=INPUTS,
    settings=ReviewSettings,
    reads=("lengths", "life-history"),
    sexes="each",
    comparable=("linf", "k"),
    adoptable_as="growth",
    selectors=("sex",),
    fit=as_fit(NAME, _fit),
    quantities=common.QUANTITIES,
    summarise=Presentation(
        common.read,
        common.QUANTITIES,
        tuple(common.QUANTITIES),
        {"studies": _STUDIES},
        grave=("agreement", "precision"),
    ),
    charts={
        "studies": Chart(say("The studies"), say("Each study's curve, and the mean with its 95% intervals."), _draw)
    },
    assumptions=(say("The studies are independent, of equal weight, and of stocks that grow alike."),),
    citations=(THESIS,),
)
