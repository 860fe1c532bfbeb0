"""Results laid out for a terminal."""

import textwrap
from collections.abc import Iterator
from typing import Any

from assessment.methods.method import Method
from assessment.methods.presenting.display import Summary, TextTable
from assessment.methods.result import Result
from sampling.language import Text, say

_WIDTH = 100


def headline(summary: Summary) -> Iterator[str]:
    yield textwrap.fill(str(summary.reading), _WIDTH)
    width = max((len(str(fact.label)) for fact in summary.facts), default=0)
    for fact in summary.facts:
        yield f"  {fact.label!s:<{width}}  {fact.value}" + (f"  ({fact.detail})" if fact.detail.en else "")


def failures(result: Result) -> Iterator[str]:
    if result.reason:
        yield textwrap.fill(str(say("Not estimable. {reason}", reason=result.reason)), _WIDTH)
        return
    for check in result.failed_checks:
        yield textwrap.fill(
            str(say("Failed check: {title}. {message}", title=check.title, message=check.message)), _WIDTH
        )


def table(data: TextTable) -> Iterator[str]:
    rows = [[str(cell) for cell in row] for row in (data.headers, *data.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield from ("", str(data.caption))
    for row in rows:
        cells = (
            cell.rjust(widths[at]) if at in data.numeric else cell.ljust(widths[at]) for at, cell in enumerate(row)
        )
        yield "  " + "  ".join(cells).rstrip()
    if data.note:
        yield textwrap.fill(str(data.note), _WIDTH, initial_indent="  ", subsequent_indent="  ")


def description(method: Method[Any], result: Result, unit: Text, *, simulated: bool) -> Iterator[str]:
    """All that there is to say of a result."""
    yield f"{method.title} · {say('Simulated data')}" if simulated else str(method.title)
    if result.estimates:
        summary = method.summarise(result, unit)
        yield from headline(summary)
        for each in summary.tables.values():
            yield from table(each)
        if result.checks:
            yield from table(TextTable.of_checks(result.checks))
    else:
        yield from failures(result)
    yield from map(str, result.notes)
