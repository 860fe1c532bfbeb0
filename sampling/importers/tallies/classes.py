"""The length classes of a table of frequencies: their midpoints, and which length they are of."""

from dataclasses import replace

import numpy as np

from sampling.importers import columns
from sampling.importers.columns import MILLIMETRES, NUMBERS, optional
from sampling.importers.job import Job
from sampling.importers.sheet import Sheet
from sampling.language import Text, say
from sampling.tables import BadInput, Column, Kind, Problem
from sampling.tables.cells import number_texts
from sampling.tables.grids import as_written


def _length(name: str, title: Text, aliases: str, **details: object) -> Column:
    return optional(
        name, Kind.NUMBER, title, aliases, units=MILLIMETRES, at_least=0, at_most=9999, least_median=40, **details
    )


#: Best first, for a file that has several.
_LENGTHS = (
    _length("length_mid_mm", say("Class midpoint"), "length mid, midlength, midpoint, ponto médio, centro de classe"),
    *(replace(column, classes=True) for column in columns.LENGTHS),
    _length("length_class", say("Length class"), "classe, classes, class, length, comprimento", classes=True),
    _length("length_from", say("Lower limit"), "limite inferior, lower bound"),
)
_UPPER_LIMIT = _length("length_to", say("Upper limit"), "limite superior, upper bound")
COLUMNS = (
    optional("measure", Kind.TEXT, say("Kind of length"), "medida"),
    *_LENGTHS,
    _UPPER_LIMIT,
    optional(
        "count",
        Kind.NUMBER,
        say("Lobsters counted"),
        "n, nº, nº de lagostas, número de lagostas, nº de indivíduos, número de indivíduos, número, frequência, "
        "freq, quantidade, contagem, indivíduos, number, frequency",
        units=NUMBERS,
        at_least=0,
        at_most=1e12,
    ),
)
#: A file needs one of these.
LENGTH_NAMES = tuple(column.name for column in _LENGTHS)
ONLY_READ = (*LENGTH_NAMES[1:], "length_to")


def find_midpoints(job: Job, sheet: Sheet) -> None:
    """Fill in `length_mid_mm` and `measure`."""
    name = next(name for name in LENGTH_NAMES if name in sheet)
    heading, lengths = sheet.table.headings[name], sheet[name]
    sheet.require(name)
    if len(kinds := [column.name for column in columns.LENGTHS if column.name in sheet]) > 1:
        raise BadInput(say("the file has several kinds of length; keep one, and leave the others out (--column)"))
    if kinds:
        sheet.refuse(
            sheet["measure"].notna() & (sheet["measure"] != kinds[0]), "measure", say("this contradicts the header")
        )
        sheet.frame["measure"] = kinds[0]
    for line in sheet.sound().index[sheet["measure"][sheet.sound().index].isna()]:
        sheet.lacks("measure", line)
    if name == "length_from" and "length_to" in sheet:
        sheet.require("length_to")
        lengths = (lengths + sheet["length_to"]) / 2
    elif name == "length_from":
        steps = np.diff(np.unique(lengths.dropna())).round(6)
        if not len(steps) or not np.allclose(steps / steps.min(), (steps / steps.min()).round()):
            cause = say("the classes' width cannot be told from these limits; give their midpoints")
            raise BadInput(Problem(cause, line=sheet.header.line, column=heading.written))
        lengths = lengths + steps.min() / 2
        job.warn(say("The classes were taken to be {width} mm wide.", width=float(steps.min())))
    elif name != "length_mid_mm" and any(
        len(number_texts(heading.column, as_written(cell))) == 1 for cell in sheet.table.cells[name].unique()
    ):
        job.warn(
            say(
                "The values of “{column}” were taken as the midpoints of their classes. If they are lower limits, "
                "say so (--column HEADER=length_from).",
                column=heading.written,
            )
        )
    sheet.frame["length_mid_mm"] = lengths
