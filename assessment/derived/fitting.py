"""A new conversion, from the stock's lobsters that were measured both ways."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from django.utils import timezone

from assessment.derived.product import MEASURES
from assessment.inputs.records import StockRecords, frame_of
from assessment.methods.presenting.display import Fact, interval
from assessment.methods.presenting.drawing import ACCENT, INK, ORANGE, Canvas, Chart
from assessment.methods.raising.allometry import Fit, fit_equation
from assessment.models import Stock
from sampling.language import Language, Text, say, year_range
from sampling.models import Conversion, Landing, Specimen

_MOST_POINTS = 1500
TITLE = say("Fitted equation")
CAPTION = say("Each dot is a lobster. Crosses lie far from the rest, and were left out as slips.")


@dataclass(frozen=True)
class Proposal:
    stock: Stock
    sex: str
    #: Each lobster's `x`, `y` and `date`.
    lobsters: pd.DataFrame
    fit: Fit

    @property
    def conversion(self) -> Conversion:
        """Unsaved."""
        equation, dates = self.fit.equation, self.lobsters["date"]
        years = year_range((dates.min().year, dates.max().year))
        data = "simulado / simulated" if self.stock.simulated else timezone.localdate().isoformat()
        return Conversion(
            species=self.stock.species,
            sex=self.sex,
            given=equation.given,
            gives=equation.gives,
            form=Conversion.Form.POWER if equation.is_power else Conversion.Form.LINEAR,
            a=round(float(equation.a), 6),
            b=round(float(equation.b), 6),
            source=f"Manzuá, {self.stock.slug}, {years}, n = {self.fit.used.sum()} ({data})",
            simulated=self.stock.simulated,
        )

    @property
    def facts(self) -> list[Fact]:
        fit, x = self.fit, self.lobsters["x"][self.fit.used]
        return [
            Fact(
                label=Text.of("b"),
                value=Text.of(fit.b.value, ".3f"),
                detail=say("95% interval: {interval}", interval=interval(fit.b, ".3f")),
            ),
            Fact(label=Text.of("r²"), value=Text.of(fit.r_squared, ".3f"), detail=say("of the logarithms")),
            Fact(
                label=say("Lobsters"),
                value=Text.of(len(x), ","),
                detail=say("left out: {count:,}", count=int((~fit.used).sum())),
            ),
            Fact(
                label=say("Range of x"),
                value=say("{lower} to {upper}", lower=x.min(), upper=x.max()),
                detail=MEASURES[fit.equation.given],
            ),
        ]

    def figure(self, language: Language) -> bytes:
        chart: Chart[Proposal] = Chart(TITLE, CAPTION, lambda canvas, proposal: proposal._draw(canvas))
        return chart.svg(self, language, Text.of(""), simulated=self.stock.simulated)

    def _draw(self, canvas: Canvas) -> None:
        axes, equation = canvas.figure.subplots(), self.fit.equation
        used, outliers = self.lobsters[self.fit.used], self.lobsters[~self.fit.used]
        shown = used[:: len(used) // _MOST_POINTS + 1]
        axes.plot(shown["x"], shown["y"], ".", color=ACCENT, alpha=0.3, markersize=4)
        axes.plot(outliers["x"][:_MOST_POINTS], outliers["y"][:_MOST_POINTS], "x", color=ORANGE)
        line = np.linspace(used["x"].min(), used["x"].max())
        axes.plot(line, equation(line), color=INK)
        axes.set(xlabel=canvas.word(MEASURES[equation.given]), title=canvas.word(MEASURES[equation.gives]))
        canvas.number_axes(axes)


def propose(stock: Stock, given: str, gives: str, sex: str) -> Proposal | Text:
    """Returns the reason where the lobsters support no equation. An empty `sex` takes them all."""
    rows = Specimen.objects.filter(
        sample__landing__in=StockRecords(stock).records(Landing),
        species=stock.species_id,
        **{f"{given}__isnull": False, f"{gives}__isnull": False} | ({"sex": sex} if sex else {}),
    )
    lobsters = frame_of(rows.order_by("pk"), x=given, y=gives, date="sample__landing__landed_on")
    fit = fit_equation(lobsters["x"].to_numpy(dtype=float), lobsters["y"].to_numpy(dtype=float), given, gives)
    return fit if isinstance(fit, Text) else Proposal(stock, sex, lobsters, fit)
