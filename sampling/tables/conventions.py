"""Decides each column's decimal mark, date order and unit, or says which option would settle it."""

import re
from collections import Counter
from collections.abc import Callable, Mapping

from sampling.language import Text, say
from sampling.tables.cells import Convention, number_texts
from sampling.tables.dates import Doubt, Order, is_in_doubt, is_serial, order_of
from sampling.tables.grids import Cell, as_written
from sampling.tables.header import Header
from sampling.tables.layout import Heading, Kind, fold
from sampling.tables.numbers import Mark, infer_mark, is_ambiguous, is_outlier_proof, proven_mark
from sampling.tables.options import ReadOptions

#: A column's distinct cells, with the number of rows that have each.
Counts = Mapping[Cell, int]

#: A cell that fills a whole column still gets only this many votes on the decimal mark.
_MOST_VOTES = 20
_ENOUGH_CLUES = 100_000
_UNROUNDED = re.compile("[.,][0-9]{4}")


def count_clues(clues: Counter[Cell], heading: Heading, counts: Counts) -> None:
    """Add a part's cells to its column's. Unrounded numbers seldom repeat, so only so many of them are kept."""
    if heading.column.kind is Kind.NUMBER and len(clues) > _ENOUGH_CLUES:
        clues.update({cell: count for cell, count in counts.items() if not _UNROUNDED.search(as_written(cell))})
    elif heading.column.kind is not Kind.TEXT:
        clues.update(counts)


class Conventions:
    def __init__(self, header: Header, columns: Mapping[Heading, Counts], options: ReadOptions) -> None:
        self._header, self._columns, self._options = header, columns, options
        #: What could not be decided: the column, a cell that shows it (if any), and the cause.
        self.doubts: list[tuple[Heading, Cell | None, Text]] = []
        self.warnings: list[Text] = []
        self._numbers = {
            heading: _votes(heading, counts)
            for heading, counts in columns.items()
            if heading.column.kind is Kind.NUMBER
        }
        self._marks = {heading: proven_mark(texts) for heading, texts in self._numbers.items()}
        self._orders = {
            heading: order_of(counts)
            for heading, counts in columns.items()
            if heading.column.kind in (Kind.DATE, Kind.MONTH)
        }

    def of(self, heading: Heading) -> Convention:
        if heading in self._numbers:
            return Convention(decimal=self._options.decimal or self._decimal(heading), scale=self._scale(heading))
        return Convention(order=self._order(heading)) if heading in self._orders else Convention()

    def stated_unit(self, heading: Heading) -> str:
        return fold(heading.unit) or next((unit for unit in self._options.units if unit in heading.column.units), "")

    def _decimal(self, heading: Heading) -> Mark:
        texts, separator = self._numbers[heading], self._header.grid.separator
        if proven := self._marks[heading]:
            mark = None if is_outlier_proof(texts, proven, separator) else proven
        elif heading.column.whole and self._scale_is_one(heading) and (mark := _grouping_implies(texts)):
            return mark
        else:
            mark = infer_mark(texts, separator, set(filter(None, self._marks.values())))
        if mark is None:
            cause = say(
                "the mark could be a decimal or a thousands separator; say which is the decimal mark "
                "(--decimal point or --decimal comma)"
            )
            self._doubt(
                heading, cause, lambda cell: any(map(is_ambiguous, number_texts(heading.column, as_written(cell))))
            )
        return mark or "."

    def _scale_is_one(self, heading: Heading) -> bool:
        return heading.column.units.get(self.stated_unit(heading), 1) == 1

    def _unit_elsewhere(self, heading: Heading) -> str:
        """Another unit that the title or a column of units may be giving this column."""
        if any(fold(name) in ("unidade", "unit") for name in self._header.unknown):
            return list(heading.column.units)[1]
        words = fold(self._header.title).split()
        return next(
            (unit for unit, size in heading.column.units.items() if size != 1 and len(unit) > 1 and unit in words), ""
        )

    def _scale(self, heading: Heading) -> float:
        units, unit = heading.column.units, self.stated_unit(heading)
        if units and unit and unit not in units:
            # One spelling of each is enough.
            names = list({size: name for name, size in reversed(list(units.items()))}.values())
            self.doubts.append((heading, None, say("the unit must be one of: {units}", units=sorted(names))))
        if units and not unit and (other := self._unit_elsewhere(heading)):
            cause = say(
                "the unit is not in this header, but may be elsewhere in the file; say which it is "
                "(--unit {own} or --unit {other})",
                own=next(iter(units)),
                other=other,
            )
            self.doubts.append((heading, None, cause))
        return units.get(unit, 1)

    def _order(self, heading: Heading) -> Order:
        if any(map(is_serial, self._columns[heading])):
            self.warnings.append(
                say(
                    "“{column}” holds spreadsheet day numbers, which were counted from 1900. Check the dates.",
                    column=heading.written,
                )
            )
        own = self._orders[heading]
        if self._options.dates or own is None:
            return self._options.dates or "day-first"
        if isinstance(own, str):
            order = own
        elif own is Doubt.NO_PROOF and (implied := self._implied_order()):
            order = implied
        else:
            self._doubt(heading, _date_question(own), is_in_doubt)
            return "day-first"
        if order == "month-first":
            self.warnings.append(say("“{column}” was read with the month before the day.", column=heading.written))
        return order

    def _implied_order(self) -> Order | None:
        """What another column proves; or day first, in a file written the Brazilian way."""
        if proven := {order for order in self._orders.values() if isinstance(order, str)}:
            return proven.pop() if len(proven) == 1 else None
        is_brazilian = self._header.is_portuguese or self._header.grid.separator == ";" or "," in self._marks.values()
        return "day-first" if is_brazilian else None

    def _doubt(self, heading: Heading, cause: Text, shows_it: Callable[[Cell], bool]) -> None:
        example = next(cell for cell in self._columns[heading] if isinstance(cell, str) and shows_it(cell))
        self.doubts.append((heading, example, cause))


def _grouping_implies(texts: list[str]) -> Mark | None:
    """In a column of whole numbers, “1.250” can only be thousands."""
    written = {mark for text in texts if is_ambiguous(text) for mark in ".," if mark in text}
    return None if len(written) != 1 else "," if "." in written else "."


def _date_question(doubt: Doubt) -> Text:
    if doubt is Doubt.HALF_CONVERTED:
        return say(
            "dates with days up to 12 are stored as dates and the others as text, so the spreadsheet may have "
            "swapped their day and month; correct them, or confirm the order (--dates day-first or --dates month-first)"
        )
    return say(
        "the order of day, month and year is in doubt; say which comes first "
        "(--dates day-first, --dates month-first or --dates year-first)"
    )


def _votes(heading: Heading, counts: Counts) -> list[str]:
    return [
        text
        for cell, count in counts.items()
        if isinstance(cell, str)
        for text in number_texts(heading.column, cell) * min(count, _MOST_VOTES)
    ]
