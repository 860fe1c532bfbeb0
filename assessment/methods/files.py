"""From the files that a method is given to its tables, and to the unit of its results."""

from collections.abc import Mapping

import pandas as pd

from assessment.methods.columns import LENGTH_UNITS, is_length, kind_of_length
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


def unit_of(tables: Mapping[str, Table]) -> Text:
    """Results come in the units of the input, which only its header can name."""
    headings = {name: heading for table in tables.values() for name, heading in table.headings.items()}
    if "biology" in tables:
        weight, number = headings["weight"].unit, headings["number"].unit
        return Text.of(" × ".join(filter(None, (number, weight))) if weight else "")
    if "catch" not in headings:
        return Text.of(next((each.unit for each in headings.values() if is_length(each.column) and each.unit), ""))
    catch = Text.of(headings["catch"].unit) if headings["catch"].unit else say("catch units")
    return say("{catch} per unit of effort", catch=catch) if "trips" in tables else catch


def length_unit(written: str) -> str:
    return next((word for word in fold(written).split() if word in LENGTH_UNITS), "")


def file_attributes(unit: Text, *, simulated: bool) -> dict[str, str]:
    """What a result's own files say of themselves."""
    return {"unit": unit.en} | ({"simulated": "These figures come from simulated data."} if simulated else {})
