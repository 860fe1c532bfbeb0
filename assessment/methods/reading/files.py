"""From the files that a method is given to its tables, and what its own files say of themselves."""

from collections.abc import Mapping

import pandas as pd

from assessment.methods.reading.columns import LENGTH_UNITS, is_length, kind_of_length
from sampling.language import Text, say
from sampling.tables import BadInput, Problem, Table, fold


def frames_of(tables: Mapping[str, Table]) -> dict[str, pd.DataFrame]:
    """A header that names the kind of length becomes the column `measure`."""
    frames = {}
    for name, table in tables.items():
        lengths = [heading for heading in table.headings.values() if is_length(heading.column)]
        kinds = {kind for each in lengths if (kind := kind_of_length(each.spelling, each.unit))}
        if len(kinds) > 1 or len({length_unit(each.unit) for each in lengths} - {""}) > 1:
            cause = say(
                "the lengths are of different kinds or units: {names}", names=[each.written for each in lengths]
            )
            raise BadInput(Problem(cause, name))
        frames[name] = (
            table.frame.assign(measure=kinds.pop()) if kinds and "measure" not in table.frame else table.frame
        )
    return frames


def length_unit(written: str) -> str:
    return next((word for word in fold(written).split() if word in LENGTH_UNITS), "")


def file_attributes(unit: Text, *, simulated: bool) -> dict[str, str]:
    """What a result's own files say of themselves."""
    return {"unit": unit.en} | ({"simulated": "These figures come from simulated data."} if simulated else {})
