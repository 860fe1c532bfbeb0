"""Reads a table that a scientist supplies to an analysis."""

from pathlib import Path

from assessment.inputs.recipes.feed import kind_of
from assessment.methods.reading.columns import LENGTH_WORDS, is_length, kind_of_length
from assessment.methods.reading.files import frames_of, length_unit
from assessment.methods.result import Record, records_of
from sampling.language import Text, say
from sampling.tables import BadInput, Layout, Problem, read_table

_MOST_ROWS = 50_000


def read_rows(path: Path, layout: Layout, measure: str, unit: str) -> tuple[list[Record], list[Text]]:
    """A file as the rows of a `SuppliedTable`, with the reader's warnings. Raises `BadInput`."""
    table = read_table(path, layout)
    frame = frames_of({path.name: table})[path.name]
    if len(frame) > _MOST_ROWS:
        raise BadInput(say("there are more than {most:,} rows; give counts by class", most=_MOST_ROWS))
    for name, heading in table.headings.items():
        if is_length(heading.column):
            if (written := length_unit(heading.unit) or unit) != (unit or written) or not written:
                cause = say("state the unit of the lengths, mm or cm, in the header or the form, and alike in both")
                raise BadInput(Problem(cause, column=heading.written))
            frame[name] = (frame[name] * (10 if written == "cm" else 1)).round(9)
    if "measure" in frame and (kinds := {kind_of_length(each) for each in frame.pop("measure")}) != {kind_of(measure)}:
        words = [LENGTH_WORDS.get(kind or "", "?") for kind in kinds]
        raise BadInput(say("the file's kind of length ({kinds}) is not the one chosen", kinds=words))
    if "date" in frame:
        frame["date"] = [f"{day:%Y-%m-%d}" for day in frame["date"]]
    return records_of(frame), table.warnings
