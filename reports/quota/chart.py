"""The season's figure."""

from datetime import date

from django.utils.formats import date_format
from django.utils.translation import override

from assessment.methods.presenting.drawing import ACCENT, INK, RED, Canvas, Chart
from reports.quota.forecast import COVERAGE
from reports.quota.progress import Progress
from sampling.language import Language, Text, say


def chart_of(progress: Progress) -> Chart[Progress]:
    caption = [say("The solid line joins the published totals of the declared catch.")]
    if progress.forecast:
        ahead = say(
            "The dotted line is the forecast if fishing goes on, and the band its {coverage:.0%} range.",
            coverage=COVERAGE,
        )
        caption.append(ahead)
    return Chart(say("Declared catch through the season"), Text.joined(caption), _draw)


def svg_of(progress: Progress, language: Language) -> bytes:
    limit = progress.limit
    return chart_of(progress).svg(progress, language, limit.counting_basis.unit, simulated=limit.simulated)


def _draw(canvas: Canvas, progress: Progress) -> None:
    limit, season, axes = progress.limit, progress.season, canvas.figure.subplots()
    days = [day.toordinal() for day in (season.opens, *(each.through for each in progress.curve))]
    weights = [0, *(each.tonnes for each in progress.curve)]
    label = canvas.word(say("Declared catch"))
    axes.plot(
        days, weights, color=ACCENT, linewidth=2, marker="o", markersize=4, markevery=[-1], clip_on=False, label=label
    )
    if progress.forecast:
        numbers, lower, middle, upper = zip(*progress.forecast.band, strict=True)
        ahead = [season.day(number).toordinal() for number in numbers]
        axes.fill_between(ahead, lower, upper, color=ACCENT, alpha=0.15, linewidth=0)
        axes.plot(ahead, middle, color=ACCENT, linestyle=":", label=canvas.word(say("Forecast")))
    if limit.weight_basis:
        axes.axhline(limit.tonnes, color=INK, linewidth=1, label=canvas.word(say("Adopted limit")))
        axes.axhline(
            limit.closure_t, color=RED, linewidth=1, linestyle="--", label=canvas.word(say("Closure threshold"))
        )
    canvas.number_axes(axes)
    last = max(season.ends.toordinal(), days[-1])
    firsts = [day for day in map(date.fromordinal, range(days[0], last + 1)) if day.day == 1]
    firsts = firsts[:: 1 + len(firsts) // 8]
    with override("pt-br" if canvas.language == "pt" else "en"):
        axes.set_xticks([day.toordinal() for day in firsts], [date_format(day, "M") for day in firsts])
    axes.set_xlim(days[0] - 1, last + 1)
    axes.set_ylim(0, 1.15 * max(*weights, limit.tonnes if limit.weight_basis else 0) or 1)
    axes.set_ylabel(canvas.word(canvas.unit))
    axes.grid(axis="y")
    canvas.legend(axes, columns=2)
