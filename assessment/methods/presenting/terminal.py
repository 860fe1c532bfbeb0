"""Results laid out for a terminal."""

import textwrap
from collections.abc import Iterator

from assessment.methods.presenting.display import Summary, TextTable
from assessment.methods.result import Result
from sampling.language import say

_WIDTH = 100


def headline(summary: Summary) -> Iterator[str]:
    yield textwrap.fill(str(summary.reading), _WIDTH)
    width = max(len(str(fact.label)) for fact in summary.facts)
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
