"""How a fit shows in a notebook."""

from collections.abc import Iterator
from html import escape
from typing import Any

from assessment.methods.method import Method
from assessment.methods.presenting import terminal
from assessment.methods.presenting.display import Fact, TextTable
from assessment.methods.result import Result
from sampling.language import Text, say


class PlainText(str):
    """Shows as it prints, without quotation marks and escapes."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)


def as_html(method: Method[Any], result: Result, unit: Text, *, simulated: bool) -> str:
    return f"<div>{''.join(_parts(method, result, unit, simulated))}</div>"


def _parts(method: Method[Any], result: Result, unit: Text, simulated: bool) -> Iterator[str]:
    yield _element("h4", f"{method.title} · {say('Simulated data')}" if simulated else method.title)
    if not result.estimates:
        yield from (_element("p", line) for line in terminal.failures(result))
    else:
        summary = method.summarise(result, unit)
        yield _element("p", summary.reading)
        yield f"<ul>{''.join(map(_fact, summary.facts))}</ul>"
        yield from (_element("p", line) for line in terminal.failures(result))
        yield from map(_folded, summary.tables.values())
        if result.checks:
            yield _folded(TextTable.of_checks(result.checks))
    yield from (f"<p>{_element('small', note)}</p>" for note in result.notes)


def _fact(fact: Fact) -> str:
    detail = f" ({escape(str(fact.detail))})" if fact.detail.en else ""
    return f"<li>{escape(str(fact.label))}: {_element('strong', fact.value)}{detail}</li>"


def _folded(table: TextTable) -> str:
    def row(tag: str, cells: list[Text]) -> str:
        sides = ("right" if at in table.numeric else "left" for at in range(len(cells)))
        own = (_element(tag, cell, f' style="text-align: {side}"') for cell, side in zip(cells, sides, strict=True))
        return f"<tr>{''.join(own)}</tr>"

    rows = row("th", table.headers) + "".join(row("td", cells) for cells in table.rows)
    note = _element("p", table.note) if table.note else ""
    return f"<details>{_element('summary', table.caption)}<table>{rows}</table>{note}</details>"


def _element(tag: str, text: object, attributes: str = "") -> str:
    return f"<{tag}{attributes}>{escape(str(text))}</{tag}>"
