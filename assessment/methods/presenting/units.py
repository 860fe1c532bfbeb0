"""Results come in the units of the input, which only its header can name."""

from collections.abc import Mapping

from assessment.methods.reading.columns import is_length
from sampling.language import Text, say
from sampling.tables.layout import Heading

#: Those of all a method's tables, by column.
Headings = Mapping[str, Heading]


def of_lengths(headings: Headings) -> Text:
    return Text.of(next((each.unit for each in headings.values() if is_length(each.column) and each.unit), ""))


def of_catch(headings: Headings) -> Text:
    return Text.of(headings["catch"].unit) if headings["catch"].unit else say("catch units")


def of_catch_rate(headings: Headings) -> Text:
    return say("{catch} per unit of effort", catch=of_catch(headings))


def of_number_by_weight(headings: Headings) -> Text:
    weight, number = headings["weight"].unit, headings["number"].unit
    return Text.of(" × ".join(filter(None, (number, weight))) if weight else "")
