"""What differs between two runs of one method: in what went in, and in what came out."""

from collections.abc import Iterable, Mapping
from functools import cached_property, partial
from typing import Any

from assessment.methods.presenting import plots
from assessment.methods.presenting.display import Quantity, TextTable, interval
from assessment.methods.presenting.drawing import Canvas, Chart
from assessment.methods.presenting.outline import changed_settings
from assessment.methods.result import Estimate, Result
from assessment.models import Run
from assessment.pages.runs.row_changes import RowChanges
from sampling.language import Language, Text, say, year_range

_NOTHING = Text.of("–")
_MOST_TRENDS = 4


class Comparison:
    """From the earlier run to the later, whichever way round they are given."""

    def __init__(self, one: Run, other: Run) -> None:
        self.before, self.after = self.runs = sorted((one, other), key=lambda run: run.pk)
        self.method = one.analysis.method
        self.names = [say("Run {number}", number=run.pk) for run in self.runs]
        self.outlines = [run.snapshot.outline for run in self.runs]
        self.results = [run.result or Result(method=self.method.name, settings=run.settings) for run in self.runs]

    @property
    def is_simulated(self) -> bool:
        return any(outline.simulated for outline in self.outlines)

    @cached_property
    def has_one_unit(self) -> bool:
        """The weight basis counts too, because a result in grams does not say of what."""
        units = [
            (outline.unit.en, outline.weight_basis, run.settings.get("weight_unit"))
            for outline, run in zip(self.outlines, self.runs, strict=True)
        ]
        return units[0] == units[1]

    @property
    def cautions(self) -> list[Text]:
        found = []
        if not self.has_one_unit:
            found.append(say("The two runs are in different units or weight bases, so no difference is worked out."))
        years = [_years(result) for result in self.results]
        if all(years) and max(years[0]) != max(years[1]):
            found.append(
                say(
                    "One run ends in {first} and the other in {second}. "
                    "Estimates for the last year are of different years.",
                    first=max(years[0]),
                    second=max(years[1]),
                )
            )
        return found

    @property
    def estimates(self) -> TextTable | None:
        stated = [name for result in self.results for name in result.estimates]
        rows = []
        for name in dict.fromkeys([*(each for each in self.method.quantities if each in stated), *stated]):
            quantity = self.method.quantities.get(name) or Quantity(Text.of(name))
            old, new = (result.estimates.get(name) for result in self.results)
            cells = [
                _cells(quantity, each, outline.unit) for each, outline in zip((old, new), self.outlines, strict=True)
            ]
            rows.append([quantity.label, self._move(quantity, old, new), *cells[0], *cells[1]])
        headers = [
            say("Quantity"),
            say("Difference"),
            *(each for name in self.names for each in (name, say("Interval"))),
        ]
        note = say(
            "The later run less the earlier. Intervals are those of each run's own page. "
            "A method that draws at random moves a little by chance."
        )
        # A method's own caption tells whether they are over all the years.
        own = self.after.summary.tables.get("estimates") if self.after.summary else None
        table = TextTable(
            caption=own.caption if own else say("Estimates"),
            headers=headers,
            rows=rows,
            numeric=[1, 2, 3, 4, 5],
            note=note,
        )
        return table if rows else None

    def _move(self, quantity: Quantity, old: Estimate | None, new: Estimate | None) -> Text:
        if old is None or new is None or not self.has_one_unit:
            return _NOTHING
        if old.value == new.value:
            return say("the same")
        if quantity.words:
            return say("Changed")
        gap = new.value - old.value
        sign = Text.of("+" if gap > 0 else "−")
        if quantity.spec.endswith("%") or quantity.spec == "chance":
            return Text.joined([sign, say("{gap:.1f} points", gap=100 * abs(gap))], "")
        size = Text.joined([sign, Text.of(abs(gap), quantity.spec)], "")
        if min(old.value, new.value) <= 0:
            return size
        return say("{size} ({sign}{share:.1%})", size=size, sign=sign, share=abs(gap) / old.value)

    @property
    def checks(self) -> TextTable | None:
        """Those that flipped, and the failures that only one run has."""
        old, new = ({check.name: check for check in result.checks} for result in self.results)
        rows = []
        for name, check in (old | new).items():
            outcomes = [each[name].passed if name in each else None for each in (old, new)]
            if outcomes[0] != outcomes[1] and False in outcomes:
                words = {True: say("Passed"), False: say("Failed"), None: say("Not checked")}
                rows.append([check.title, Text.joined([words[each] for each in outcomes], " → "), check.message])
        headers = [say("Check"), say("Outcome"), say("Finding")]
        return TextTable(caption=say("Checks that changed"), headers=headers, rows=rows) if rows else None

    @cached_property
    def tables(self) -> dict[str, RowChanges]:
        if self.before.snapshot_id == self.after.snapshot_id:
            return {}
        old, new = (run.snapshot.inputs.tables for run in self.runs)
        found = (
            RowChanges(name, old.get(name, []), new.get(name, []))
            for name in new | old
            if old.get(name) != new.get(name)
        )
        return {each.name: each for each in found if each.changes}

    @property
    def sources(self) -> TextTable | None:
        old, new = (
            [
                Text.joined(
                    [
                        each.role,
                        Text.of(each.name),
                        *([Text.of(year_range((each.first_year, each.last_year)))] if each.first_year else []),
                        Text.of(each.credit),
                    ],
                    " · ",
                )
                for each in outline.sources
            ]
            for outline in self.outlines
        )
        return self._only_in_one(say("Data sources"), say("Source"), old, new)

    @property
    def notes(self) -> TextTable | None:
        old, new = ([*run.notes, *run.snapshot.outline.problems] for run in self.runs)
        return self._only_in_one(say("Notes"), say("Note"), old, new)

    @cached_property
    def settings(self) -> TextTable | None:
        """As used, where both runs have them: a default may follow from the data."""
        has_results = all(run.has_estimates for run in self.runs)
        old, new = (
            result.settings if has_results else run.settings
            for result, run in zip(self.results, self.runs, strict=True)
        )
        rows = changed_settings(self.method.settings, old, new)
        asked = {
            label for label, *_ in changed_settings(self.method.settings, self.before.settings, self.after.settings)
        }
        marked = (
            (label if label in asked else say("{name} (worked out by the run)", name=label), *values)
            for label, *values in rows
        )
        return self._side_by_side(say("Settings"), say("Setting"), marked)

    @property
    def scope(self) -> TextTable | None:
        if self.before.analysis_id == self.after.analysis_id:
            return None
        analyses = [run.analysis for run in self.runs]
        rows = [
            (say("Stock"), *(each.stock.name for each in analyses)),
            (say("Analysis"), *(each.title for each in analyses)),
        ]
        return self._side_by_side(say("What was assessed"), say("Name"), (row for row in rows if row[1] != row[2]))

    @property
    def versions(self) -> TextTable | None:
        old, new = ({self.method.title: run.method_version, **run.package_versions} for run in self.runs)
        # A run that never started has no packages.
        rows = (
            (Text.of(name), Text.of(old[name]), Text.of(new[name]))
            for name in new
            if old.get(name, new[name]) != new[name]
        )
        return self._side_by_side(say("Versions"), say("Name"), rows)

    @cached_property
    def charts(self) -> dict[str, Chart]:
        """Of the quantities that both runs have year by year."""
        names = [
            name
            for name, quantity in self.method.quantities.items()
            if all(_has_trend(result, name) for result in self.results) and (self.has_one_unit or not quantity.has_unit)
        ]
        caption = say("Both runs, year by year. The bands are their intervals, where they have them.")
        return {
            name: Chart(self.method.quantities[name].label, caption, partial(self._draw, name))
            for name in names[:_MOST_TRENDS]
        }

    def figure(self, name: str, language: Language) -> bytes:
        return self.charts[name].svg(self.results[1], language, self.outlines[1].unit, simulated=self.is_simulated)

    def _draw(self, name: str, canvas: Canvas, _: Result) -> None:
        quantity = self.method.quantities[name]
        axes = plots.axes_of(canvas, Text.of(canvas.unit) if quantity.has_unit and canvas.unit.en else quantity.label)
        lowest = 0.0
        for label, result, (colour, line, marker) in zip(self.names, self.results, plots.STYLES[1::-1], strict=True):
            rows = result.frame("by_year")
            values = rows[name].astype(float)
            lowest = min(lowest, values.min())
            axes.plot(
                rows["year"],
                values,
                color=colour,
                linestyle=line,
                marker=marker,
                markersize=3,
                label=canvas.word(label),
            )
            if f"{name}_lower" in rows:
                plots.band(axes, rows, name, 0.15, colour)
        canvas.year_axes(axes)
        axes.set_ylim(bottom=1.1 * lowest)
        if quantity.spec.endswith("%"):
            plots.in_percent(axes)
        canvas.legend(axes)

    def _side_by_side(self, caption: Text, header: Text, rows: Iterable[Iterable[Text]]) -> TextTable | None:
        """The arrow is there because a phone shows such a table without its header."""
        listed = [[label, old, Text.joined([Text.of("→"), new])] for label, old, new in rows]
        return TextTable(caption=caption, headers=[header, *self.names], rows=listed) if listed else None

    def _only_in_one(self, caption: Text, header: Text, old: list[Text], new: list[Text]) -> TextTable | None:
        sides = zip(self.names, (old, new), (new, old), strict=True)
        rows = [[name, each] for name, own, other in sides for each in own if each not in other]
        return TextTable(caption=caption, headers=[say("Only in"), header], rows=rows) if rows else None


def _cells(quantity: Quantity, estimate: Estimate | None, unit: Text) -> tuple[Text, Text]:
    if estimate is None:
        return _NOTHING, Text.of("")
    return quantity.value(estimate.value, unit), interval(estimate, quantity.spec)


def _years(result: Result) -> list[int]:
    rows: Iterable[Mapping[str, Any]] = result.tables.get("by_year", ())
    return [int(row["year"]) for row in rows if row.get("year") is not None]


def _has_trend(result: Result, name: str) -> bool:
    rows = result.tables.get("by_year", [])
    return len(set(_years(result))) == len(rows) and sum(row.get(name) is not None for row in rows) > 1
